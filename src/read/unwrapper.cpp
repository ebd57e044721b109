#include "read/unwrapper.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::array envelopes{&sru_envelope, &oai_pmh_envelope};

const XmlCollection& collection_of(const FormatEntry& format) {
  return format.read_by<XmlReading>()->collection;
}

}  // namespace

void Unwrapper::start_document(std::uint64_t offset) {
  document_ = {.start = offset};
  record_name_.clear();
  latest_ = {};
  is_refused_ = false;
}

void Unwrapper::end_document() {
  end_payload();
  if (!document_.is_known && document_.unknown_root) listener_.refuse_payload(Error{*document_.unknown_root});
  if (document_.facts.is_page) listener_.harvest_page(std::move(document_.facts.page));
}

std::size_t Unwrapper::list_depth() const {
  if (!record_name_.empty()) return records_depth_;
  const auto holds_records = [](const Frame& frame) {
    return frame.part == Part::list || frame.part == Part::response || frame.part == Part::collection;
  };
  return static_cast<std::size_t>(frames_.rend() -
                                  std::find_if(frames_.rbegin(), frames_.rend(), holds_records));
}

XmlStretch Unwrapper::stretch_within(std::size_t depth) const {
  XmlStretch stretch{.depth = depth};
  for (const Frame& frame : std::span{frames_}.first(depth)) {
    stretch.start_tags += "<" + frame.name + frame.declarations + ">";
    stretch.end_tags.insert(0, "</" + frame.name + ">");
  }
  return stretch;
}

XmlBreach Unwrapper::breach() const {
  const std::size_t depth = list_depth();
  const FormatEntry* listed = depth == 0 ? nullptr : frames_[depth - 1].format;
  return {.resume_from = latest_,
          .has_started_there = has_latest_started_,
          .list = stretch_within(depth),
          .list_name = depth == 0 ? "" : frames_[depth - 1].name,
          .record_name = record_name_,
          .root_name = document_.root_name,
          .member = listed == nullptr ? "" : collection_of(*listed).member,
          .has_inner_records = record_ && parent() == Part::collection,
          .is_in_envelope = !frames_.empty() && frames_[0].part != Part::unknown,
          .is_in_record = record_ || (listed != nullptr && inner_depth_ > 0) ||
                          (depth == 0 && !document_.root_name.empty())};
}

void Unwrapper::refuse_broken(const Error& error) {
  listener_.start_envelope();
  if (!is_refused_) refuse(error);
  frames_.erase(frames_.begin() + static_cast<std::ptrdiff_t>(list_depth()), frames_.end());
  record_.reset();
  inner_record_.reset();
  inner_depth_ = shelter_depth_ = 0;
  payload_ = Payload::none;
  is_refused_ = is_embedded_ = false;
}

/// Calls the payload's reader, if it is in one. A fault in one of several payloads ends only that one.
template <class Call>
void Unwrapper::forward(Call call) {
  if (!is_forwarding_) return;
  if (frames_.empty()) return call();
  try {
    call();
  } catch (const Error& error) {
    refuse(error);
  }
}

void Unwrapper::start(const XmlElement& element) {
  if (record_ && !is_embedded_) watch_for_next_record(element);
  if (!is_embedded_) latest_ = element.position;
  has_latest_started_ = inner_depth_ == 0 && !inner_record_;
  if (inner_depth_ == 0) return parent() == Part::collection ? enter_member(element) : enter(element);
  if (parent() == Part::collection && !record_ && shelter_depth_ == 0) watch_for_next_member(element);
  descend(element);
}

void Unwrapper::descend(const XmlElement& element) {
  ++inner_depth_;
  forward([&] { reader_->start(element); });
}

