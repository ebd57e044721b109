#include "json/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <span>

#include "base/limits.hpp"
#include "json/json_skipper.hpp"
#include "rdf/mender.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

Message name_of(Json::Type type) {
  switch (type) {
    case Json::Type::null: return verbatim("null");
    case Json::Type::boolean: return say("true or false", "true oder false");
    case Json::Type::number: return say("a number", "eine Zahl");
    case Json::Type::string: return say("a string", "eine Zeichenkette");
    case Json::Type::array: return say("an array", "eine Liste");
    default: return say("an object", "ein Objekt");
  }
}

/// Feeds nlohmann's parser and builds values from its events. The parser gives no positions, so they are
/// taken from how far it has read.
class JsonBuilder {
 public:
  JsonBuilder(TextStream& text, const JsonLists* lists) : text_{text}, lists_{lists} {}

  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    JsonBuilder* builder = nullptr;

    char operator*() const { return builder->replay_.empty() ? builder->rest_[0] : builder->replay_[0]; }
    Iterator& operator++() {
      builder->advance();
      return *this;
    }
    bool operator==(const Iterator& /*end*/) const {
      if (!builder->replay_.empty()) return false;
      return !builder->has_text() || (builder->is_in_lines && builder->rest_[0] == '\n');
    }
  };

  /// False at the end of the text.
  bool parse_next(Json& value) {
    while (replay_.empty() && has_text() && is_space(rest_[0])) advance();
    if (replay_.empty() && !has_text()) return false;
    wants_start_ = true;
    nlohmann::json::sax_parse(Iterator{this}, Iterator{this}, this, nlohmann::json::input_format_t::json,
                              false);
    value = std::move(root_);
    return true;
  }

  /// After a fault: drops the line, or the element of a list, that has it. False where it has no clear end.
  bool skip_faulty_value() {
    key_.clear();
    try {
      return is_in_lines ? skip_line() : skip_element();
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::document) throw;
      return false;
    }
  }

  bool is_in_lines = false;  ///< A value ends with its line at the latest.

  bool null() { return add(Json::Type::null, ""); }
  bool boolean(bool value) { return add(Json::Type::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(Json::Type::number, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return add(Json::Type::number, std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& text) { return add(Json::Type::number, text); }
  bool string(std::string& value) { return add(Json::Type::string, std::move(value)); }
  static bool binary(nlohmann::json::binary_t& /*value*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Json::Type::object); }
  bool start_array(std::size_t /*size*/) { return open(Json::Type::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string& name) {
    if (is_replayed()) return true;
    key_ = std::move(name);
    key_position_ = take_start();
    return true;
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    const Position position = text_.locate(offset_ - 1);
    std::string_view words = error.what();
    if (contains(words, "end of input") || contains(words, "missing closing quote")) {
      throw Error{say("the text ends in the middle of the JSON; it seems to be cut off",
                      "der Text endet mitten im JSON; er scheint abgeschnitten zu sein"),
                  position};
    }
    const auto dash = words.find(" - ");
    words.remove_prefix(dash == std::string_view::npos ? words.find("] ") + 2 : dash + 3);
    throw Error{say("not valid JSON: {}", "kein gültiges JSON: {}", printable(shorten(words, 160))),
                position};
  }

 private:
  bool has_text() {
    if (rest_.empty() && (offset_ < text_.end() || text_.more())) rest_ = text_.from(offset_);
    return !rest_.empty();
  }

  /// The next byte of what is skipped, which need not be valid text.
  std::optional<char> byte_to_skip() {
    if (offset_ == text_.end()) {
      text_.locate(offset_);
      if (!text_.more_despite_bad_bytes()) return std::nullopt;
    }
    return text_.from(offset_)[0];
  }

  bool skip_line() {
    open_.clear();
    // Otherwise the text has ended, or cannot be read on.
    if (rest_.empty() && !text_.is_at_bad_bytes()) return false;
    rest_ = {};
    while (byte_to_skip().value_or('\n') != '\n') ++offset_;
    return true;
  }

  bool skip_element() {
    std::size_t depth = 1;
    while (depth <= open_.size() && !is_list(depth)) ++depth;
    if (depth > open_.size()) return false;
    std::string closers;
    for (const Json& open : std::span{open_}.subspan(depth)) closers += open.is_object() ? '}' : ']';
    open_.resize(depth);
    rest_ = {};
    if (!wants_start_) offset_ = start_;  // The faulty token starts outside any string.
    for (JsonSkipper skipper{closers};; ++offset_) {
      const std::optional<char> byte = byte_to_skip();
      const auto verdict = byte ? skipper.take(*byte) : JsonSkipper::Verdict::lost;
      if (verdict == JsonSkipper::Verdict::lost) return false;
      if (verdict == JsonSkipper::Verdict::behind) break;
    }
    // The parser cannot go on, so a new one is led to the same depth.
    for (const Json& open : open_) replay_ += open.is_object() ? R"({"":)" : "[null";
    replayed_events_ = 2 * depth;
    return true;
  }

  bool is_replayed() { return replayed_events_ > 0 && replayed_events_-- > 0; }

  /// True where the open value at that depth, from 1, is a list of documents.
  [[nodiscard]] bool is_list(std::size_t depth) const {
    if (lists_ == nullptr || open_[depth - 1].type != Json::Type::array) return false;
    for (std::size_t level = 1; level < depth; ++level) {
      if (!open_[level - 1].is_object() || open_[level].key.empty() ||
          !is_one_of(open_[level].key, lists_->keys))
        return false;
    }
    return depth == 1 || lists_->may_be_page(open_[0]);
  }

  void advance() {
    if (!replay_.empty()) return static_cast<void>(replay_.erase(0, 1));
    const char c = rest_[0];
    if (c == '\0') {  // The parser would take it for the end.
      throw Error{say("not valid JSON: a zero byte", "kein gültiges JSON: ein Nullbyte"),
                  text_.locate(offset_)};
    }
    if (wants_start_ && !is_space(c) && c != ',' && c != ':') {
      start_ = offset_;
      wants_start_ = false;
    }
    rest_.remove_prefix(1);
    ++offset_;
  }

  Position take_start() {
    wants_start_ = true;
    return text_.locate(start_);
  }

  Json make(Json::Type type, std::string text) {
    return {type, std::exchange(key_, {}), std::move(text), {}, take_start(), key_position_, offset_};
  }

  bool add(Json::Type type, std::string text) { return is_replayed() || place(make(type, std::move(text))); }

  bool open(Json::Type type) {
    if (is_replayed()) return true;
    open_.push_back(make(type, ""));
    if (is_list(open_.size())) lists_->start();
    if (open_.size() > limits::nesting_depth) throw too_deep(open_.back().position);
    return true;
  }

  bool close() {
    Json value = std::move(open_.back());
    open_.pop_back();
    value.end = offset_;
    wants_start_ = true;
    return place(std::move(value));
  }

  bool place(Json value) {
    if (open_.empty()) {
      root_ = std::move(value);
    } else if (is_list(open_.size())) {
      lists_->take_element(value);
    } else {
      open_.back().items.push_back(std::move(value));
      if (lists_ != nullptr && open_.size() == 2 && open_[0].is_object() && !open_[1].is_object())
        lists_->drain(open_[0], open_[1]);
    }
    return true;
  }

  TextStream& text_;
  const JsonLists* lists_;
  std::string replay_;  ///< The parser gets this before the text, and its events are no news.
  std::size_t replayed_events_ = 0;
  std::string_view rest_;
  std::uint64_t offset_ = 0;
  std::uint64_t start_ = 0;
  bool wants_start_ = true;
  std::string key_;
  Position key_position_;
  std::vector<Json> open_;
  Json root_;
};

/// True where most of the first lines are an object each, or all start one and the first ends it too.
bool looks_like_json_lines(std::string_view head) {
  std::vector<std::string_view> lines = split(head, '\n');
  std::erase_if(lines, is_all_space);
  lines.resize(std::min<std::size_t>(lines.size(), 12));
  const auto starts_object = [](std::string_view line) { return line.starts_with("{\""); };
  const auto is_object = [&](std::string_view line) {
    return starts_object(line) && trim(line).ends_with('}');
  };
  if (lines.size() < 2 || !starts_object(lines[0])) return false;
  const auto objects = static_cast<std::size_t>(std::ranges::count_if(lines, is_object));
  const std::span first = std::span{lines}.first(std::min<std::size_t>(lines.size(), 3));
  const bool starts_well = std::ranges::all_of(first, starts_object) &&
                           (is_object(lines[0]) || (first.size() == 3 && is_object(lines[1])));
  return starts_well || (objects > 1 && 2 * objects >= lines.size());
}

}  // namespace

const Json* Json::find(std::string_view name) const {
  const Json* found = nullptr;
  for (const Json& member : items) {
    if (member.key != name) continue;
    if (found != nullptr) {
      throw Error{say("the key \"{}\" is given twice; keep one",
                      "der Schlüssel „{}“ kommt zweimal vor; behalten Sie einen", name),
                  member.key_position};
    }
    found = &member;
  }
  return found == nullptr || found->type == Type::null ? nullptr : found;
}

const Json* Json::find(std::string_view name, Type wanted) const {
  const Json* found = find(name);
  if (found != nullptr && found->type != wanted) found->demand(wanted, fmt::format("\"{}\"", name));
  return found;
}

bool Json::has_key(std::string_view name) const { return std::ranges::count(items, name, &Json::key) > 0; }

std::string Json::text_of(std::string_view name, Type wanted) const {
  const Json* member = find(name, wanted);
  return member == nullptr ? "" : member->text;
}

const std::vector<Json>& Json::items_of(std::string_view name, Type wanted) const {
  static const std::vector<Json> none;
  const Json* member = find(name, wanted);
  return member == nullptr ? none : member->items;
}

void Json::demand(Type wanted, std::string_view what) const {
  if (type == wanted) return;
  throw Error{say("{} must be ", "erwartet wird für {} ", what) + name_of(wanted) +
                  say(", but is ", ", dort steht aber ") + name_of(type),
              position};
}

void parse_json(TextStream& text, const std::function<void(Json&)>& take, const JsonLists* lists) {
  JsonBuilder builder{text, lists};
  builder.is_in_lines = lists != nullptr && looks_like_json_lines(text.from(0));
  for (Json value;;) {
    try {
      if (!builder.parse_next(value)) return;
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::document || lists == nullptr || !builder.skip_faulty_value()) throw;
      lists->refuse(error);
      continue;
    }
    take(value);
  }
}

}  // namespace sujet
