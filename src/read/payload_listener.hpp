#pragma once

#include <optional>
#include <string_view>

#include "account/harvests.hpp"
#include "account/remark.hpp"
#include "formats/entry.hpp"
#include "formats/intake.hpp"
#include "text/text_editor.hpp"
#include "xml/xml.hpp"

namespace sujet {

/// What an envelope knows of a payload. The views last until its end.
struct PayloadFacts {
  std::string_view identifier{};    ///< Of the envelope's record.
  const XmlPlace* place = nullptr;  ///< Complete by the payload's end. Null where it cannot be edited.
  /// If set, the payload is of another kind than it is read as. Without a subject it is refused for that.
  std::optional<Diagnostic> doubt{};
  bool goes_on = false;  ///< It shares the labels of its blank nodes with the payloads that follow.
  Span span{};           ///< Of JSON that is read in one piece.
};

/// Hears of the documents that the reader of an envelope finds in a file.
class PayloadListener {
 public:
  PayloadListener() = default;
  PayloadListener(const PayloadListener&) = delete;
  PayloadListener& operator=(const PayloadListener&) = delete;
  virtual ~PayloadListener() = default;

  /// The intake for the format's reader. One of the next three calls follows.
  virtual Intake& start_payload(PayloadFacts facts) = 0;
  /// `identifier` is for an envelope that gives it behind the payload.
  virtual void end_payload(std::string_view identifier) = 0;
  /// A payload, started or not, cannot be read. The others can.
  virtual void refuse_payload(const Error& error) = 0;
  /// What was started as a record has turned out to be none. Its subjects, if any, are counted as left out.
  virtual void drop_payload() = 0;

  /// The payloads to come share no blank node with the earlier ones, whatever those have said.
  virtual void end_shared_labels() = 0;
  virtual void deleted_record() = 0;
  /// The file is a list of documents rather than one.
  virtual void start_envelope() = 0;
  virtual void harvest_page(HarvestPage page) = 0;
  /// Counts something for this file.
  virtual void remark(Remark remark) = 0;
};

}  // namespace sujet