/// A record that lacks its end tags would swallow all the others before the parser finds a fault.
void Unwrapper::watch_for_next_record(const XmlElement& element) {
  if (inner_record_ && starts_envelope_record(element.name.local)) {
    throw Error{say("the record before this one breaks off; it lacks its end tags",
                    "der Datensatz vor diesem bricht ab; ihm fehlen die End-Tags"),
                *inner_record_};
  }
  inner_record_.reset();
  if (element.name.local != "record" || element.name.qualified() != record_name_) return;
  // An aggregator may give a whole record that it has harvested as the payload of its own.
  const bool is_payload =
      inner_depth_ == 0 && parent() == Part::slot && !record_->has_payload && is_all_space(text_);
  if (!is_payload) inner_record_ = element.position;
}

void Unwrapper::watch_for_next_member(const XmlElement& element) {
  const XmlCollection& collection = collection_of(*frames_.back().format);
  if (element.name.local == collection.shelter) shelter_depth_ = inner_depth_ + 1;
  if (element.name.local != collection.member) return;
  throw Error{say("this record starts inside the one before it; end that one first",
                  "dieser Datensatz beginnt innerhalb des vorigen; schließen Sie zuerst jenen"),
              element.position};
}

void Unwrapper::end(std::uint64_t offset) {
  inner_record_.reset();
  if (inner_depth_ == 0) return leave(offset);
  if (inner_depth_ == shelter_depth_) shelter_depth_ = 0;
  forward([&] { reader_->end(offset); });
  if (--inner_depth_ > 0) return;
  is_forwarding_ = false;
  if (!record_ && payload_ != Payload::spoilt) is_refused_ = false;
  if (payload_ != Payload::open) return;
  payload_ = Payload::read;
  if (!document_.has_doctype) place_.stretch.end = offset;
  if (!record_ && !frames_.empty()) end_payload();
}

void Unwrapper::text(const XmlText& text) {
  if (inner_depth_ > 0) return forward([&] { reader_->text(text); });
  const Part part = parent();
  if (part == Part::identifier || part == Part::fact || part == Part::complaint || part == Part::slot)
    text_ += text.value;
}

void Unwrapper::comment(std::string_view text) {
  forward([&] { reader_->comment(text); });
}

void Unwrapper::instruction(std::string_view target, std::string_view data) {
  forward([&] { reader_->instruction(target, data); });
}

/// Decides what an element outside any payload is.
void Unwrapper::enter(const XmlElement& element) {
  text_.clear();
  if (frames_.empty()) document_.root_name = element.name.qualified();
  if (payload_ == Payload::spoilt || (record_ && record_->is_deleted)) return descend(element);
  if (payload_ != Payload::loose && enter_envelope(element)) return;
  if (payload_ == Payload::loose && parent() != Part::slot) {
    is_forwarding_ = true;
    return descend(element);
  }
  // A payload that declares no namespace inherits the envelope's.
  XmlElement own = element;
  const auto lends_space = [&](const Frame& frame) {
    return frame.envelope != nullptr && frame.space == element.name.space;
  };
  if (std::ranges::any_of(frames_, lends_space)) own.name.space = {};
  const Detection told = parent() == Part::header ? Detection{} : detect(own);
  const FormatEntry* listed = told.format == nullptr && parent() != Part::header
                                  ? format_with_collection(own.name, parent() == Part::slot)
                                  : nullptr;

  if (payload_ == Payload::loose) {
    is_forwarding_ = listed == nullptr && told.likeness != Likeness::certain;
    if (is_forwarding_) return descend(element);
    // The fields stood beside the real payload.
    payload_ = Payload::none;
    listener_.drop_payload();
  }
  if (told.format != nullptr) {
    start_told(*told.format, element.position);
    descend(element);
  } else if (listed != nullptr) {
    enter_collection(*listed, element);
  } else {
    enter_unknown(element, own.name, told);
  }
}

void Unwrapper::enter_collection(const FormatEntry& listed, const XmlElement& element) {
  listener_.start_envelope();
  document_.is_known = true;
  push(Part::collection, nullptr, element);
  frames_.back().format = &listed;
}

