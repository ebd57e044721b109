#pragma once

#include <unordered_set>

#include "input/document_content.hpp"
#include "input/run.hpp"

namespace sujet {

/// A sink that reads each document into memory and counts it, for a subclass to take.
class DocumentBuilder : public DocumentSink {
 public:
  /// With `reports_mends` they are warnings; otherwise the subclass sees to them.
  DocumentBuilder(const ReadSettings& settings, Tally& tally, Relay& relay, bool reports_mends);

  void start_source() override;
  void start_document(const DocumentStart& start) override;
  void statement(const Statement& statement) override;
  void prefix(std::string_view name, std::string_view iri) override;
  void mended(const Position& position, const Message& message) override;
  void end_document() override;
  void fail(const Diagnostic& failure, const TextStream* text) override;

 protected:
  /// The document lasts for the call. An Error from a readable one makes it an unreadable one.
  virtual void take(const Document& document) = 0;

  [[nodiscard]] Relay& relay() const { return relay_; }
  [[nodiscard]] Tally& tally() const { return tally_; }

 private:
  void clear();
  void watch_for_cut_links();

  const ReadSettings& settings_;
  Tally& tally_;
  Relay& relay_;
  bool reports_mends_;
  Document document_;
  Document::Content& content_;
  std::uint64_t uncounted_ = 0;

  // Hashes of nodes, for the warning that --split has parted a record from the node that it cites.
  std::unordered_set<std::size_t> cited_bare_;
  std::unordered_set<std::size_t> described_alone_;
  bool has_warned_of_split_ = false;
};

}  // namespace sujet
