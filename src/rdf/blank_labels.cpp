#include "rdf/blank_labels.hpp"

#include <charconv>

#include "text/text.hpp"

// A label is [dINPUT_DOCUMENT_] and then gNUMBER, the name, or xNAME_ for a name that could be taken
// for one of the other forms or that some syntax refuses.

namespace sujet {
namespace {

/// More than a slice that is not the last can have.
constexpr std::uint64_t most_in_slice = 10'000'000;

bool starts_numbered(std::string_view label, char letter) {
  return label.size() > 1 && label[0] == letter && is_digit(label[1]);
}

}  // namespace

BlankLabels::BlankLabels(std::uint64_t input, std::uint64_t slice) : input_{input}, slice_{slice} {
  set_scope();
}

void BlankLabels::next_document() {
  ++document_;
  set_scope();
}

void BlankLabels::set_scope() {
  count_ = slice_ * most_in_slice;
  if (input_ == 0 && document_ == 0) return;
  scope_ = 'd' + std::to_string(input_) + '_' + std::to_string(document_) + '_';
}

void BlankLabels::make_anonymous(std::string& label) {
  std::array<char, 20> digits{};
  label.assign(scope_).append(1, 'g').append(digits.data(),
                                             std::to_chars(digits.begin(), digits.end(), ++count_).ptr);
}

void BlankLabels::numbered(std::string_view number, std::string& label) const {
  label = scope_;
  label += 'g';
  label += slice_ == 0 ? std::string{number} : std::to_string(slice_ * most_in_slice + whole_number(number));
}

void BlankLabels::named(std::string_view name, std::string& label) const {
  const bool needs_escape = is_digit(name[0]) || name.ends_with('.') || starts_numbered(name, 'g') ||
                            starts_numbered(name, 'd') || (name[0] == 'x' && name.ends_with('_'));
  label.assign(scope_).append(needs_escape ? "x" : "").append(name).append(needs_escape ? "_" : "");
}

bool BlankLabels::is_anonymous(std::string_view label) {
  if (starts_numbered(label, 'd')) label.remove_prefix(label.find('_', label.find('_') + 1) + 1);
  return starts_numbered(label, 'g');
}

}  // namespace sujet
