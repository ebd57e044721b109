#pragma once

#include <functional>
#include <string>
#include <unordered_map>

#include <sujet/subject.hpp>

#include "rdf/sink.hpp"

namespace sujet {

/// States subjects as the DDB prefers them: dc:subject with a typed node. Two subjects that share a URI but
/// differ otherwise stay two: the later is a blank node with sujet:valueURI.
class SubjectStatements {
 public:
  /// `new_blank` sets a label that is not in use.
  explicit SubjectStatements(std::function<void(std::string&)> new_blank)
      : new_blank_{std::move(new_blank)} {}

  /// The labels' tags must be well-formed. It gives false where the subject's URI is not that of its node.
  bool write(const Term& record, const Subject& subject, const Position& position, StatementSink& sink);

  /// Between these two, a place is dcterms:spatial and a time dcterms:temporal. A term of a known scheme
  /// keeps its URI, whatever earlier records have called it.
  void start_catalogue_record();
  /// Gives the number of subjects that became one with an earlier one of the record.
  std::size_t end_catalogue_record();

 private:
  bool claim_uri(const Subject& subject);
  Term node_for(bool is_named, const std::string& uri, std::string& label) const;
  void write_scheme(const Term& node, const Subject& subject, const Position& position, StatementSink& sink);

  std::function<void(std::string&)> new_blank_;
  std::unordered_map<std::string, Subject> subject_by_uri_;
  // These three are about the catalogue record at hand.
  std::unordered_map<std::string, Subject> term_by_uri_;
  std::vector<std::size_t> cited_;  ///< A hash of each link to a named node.
  bool is_in_catalogue_ = false;
  std::unordered_map<std::string, std::string> title_by_scheme_;
};

}  // namespace sujet
