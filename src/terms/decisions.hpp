#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <sujet/terms.hpp>

#include "io/bytes.hpp"

namespace sujet {

/// A row of a table of terms.
struct Decision {
  FreeTerm term;
  std::string uri;    ///< Empty to leave the term as it is.
  std::string label;  ///< Empty to keep the term's own.
  std::uint32_t row = 0;
  bool had_match = false;  ///< The table came with a safe match in this row.
  bool is_match = false;   ///< That is still its URI.
  Message sheet{};         ///< Words that follow the row's number, where several sheets have decisions.
};

class SUJET_HIDDEN DecisionTable::Decisions {
 public:
  /// Gives an earlier row that decides otherwise on the same term, and adds nothing then.
  const Decision* add(Decision decision);

  /// The row for a subject's label; null where there is none, or several fit alike and differ.
  [[nodiscard]] const Decision* find(const FreeTerm& term) const;

  [[nodiscard]] const std::multimap<std::string, Decision>& rows() const { return by_text_; }

  std::string name;
  std::optional<FileId> file;

 private:
  std::multimap<std::string, Decision> by_text_;
};

}  // namespace sujet
