#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sujet {

/// Labels for blank nodes that are valid in every syntax, and distinct across all the documents of a run.
/// They depend on the input alone, never on which thread reads it.
class BlankLabels {
 public:
  /// `input` counts the sources of a run from 0. The slices of one share their named nodes alone.
  explicit BlankLabels(std::uint64_t input = 0, std::uint64_t slice = 0);

  /// Labels from here on are distinct from those before.
  void next_document();

  /// For a node that the document gave no name.
  void make_anonymous(std::string& label);
  void numbered(std::string_view number, std::string& label) const;
  /// For the node that the document calls `name`, which stays as it is where it can.
  void named(std::string_view name, std::string& label) const;

  /// True for a label from make_anonymous() or numbered(): nothing outside its block can refer to it.
  static bool is_anonymous(std::string_view label);

 private:
  void set_scope();

  std::uint64_t input_;
  std::uint64_t slice_;
  std::uint64_t document_ = 0;
  std::uint64_t count_ = 0;
  std::string scope_;
};

}  // namespace sujet
