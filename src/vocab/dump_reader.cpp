#include "vocab/dump_reader.hpp"

#include <filesystem>
#include <unordered_map>

#include "io/files.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "subject/scheme.hpp"
#include "turtle/ontology.hpp"
#include "vocab/details.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

/// What a property or a class means to the index; ontologies/authorities.ttl says it.
struct Meaning {
  enum class Role {
    none,
    type,
    preferred,
    variant,
    preferred_node,
    variant_node,
    label_text,
    deleted,
    deprecation,
    detail,
    link,
    old_uri,
    new_uri
  };

  Role role = Role::none;
  unsigned traits = 0;
  Match match = Match::related;
  bool points_outside = false;
  Detail detail = Detail::broader;
};
using Meanings = std::unordered_map<std::string, Meaning, TextHash, std::equal_to<>>;

void add_meaning(Meaning& meaning, std::string_view word) {
  using Role = Meaning::Role;
  for (const auto& [name, role] : {std::pair{"type", Role::type},
                                   {"preferred", Role::preferred},
                                   {"variant", Role::variant},
                                   {"preferredNode", Role::preferred_node},
                                   {"variantNode", Role::variant_node},
                                   {"labelText", Role::label_text},
                                   {"deleted", Role::deleted},
                                   {"deprecation", Role::deprecation},
                                   {"oldUri", Role::old_uri},
                                   {"newUri", Role::new_uri}}) {
    if (word == name) meaning.role = role;
  }
  for (const auto& [name, bit] :
       {std::pair{"topic", trait::topic}, {"agent", trait::agent}, {"place", trait::place}}) {
    if (word.starts_with(name)) meaning.traits |= word.ends_with("Hint") ? bit << trait::hint_shift : bit;
  }
  for (const Match match : {Match::exact, Match::close, Match::broad, Match::narrow, Match::related}) {
    if (word == name_of(match)) std::tie(meaning.role, meaning.match) = std::pair{Role::link, match};
  }
  for (const auto& [name, detail] : {std::pair{"birth", Detail::birth},
                                     {"death", Detail::death},
                                     {"profession", Detail::profession},
                                     {"broader", Detail::broader}}) {
    if (word == name) std::tie(meaning.role, meaning.detail) = std::pair{Role::detail, detail};
  }
  if (word == "fullRecord") meaning.traits |= trait::full_record;
  if (word == "noTerm") meaning.traits |= trait::no_term;
  meaning.points_outside = meaning.points_outside || word == "external";
}

Meanings read_meanings() {
  Meanings meanings;
  const Model model = load_ontology("authorities.ttl");
  for (const Statement& row : model.match()) {
    const std::string iri{row.object.value};
    for (const std::string& spelling : {iri, replace_all(iri, "https://", "http://")})
      add_meaning(meanings[spelling], local_name(row.subject.value));
  }
  return meanings;
}

class DumpReader final : public DocumentSink {
 public:
  DumpReader(IndexWriter& writer, Account& account, Relay& relay)
      : writer_{writer}, account_{account}, relay_{relay} {}

  void start_document(const DocumentStart& start) override {
    if (file_ != start.file) source_ = source_path(file_ = start.file);
    is_counted_ = start.slice.value_or(0) > 0;
  }

  void statement(const Statement& statement) override {
    using Role = Meaning::Role;
    ++uncounted_;
    const auto& [subject, predicate, object, graph, position] = statement;
    const Meaning meaning = meaning_of(predicate);
    if (meaning.role == Role::label_text && object.is_literal()) {
      facts_.label_texts.push_back(
          {to_string(subject), {std::string{object.value}, std::string{object.language}}});
    }
    if (subject.is_iri() && (meaning.role != Role::none || meaning.traits != 0))
      note(subject, meaning, object);
    if (facts_.size() > 10 * facts_per_batch) post();
  }

  void boundary() override {
    if (facts_.size() > facts_per_batch) post();
  }

  void notice(const Notice& notice) override {
    relay_.post([&account = account_, file = file_, notice] { account.add(file, notice); });
  }

  void end_document() override {
    post();
    if (!is_counted_) relay_.post([&account = account_] { account.add_document(0); });
  }

  void fail(const Diagnostic& failure, const TextStream* /*text*/) override {
    relay_.post([failure] { throw Error{failure}; });
  }

 private:
  static Meaning meaning_of(const Term& term) {
    static const Meanings meanings = read_meanings();
    const auto found = meanings.find(term.value);
    return found == meanings.end() ? Meaning{} : found->second;
  }

  struct Known {
    std::size_t index;
    const Scheme* scheme;
  };

