#include <sujet/version.hpp>

std::string_view sujet::version() { return SUJET_VERSION; }
