// Parsed once for the whole library, which shortens a first build. tools/test builds without it, so that each
// file still has to include what it uses.
#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <ostream>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <variant>
#include <vector>

#include <sujet/sujet.hpp>

#include "text/message.hpp"
#include "text/text.hpp"