void Unwrapper::enter_member(const XmlElement& element) {
  const FormatEntry& listed = *frames_.back().format;
  if (collection_of(listed).is_root(element.name, true)) return enter_collection(listed, element);
  const Detection told =
      element.name.local == collection_of(listed).member ? Detection{&listed} : detect(element);
  if (told.format != nullptr) {
    start_told(*told.format, element.position);
  } else {
    end_payload();
    refuse(Error{told.refusal.value_or(unknown_payload(element.name)), element.position});
    shelter_depth_ = 1;
  }
  descend(element);
}

bool Unwrapper::enter_envelope(const XmlElement& element) {
  for (const Envelope* envelope : envelopes) {
    std::optional<Part> part = envelope->enter(element, parent(), document_.facts);
    if (!part) continue;
    if (part == Part::record && record_) return false;
    if (part == Part::record) {
      end_payload();
      is_refused_ = false;
      record_name_ = element.name.qualified();
      records_depth_ = frames_.size();
      record_ = {.is_certain = document_.is_known || !element.name.space.empty()};
      if (parent() == Part::list) ++document_.facts.page.records;
    }
    if (part == Part::list || part == Part::response) listener_.start_envelope();
    if (part == Part::response || part == Part::deletion) document_.is_known = true;
    if (part == Part::deletion) {
      if (record_) record_->is_deleted = true;
      listener_.deleted_record();
    }
    part == Part::aside || part == Part::deletion ? descend(element) : push(*part, envelope, element);
    return true;
  }
  return false;
}

void Unwrapper::enter_unknown(const XmlElement& element, const XmlName& own_name, const Detection& told) {
  const bool is_payload_place = parent() == Part::outside || parent() == Part::slot;
  const FormatEntry* format_of_parent = frames_.empty() ? nullptr : format_with_child(own_name);
  const auto refusal = [&] {
    return Diagnostic{{}, element.position, told.refusal.value_or(unknown_payload(own_name))};
  };

  if (options_.format != nullptr && is_payload_place && !has_record_a_payload()) {
    start_payload(*options_.format, element.position, told.refusal ? std::optional{refusal()} : std::nullopt);
  } else if (told.refusal) {
    if (frames_.empty()) {
      ++inner_depth_;  // The rest of it is not behind the root.
      throw Error{refusal()};
    }
    end_payload();
    refuse(Error{refusal()});
  } else if (format_of_parent != nullptr && has_record_a_payload()) {
    if (own_name.local == "subject" && !is_refused_) listener_.remark(Remark::beside_payload);
  } else if (format_of_parent != nullptr) {
    const Frame& root = frames_.back();
    start_told(*format_of_parent, root.position);
    payload_ = Payload::loose;
    forward([&] { reader_->start({{root.space, local_name_of(root.name), {}}, {}, {}, root.position}); });
  } else if (is_payload_place) {
    if (record_ && !record_->unknown_element) record_->unknown_element = refusal();
    return push(Part::unknown, nullptr, element);
  }
  descend(element);
}

void Unwrapper::push(Part part, const Envelope* envelope, const XmlElement& element) {
  if (frames_.empty()) document_.unknown_root = {{}, element.position, unknown_payload(element.name)};
  Frame& frame = frames_.emplace_back(
      Frame{part, envelope, element.name.qualified(), std::string{element.name.space}, {}, element.position});
  for (const auto& [prefix, iri] : element.declarations)
    append_xml_attribute(frame.declarations, prefix.empty() ? "xmlns" : "xmlns:" + std::string{prefix}, iri);
}

void Unwrapper::start_told(const FormatEntry& told, const Position& root) {
  const FormatEntry& given = options_.format == nullptr ? told : *options_.format;
  if (&given == &told || told.holding != Holding::headings) return start_payload(given, root);
  start_payload(
      given, root,
      Diagnostic{{},
                 root,
                 say("this is {}, and not {} as `ReadOptions::from` says",
                     "das ist {} und nicht {}, wie `ReadOptions::from` angibt", told.name, given.name)});
}

