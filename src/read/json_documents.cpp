#include "read/json_documents.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "formats/detection.hpp"
#include "formats/json_fields.hpp"
#include "json/json_writer.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// DataCite has its list in `data`, InvenioRDM in `hits/hits`.
constexpr std::string_view list_keys = "data hits";

/// The object that holds a page's list; null where the value is no page.
const Json* list_holder_of(const Json& value) {
  if (!value.is_object()) return nullptr;
  for (const Json& member : value.items) {
    if (member.key.empty() || !is_one_of(member.key, list_keys)) continue;
    if (member.type == Json::Type::array) return &value;
    if (const Json* holder = list_holder_of(member)) return holder;
  }
  return nullptr;
}

std::uint64_t total_in(const Json* object) {
  const Json* total = object != nullptr && object->is_object() ? object->find("total") : nullptr;
  if (total != nullptr && total->is_object()) total = total->find("value");
  return total == nullptr ? 0 : whole_number(total->text);
}

/// Null for a format that is not read node by node.
const JsonNodes* nodes_of(const FormatEntry* format) {
  const JsonNodes* nodes = format == nullptr ? nullptr : &format->read_by<JsonReading>()->nodes;
  return nodes == nullptr || nodes->open == nullptr ? nullptr : nodes;
}

class JsonDocuments {
 public:
  JsonDocuments(const FormatEntry* format, const ReadSettings& settings, PayloadListener& listener)
      : format_{format}, settings_{settings}, listener_{listener} {}

  void run(TextStream& text) {
    const JsonLists lists{list_keys,
                          [this] { listener_.start_envelope(); },
                          [this](Json& element) { take_element(element); },
                          [this](const Error& error) {
                            // The nodes to come would be checked without those before.
                            if (nodes_format_ != nullptr) throw Error{error};
                            ++elements_;
                            listener_.start_envelope();
                            listener_.refuse_payload(error);
                          },
                          [this](const Json& top) { return may_be_page(top); },
                          [this](const Json& top, Json& array) { drain(top, array); }};

    parse_json(
        text, [this](Json& value) { take_value(value); }, &lists);
  }

 private:
  [[nodiscard]] bool may_be_page(const Json& top) const {
    return nodes_of(format_) == nullptr && format_declared_by(top) == nullptr;
  }

  void take_value(const Json& value) {
    const bool is_drained = nodes_format_ != nullptr && value.is_object() && elements_ == 0;
    if (is_drained && value.items.size() > 2) {
      throw Error{
          say(R"(in a document of this size "{}" has to be the last key, as it is read piece by piece)",
              "in einem Dokument dieser Größe muss „{}“ der letzte Schlüssel sein, da es stückweise gelesen "
              "wird",
              value.items[1].key),
          value.items[2].key_position};
    }
    end_nodes();
    listener_.end_shared_labels();
    const Json* holder = may_be_page(value) ? list_holder_of(value) : nullptr;
    if (holder != nullptr) {
      listener_.harvest_page({.repository = holder->has_key("data") ? "data" : "hits",
                              .token = first_text(value, {"links/next"}),
                              .records = elements_,
                              .announced = std::max(total_in(holder), total_in(value.find("meta")))});
    } else if (value.type != Json::Type::array && !is_drained) {
      read(value, detect_or_refuse(value));
    }
    if (block_format_ != nullptr)
      read(std::exchange(block_, {}), Detection{std::exchange(block_format_, nullptr)});
    elements_ = 0;
    listener_.start_envelope();  // Another value may follow.
  }

  void take_element(Json& element) {
    ++elements_;
    const FormatEntry* declared = format_declared_by(element);
    if (declared != nullptr) end_nodes();
    if (nodes_format_ != nullptr) return take_node(element);
    const bool may_be_subject = declared == nullptr && nodes_of(format_) == nullptr;
    const FormatEntry* format = may_be_subject ? format_with_bare_subject(element) : nullptr;
    if (format == nullptr) return take_document(element, declared != nullptr);
    if (block_format_ == nullptr) {
      block_format_ = format_ != nullptr ? format_ : format;
      block_.type = Json::Type::array;
      block_.position = element.position;
    }
    block_.items.push_back(std::move(element));
  }

