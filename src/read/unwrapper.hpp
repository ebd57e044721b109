#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/detection.hpp"
#include "read/envelope.hpp"
#include "read/payload_listener.hpp"
#include "read/xml_breach.hpp"

namespace sujet {

struct UnwrapOptions {
  const FormatEntry* format = nullptr;  ///< If given, it overrides what a payload's root tells.
  bool finds_places = false;            ///< See PayloadFacts::place.
};

/// Finds the payloads of XML documents, and hands each to its format's reader: the root itself, or what an
/// envelope holds.
class Unwrapper final : public XmlHandler {
 public:
  Unwrapper(const UnwrapOptions& options, PayloadListener& listener)
      : options_{options}, listener_{listener} {}

  void start_document(std::uint64_t offset);
  /// Once all of it has proved well-formed.
  void end_document();

  /// After a fault that has stopped the parser.
  [[nodiscard]] XmlBreach breach() const;
  /// Refuses the record or document that has the fault, unless that has been done, and leaves it.
  void refuse_broken(const Error& error);
  /// True behind the end of the root.
  [[nodiscard]] bool is_behind_root() const {
    return !document_.root_name.empty() && frames_.empty() && inner_depth_ == 0;
  }
  [[nodiscard]] bool has_refused() const { return is_refused_; }

  void start(const XmlElement& element) override;
  void end(std::uint64_t offset) override;
  void text(const XmlText& text) override;
  void comment(std::string_view text) override;
  void instruction(std::string_view target, std::string_view data) override;
  void doctype() override { document_.has_doctype = true; }

 private:
  struct Frame {
    Part part;
    const Envelope* envelope;
    std::string name;  ///< As it is written.
    std::string space;
    std::string declarations;
    Position position;
    const FormatEntry* format = nullptr;  ///< Of a collection.
  };

  struct OpenDocument {
    std::uint64_t start = 0;
    std::string root_name{};
    bool has_doctype = false;
    bool is_known = false;  ///< It has a payload, or is a response that needs none.
    std::optional<Diagnostic> unknown_root{};
    ResponseFacts facts{};
  };

  struct OpenRecord {
    bool is_certain = false;  ///< Other kinds of XML have a `record` too.
    std::string identifier{};
    bool has_payload = false;
    bool is_deleted = false;
    std::optional<Diagnostic> unknown_element{};
  };

  /// How far the latest payload has come.
  enum class Payload {
    none,
    open,    ///< Inside its root.
    loose,   ///< The innermost frame is its root, as only a child told.
    spoilt,  ///< It was loose, and is refused.
    read     ///< It ends with its record or document, which may yet prove faulty.
  };

  template <class Call>
  void forward(Call call);
  void watch_for_next_record(const XmlElement& element);
  void watch_for_next_member(const XmlElement& element);
  void enter(const XmlElement& element);
  void enter_collection(const FormatEntry& listed, const XmlElement& element);
  void enter_member(const XmlElement& element);
  bool enter_envelope(const XmlElement& element);
  void enter_unknown(const XmlElement& element, const XmlName& own_name, const Detection& told);
  void push(Part part, const Envelope* envelope, const XmlElement& element);
  void descend(const XmlElement& element);
  /// As the format that was told, unless another is given.
  void start_told(const FormatEntry& told, const Position& root);
  void start_payload(const FormatEntry& format, const Position& root, std::optional<Diagnostic> doubt = {});
  void end_payload();
  void refuse(const Error& error);
  void leave(std::uint64_t offset);
  void leave_record(const Frame& frame);
  void read_escaped_payload();

  [[nodiscard]] Part parent() const { return frames_.empty() ? Part::outside : frames_.back().part; }
  [[nodiscard]] bool has_record_a_payload() const { return record_ && record_->has_payload; }
  /// The number of frames down to the list that the place is in; 0 where it is in none.
  [[nodiscard]] std::size_t list_depth() const;
  [[nodiscard]] XmlStretch stretch_within(std::size_t depth) const;

  UnwrapOptions options_;
  PayloadListener& listener_;
  OpenDocument document_;
  std::vector<Frame> frames_;
  std::optional<OpenRecord> record_;
  std::string record_name_;        ///< Of the latest record, while what holds that is open.
  std::size_t records_depth_ = 0;  ///< The number of frames round it.
  std::string text_;               ///< Of the innermost frame, where that needs it.

  Payload payload_ = Payload::none;
  std::unique_ptr<XmlHandler> reader_;
  XmlPlace place_;
  std::size_t inner_depth_ = 0;    ///< Below the frames: in a payload, or in what is passed over.
  std::size_t shelter_depth_ = 0;  ///< The inner depth of an open XmlCollection::shelter.
  bool is_forwarding_ = false;
  bool is_refused_ = false;  ///< The latest record or payload has been counted as unreadable.
  bool is_embedded_ = false;

  Position latest_;                 ///< Of the latest start tag.
  bool has_latest_started_ = true;  ///< That is no seam, or its record or document is the open one.
  std::optional<Position>
      inner_record_;  ///< That tag, where it is inside a payload and named like the record.
};

}  // namespace sujet