  Known entry_for(std::string_view uri) {
    const auto found = known_.find(uri);
    if (found != known_.end()) return found->second;
    const SchemeTerm term = parse_term_uri(uri);
    // A page about a GND record, such as …/about, is not the record.
    std::string canonical = contains(uri, "/about") ? "" : term.canonical_uri();
    const Scheme* scheme = canonical.empty() ? nullptr : term.scheme;
    facts_.entries.push_back(
        {scheme == nullptr ? std::string{uri} : std::move(canonical), scheme == nullptr ? "" : scheme->id});
    return known_.emplace(uri, Known{facts_.entries.size() - 1, scheme}).first->second;
  }

  void note(const Term& subject, const Meaning& meaning, const Term& object) {
    using Role = Meaning::Role;
    const Known known = entry_for(subject.value);
    Facts::Entry& entry = facts_.entries[known.index];
    entry.traits |= meaning.traits;
    if (meaning.role == Role::type) {
      const Meaning type = meaning_of(object);
      entry.traits |= type.traits;
      if (type.role == Role::deleted) facts_.deletions.push_back(entry.uri);
    } else if (meaning.role == Role::detail) {
      if (!object.is_blank())
        append_detail(entry.detail_lines, meaning.detail,
                      object.is_iri() ? canonical_uri(object.value) : object.value);
    } else if (meaning.role == Role::deprecation) {
      if (is_one_of(trim(object.value), "true 1")) facts_.deletions.push_back(entry.uri);
    } else if ((meaning.role == Role::preferred || meaning.role == Role::variant) && object.is_literal()) {
      const bool takes_default = object.language.empty() && known.scheme != nullptr;
      std::string line;
      append_label(line, meaning.role == Role::preferred,
                   takes_default ? known.scheme->language : object.language, object.value);
      if (!entry.label_lines.starts_with(line) && !contains(entry.label_lines, "\n" + line))
        entry.label_lines += line;
    } else if (meaning.role == Role::preferred_node || meaning.role == Role::variant_node) {
      facts_.label_uses.push_back(
          {entry.uri, entry.scheme, to_string(object), meaning.role == Role::preferred_node});
    } else if (meaning.role >= Role::link && is_absolute_iri(trim(object.value))) {
      std::string other = canonical_uri(trim(object.value));
      if (other == entry.uri) return;
      if (meaning.role == Role::old_uri) return facts_.redirects.push_back({std::move(other), entry.uri});
      if (meaning.role == Role::new_uri) return facts_.redirects.push_back({entry.uri, std::move(other)});
      facts_.links.push_back({entry.uri, std::move(other), meaning.match});
      entry.traits |= trait::cites;
      const Scheme* target_scheme = scheme_of_term(trim(object.value));
      if (meaning.points_outside || (target_scheme != nullptr && target_scheme != known.scheme))
        facts_.entries[entry_for(trim(object.value)).index].traits |= trait::cited;
    }
  }

  void post() {
    known_.clear();
    facts_.source = source_;
    const std::size_t bytes = facts_.size() * bytes_per_fact;
    relay_.post(
        [&writer = writer_, &account = account_, facts = std::exchange(facts_, {}),
         count = std::exchange(uncounted_, 0)] {
          writer.add(facts);
          account.add_statements(count);
        },
        bytes);
  }

  IndexWriter& writer_;
  Account& account_;
  Relay& relay_;
  std::string file_;
  std::string source_;
  bool is_counted_ = false;  ///< By an earlier slice.
  Facts facts_;
  std::unordered_map<std::string, Known, TextHash, std::equal_to<>> known_;
  std::uint64_t uncounted_ = 0;
};

}  // namespace

std::unique_ptr<DocumentSink> make_dump_reader(IndexWriter& writer, Account& account, Relay& relay) {
  return std::make_unique<DumpReader>(writer, account, relay);
}

std::string source_path(std::string_view file) {
  // A member's name goes on behind that of its archive.
  std::error_code missing;
  std::filesystem::path outer{file};
  while (outer.has_relative_path() && !std::filesystem::exists(outer, missing)) outer = outer.parent_path();
  const std::string path = absolute_path(file);
  const bool is_descriptor =
      path.starts_with("/dev/std") || path.starts_with("/dev/fd/") || path.starts_with("/proc/");
  const bool is_nameless = is_one_of(file.substr(0, file.find('/')), "- memory stream") && outer.empty();
  return is_descriptor || is_nameless || std::filesystem::is_fifo(outer, missing) ? "" : path;
}

}  // namespace sujet
