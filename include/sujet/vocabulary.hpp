#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <sujet/input.hpp>
#include <sujet/subject.hpp>

namespace sujet {

/// A record of a vocabulary. A value type.
struct VocabularyEntry {
  std::string uri{};     ///< Canonical.
  std::string scheme{};  ///< The id of a known scheme, such as `gnd`; else empty.
  /// It may be several: a place that is a corporate body, or a conference, which passes as topic and as
  /// agent.
  bool is_topic = false;
  bool is_agent = false;
  bool is_place = false;
  std::vector<Label> labels{};  ///< The preferred ones; never empty.
  std::vector<Label> variants{};
  bool is_deleted = false;  ///< Or deprecated, and it has no successor.
  /// What tells it from its namesakes: years of life, professions, and broader terms behind an arrow. Only
  /// search() and match() fill it in.
  std::string details{};

  /// The kind that a subject gets for it.
  [[nodiscard]] Kind kind() const {
    if (is_agent && !is_topic) return Kind::agent;
    if (is_place) return Kind::place;
    return is_topic ? Kind::topic : Kind::unknown;
  }
};

/// A term as a record has it, without a URI. A value type.
struct FreeTerm {
  std::string text{};
  std::string language{};
  Kind kind = Kind::unknown;
  bool is_body = false;  ///< It is an agent, but no person.
};

/// How near a name of an entry is to a term, the nearest first. Only the first four can be safe.
enum class Nearness {
  same,
  spelling,    ///< But for case, umlauts written out, hyphens or the kind of brackets.
  order,       ///< But for the order of a person's names.
  years,       ///< The term adds the person's years of life.
  accents,     ///< As Bar and Bär are.
  qualifier,   ///< One of the two has a qualifier, or another one.
  inflection,  ///< Singular and plural, or an old spelling such as ph for f.
  start,       ///< The name starts with the term.
  typo,
  part,    ///< The name has the term's words.
  broader  ///< The name is the term's qualifier, or a part of the compound.
};

/// An entry that a term may mean. A value type.
struct Candidate {
  VocabularyEntry entry{};
  Nearness nearness = Nearness::same;
  bool is_by_variant = false;
  bool is_safe = false;  ///< It is the one entry of a fitting kind that has the term for a name.
};

/// How a term relates to one of another scheme, the closest first. `broad` says that the other is broader.
enum class Match { exact, close, broad, narrow, related };

/// `exact`, `close` and so on.
SUJET_API std::string_view name_of(Match match);

/// A value type.
struct Mapping {
  std::string uri{};
  Match match = Match::related;
};

/// A value type.
struct VocabularyStats {
  struct Scheme {
    std::string id{};  ///< Empty for the entries of unknown schemes.
    std::uint64_t entries = 0;
  };

  int format_version = 0;
  std::vector<Scheme> schemes{};
  std::uint64_t redirects = 0;
  std::uint64_t mappings = 0;
};

/// An index made by add_to_vocabulary(), open for reading. It sees the file as it was when opened, and an
/// addition waits for it to close. Threads may share one. Every call throws Error where the file is damaged.
class SUJET_API Vocabulary {
 public:
  /// Throws Error where the file is missing, foreign, or of a newer format. It never creates one.
  explicit Vocabulary(const std::string& path);
  Vocabulary(Vocabulary&& other) noexcept;
  Vocabulary& operator=(Vocabulary&& other) noexcept;
  ~Vocabulary();

  /// The entry for any spelling of its URI, or null. For a record that was merged it is the surviving one.
  [[nodiscard]] std::shared_ptr<const VocabularyEntry> find(std::string_view uri) const;
  /// True for a term that is deleted or deprecated and has no successor. It need not have an entry.
  [[nodiscard]] bool is_deleted(std::string_view uri) const;

  /// In both directions, the closest first.
  [[nodiscard]] std::vector<Mapping> mappings(std::string_view uri) const;

  /// Entries with a label that is the text in some form, starts with it, has its words, or is a typo away.
  /// `scheme` is an id, or empty for all.
  [[nodiscard]] std::vector<VocabularyEntry> search(std::string_view text, std::string_view scheme = {},
                                                    std::size_t limit = 20) const;
  /// The GND entries that a term may mean, the safe one first if there is one. Deleted ones are left out.
  [[nodiscard]] std::vector<Candidate> match(const FreeTerm& term, std::size_t limit = 3) const;
  /// The URI of that safe one, or nothing. It is quicker, and remembers its answers.
  [[nodiscard]] std::string safe_match(const FreeTerm& term) const;
  /// The one entry of the scheme that has just this preferred label; null where there is none, or several.
  /// Deleted ones do not count.
  [[nodiscard]] std::shared_ptr<const VocabularyEntry> find_by_name(std::string_view label,
                                                                    std::string_view scheme) const;

  /// True where the scheme has any entry, mappings aside.
  [[nodiscard]] bool has_scheme(std::string_view scheme) const;
  [[nodiscard]] VocabularyStats stats() const;

  /// The library's own view.
  class Index;
  [[nodiscard]] Index& index() const { return *index_; }

 private:
  std::unique_ptr<Index> index_;
};

struct VocabularyOptions {
  ReadOptions read{};
  std::string scheme{};   ///< With it the inputs are CSV or workbooks: `code,label` of this scheme.
  std::string maps_to{};  ///< With it too they are `fromNotation;toNotation;type` into that one.
};

/// Adds GND, SKOS or MADS dumps, or CSV tables, to the index at `path`, which is created where it is missing.
/// What an earlier addition had of the same records is replaced. It is all or nothing: after an Error, or if
/// the process is killed, the index is as it was. `records` in the summary counts the entries.
SUJET_API Summary add_to_vocabulary(const std::string& path, const Inputs& inputs,
                                    const VocabularyOptions& options = {});

/// The entry as one line of JSON, with `uri`, `label`, `kind`, `scheme`, `labels`, `variants`, `mappings` and
/// `deleted`.
SUJET_API std::string to_json(const VocabularyEntry& entry, const std::vector<Mapping>& mappings = {});
SUJET_API std::string to_json(const VocabularyStats& stats);

}  // namespace sujet