void Unwrapper::start_payload(const FormatEntry& format, const Position& root,
                              std::optional<Diagnostic> doubt) {
  end_payload();
  if (!frames_.empty()) listener_.start_envelope();
  document_.is_known = true;
  if (record_) record_->has_payload = true;
  const bool has_place = options_.finds_places && !is_embedded_;
  if (has_place) {
    // The entities of a DTD are known only to a parser that starts before it.
    const bool needs_prolog = document_.has_doctype || frames_.empty();
    place_ = {needs_prolog ? XmlStretch{} : stretch_within(frames_.size()), root.offset};
    place_.stretch.begin = needs_prolog ? document_.start : root.offset;
  }
  Intake& intake = listener_.start_payload({record_ ? std::string_view{record_->identifier} : "",
                                            has_place ? &place_ : nullptr, std::move(doubt)});
  reader_ = format.read_by<XmlReading>()->open(intake);
  payload_ = Payload::open;
  is_forwarding_ = true;
  is_refused_ = false;
}

void Unwrapper::end_payload() {
  if (std::exchange(payload_, Payload::none) != Payload::none)
    listener_.end_payload(record_ ? std::string_view{record_->identifier} : "");
}

void Unwrapper::refuse(const Error& error) {
  payload_ = payload_ == Payload::loose ? Payload::spoilt : Payload::none;
  is_forwarding_ = false;
  is_refused_ = document_.is_known = true;
  if (record_) record_->has_payload = true;
  listener_.refuse_payload(error);
}

void Unwrapper::leave(std::uint64_t offset) {
  if (payload_ == Payload::loose) {
    is_forwarding_ = true;
    forward([&] { reader_->end(offset); });
    is_forwarding_ = false;
    if (payload_ == Payload::loose) payload_ = Payload::read;
    if (!record_ && frames_.size() > 1) end_payload();
  }
  if (payload_ == Payload::spoilt) {
    payload_ = Payload::none;
    is_refused_ = record_.has_value();
  }
  if (parent() == Part::slot && !has_record_a_payload() && trim(text_).starts_with('<'))
    read_escaped_payload();
  const Frame frame = std::move(frames_.back());
  frames_.pop_back();
  const std::string text = std::exchange(text_, {});
  if (frame.part == Part::record && record_) leave_record(frame);
  if (frame.part == Part::unknown && frame.name == record_name_) end_payload();
  if (frames_.size() < records_depth_ || frames_.empty()) record_name_.clear();
  if (frame.part == Part::identifier && record_) record_->identifier = trim(text);
  if (frame.part != Part::fact && frame.part != Part::complaint) return;
  if (auto complaint = frame.envelope->leave(local_name_of(frame.name), trim(text), document_.facts)) {
    end_payload();
    refuse(Error{std::move(*complaint), frame.position});
    is_refused_ = record_.has_value();
  }
}

void Unwrapper::leave_record(const Frame& frame) {
  end_payload();
  const bool needs_payload = !record_->is_deleted && (record_->is_certain || !record_->identifier.empty());
  if (needs_payload && !record_->has_payload) {
    refuse(Error{record_->unknown_element.value_or(
        Diagnostic{{},
                   frame.position,
                   say("the record is not marked as deleted, but has no metadata as XML elements",
                       "der Datensatz ist nicht als gelöscht markiert, enthält aber keine Metadaten als "
                       "XML-Elemente")})});
  }
  record_.reset();
  is_refused_ = false;
}

/// SRU calls this the packing `string`. Some OAI-PMH repositories do the same.
void Unwrapper::read_escaped_payload() {
  const std::size_t depth = frames_.size();
  const std::string xml = std::exchange(text_, {});
  const Position place = frames_.back().position;
  const bool was_embedded = std::exchange(is_embedded_, true);
  try {
    parse_embedded_xml(trim(xml), true, place, *this);
  } catch (const Error& error) {
    frames_.erase(frames_.begin() + static_cast<std::ptrdiff_t>(depth), frames_.end());
    inner_depth_ = 0;
    if (!is_refused_) refuse(error);
    payload_ = Payload::none;
  }
  is_embedded_ = was_embedded;
}

}  // namespace sujet
