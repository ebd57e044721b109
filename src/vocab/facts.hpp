#pragma once

#include <string>
#include <vector>

#include <sujet/vocabulary.hpp>

namespace sujet {

/// What a stretch of one file says about its terms. URIs are canonical.
struct Facts {
  struct Entry {
    std::string uri;
    std::string scheme;
    unsigned traits = 0;
    std::string label_lines{};
    std::string detail_lines{};
  };
  struct Link {
    std::string uri;
    std::string target;
    Match match;
  };
  struct Redirect {
    std::string uri;
    std::string target;
  };
  /// A label that is a node of its own, as in SKOS-XL and MADS. Its use and its text may lie far apart.
  struct LabelUse {
    std::string uri;
    std::string scheme;
    std::string node;
    bool is_preferred;
  };
  struct LabelText {
    std::string node;
    Label label;
  };

  std::string source;  ///< The file's absolute path; empty where it has none.

  std::vector<Entry> entries;
  std::vector<Link> links;
  std::vector<Redirect> redirects;
  std::vector<std::string> deletions;
  std::vector<LabelUse> label_uses;
  std::vector<LabelText> label_texts;

  [[nodiscard]] std::size_t size() const {
    return entries.size() + links.size() + redirects.size() + deletions.size() + label_uses.size() +
           label_texts.size();
  }
};

/// How many facts go to the index at a time, and about what each weighs.
constexpr std::size_t facts_per_batch = 4000;
constexpr std::size_t bytes_per_fact = 256;

}  // namespace sujet
