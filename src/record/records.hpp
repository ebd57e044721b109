#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "document/parsed_document.hpp"

namespace sujet {

/// What makes a node a record.
enum class RecordModel {
  subjects,  ///< It has subjects.
  ddb,       ///< It stands at the top level, and nothing refers to it.
  europeana  ///< It is an edm:ProvidedCHO.
};

/// A text of a record, with its place.
struct RecordText {
  std::string text;
  Position position;
};

/// The records of one readable document, which must outlive it.
class Records {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  Records(const ParsedDocument& document, RecordModel model);

  /// Sorted. A record's number is its place here.
  [[nodiscard]] const std::vector<TermId>& nodes() const { return nodes_; }
  /// The nodes that hold a record's title and the like: itself, or its providers' proxies.
  [[nodiscard]] std::span<const TermId> descriptions_of(std::uint32_t record) const;
  /// Those of all records, sorted.
  [[nodiscard]] std::vector<TermId> descriptions() const;
  /// Top-level nodes that are no record and that nothing refers to, sorted.
  [[nodiscard]] const std::vector<TermId>& unused() const { return unused_; }
  /// The node that an empty rdf:about or rdf:resource gives, or no_term.
  [[nodiscard]] const TermId& nothing() const { return nothing_; }

  /// The record that is the node, or else the nearest that leads to it, or `none`.
  [[nodiscard]] std::uint32_t owner_of(TermId node) const;
  /// The record that the first statement from this place on belongs to, or `none`.
  [[nodiscard]] std::uint32_t owner_at(const Position& position) const;
  /// Further records that link right to the node.
  [[nodiscard]] std::vector<std::uint32_t> sharers_of(TermId node) const;

  /// True for a record of the DDB that may have the statements of another, as elements with the same
  /// rdf:about become one node.
  [[nodiscard]] bool may_be_several(std::uint32_t record) const;
  /// The values of a property that are text and not blank, in the order of the document.
  [[nodiscard]] std::vector<RecordText> texts_of(std::uint32_t record, std::string_view property) const;
  /// The ids that no other record of a delivery may have.
  [[nodiscard]] std::vector<RecordText> ids_of(std::uint32_t record) const;

 private:
  [[nodiscard]] std::uint32_t number_of(TermId node) const;
  void find_proxies();
  void find_owners() const;
  /// `block`, if given, leaves out those that other top-level nodes state.
  void add_identifiers(TermId node, std::vector<RecordText>& ids,
                       std::optional<std::size_t> block = {}) const;
  [[nodiscard]] std::size_t block_of(std::uint32_t statement) const;
  [[nodiscard]] bool has_titles_apart(TermId record) const;
  /// True where its catalogue record or object type has a URI that stands for no one node.
  [[nodiscard]] bool shares_placeholder(TermId record) const;
  [[nodiscard]] bool is_placeholder(TermId node) const;

  const ParsedDocument& document_;
  const Graph& graph_;
  RecordModel model_;
  TermId nothing_;
  std::vector<TermId> nodes_;
  std::vector<TermId> unused_;
  std::map<std::uint32_t, std::vector<TermId>> proxies_;
  mutable std::vector<std::uint32_t> owners_;  ///< By node. Found on first use.
};

}  // namespace sujet
