#pragma once

#include <algorithm>
#include <vector>

#include "subject/language.hpp"

namespace sujet {

/// The label by which a subject is listed and matched: the first in German, else the first without a
/// language, else the first. The list is not empty.
template <class Labels>
auto main_label(Labels& labels) {
  return std::ranges::min_element(labels, {}, [](const auto& label) {
    return label.language.empty() ? 1 : (language_key(label.language) == "deu" ? 0 : 2);
  });
}

}  // namespace sujet