  /// The nodes of a list are one document, unless each declares itself to be one. They share their blank
  /// nodes either way.
  void take_document(Json& element, bool is_declared) {
    const Detection told = detect_or_refuse(element);
    const FormatEntry* format = format_ != nullptr ? format_ : told.format;
    if (nodes_of(format) == nullptr || is_declared) return read(element, told, nodes_of(format) != nullptr);
    if (settings_.options.split) return read(json_array({}, {std::move(element)}), {format}, true);
    nodes_format_ = format;
    if (!settings_.finds_places)
      read_node_ = nodes_of(format)->open({}, listener_.start_payload({.goes_on = true}));
    take_node(element);
  }

  void take_node(Json& node) { read_node_ ? read_node_(node) : held_nodes_.push_back(std::move(node)); }

  void end_nodes() {
    const FormatEntry* format = std::exchange(nodes_format_, nullptr);
    if (std::exchange(read_node_, nullptr)) listener_.end_payload({});
    if (held_nodes_.empty()) return;
    Json list = json_array({}, std::exchange(held_nodes_, {}));
    list.position = list.items.front().position;
    list.end = list.items.back().end;
    read(list, {format}, true);
  }

  /// A later key could make the list mean something else, so only a long one is read before its object has
  /// ended.
  void drain(const Json& top, Json& array) {
    constexpr std::uint64_t long_list = 2 * limits::mebibyte;
    if (nodes_format_ == nullptr) {
      if (settings_.finds_places || array.items.back().position.offset - array.position.offset < long_list)
        return;
      const FormatEntry* format = top.items.size() == 1 ? format_declared_by(top) : nullptr;
      if (format == nullptr || array.key != nodes_of(format)->list ||
          (format_ != nullptr && format_ != format))
        return;
      read_node_ = nodes_of(format)->open(top, listener_.start_payload({}));
      nodes_format_ = format;
    }
    if (top.items.size() == 1) std::ranges::for_each(std::exchange(array.items, {}), std::cref(read_node_));
  }

  /// Even a look at a value can find a fault, such as a key that is given twice.
  [[nodiscard]] Detection detect_or_refuse(const Json& value) const {
    if (nodes_of(format_) != nullptr) return {format_};
    try {
      return detect(value);
    } catch (const Error& error) {
      return {.refusal = fault_of_document(error).message};
    }
  }

  void read(const Json& value, const Detection& told, bool goes_on = false) {
    try {
      const FormatEntry* format = format_ != nullptr ? format_ : told.format;
      if (format == nullptr) throw Error{told.refusal.value_or(unknown_payload(value)), value.position};
      if (told.format != nullptr && told.format != format)
        throw Error{say("this is {}, not {}", "das ist {}, nicht {}", told.format->name, format->name),
                    value.position};
      PayloadFacts facts{.goes_on = goes_on, .span = {value.position.offset, value.end}};
      if (told.refusal) facts.doubt = {{}, value.position, *told.refusal};
      format->read_by<JsonReading>()->read(value, listener_.start_payload(std::move(facts)));
    } catch (const Error& error) {
      return listener_.refuse_payload(error);
    }
    listener_.end_payload({});
  }

  const FormatEntry* format_;
  const ReadSettings& settings_;
  PayloadListener& listener_;
  std::uint64_t elements_ = 0;
  const FormatEntry* block_format_ = nullptr;
  Json block_;                                 ///< The subjects that stand alone in a list.
  const FormatEntry* nodes_format_ = nullptr;  ///< Of a document that is being read node by node.
  JsonNodes::Reader read_node_;
  std::vector<Json> held_nodes_;  ///< In its place, where the document is to be edited.
};

}  // namespace

void read_json_documents(TextStream& text, const FormatEntry* format, const ReadSettings& settings,
                         PayloadListener& listener) {
  JsonDocuments{format, settings, listener}.run(text);
}

}  // namespace sujet
