#include "xml/tokenizer.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "rdf/names.hpp"
#include "text/escape.hpp"
#include "text/text.hpp"
#include "xml/xml_decoding.hpp"

namespace sujet {
namespace {

constexpr auto npos = std::string_view::npos;
/// They are compared each with each.
constexpr std::size_t most_attributes = 200;

}  // namespace

std::unique_ptr<Tokenizer::Tables>& Tokenizer::spare_tables() {
  thread_local std::unique_ptr<Tables> spare;
  return spare;
}

Tokenizer::Tokenizer(TextStream& text, const XmlStretch& stretch, XmlHandler& handler)
    : text_{text}, stretch_{stretch}, handler_{handler}, tables_{std::move(spare_tables())} {
  if (!tables_) tables_ = std::make_unique<Tables>();
  if (tables_->decoded.empty()) tables_->decoded.emplace_back();
}

Tokenizer::~Tokenizer() {
  unbind(0);
  tables_->open.clear();
  const bool is_small =
      tables_->names.bytes() + tables_->decoded[0].capacity() + view_.size() < limits::mebibyte;
  if (is_small) spare_tables() = std::move(tables_);
}

std::optional<Handover> Tokenizer::run() {
  // Nothing is reported before it is clear that there is no DTD, for which libxml2 has to start over.
  if (!(stretch_.depth == 0 ? pass_prolog() : open_enclosing()))
    return Handover{.stretch = stretch_, .is_at_start = true};
  Step step = content();
  while (step == Step::needs_more && read_on()) step = content();
  if (step == Step::done) {
    // Another document may follow, whose faults are not this one's.
    const std::size_t root_end = at_;
    const std::uint64_t behind_root = view_offset_ + root_end;
    if (stretch_.end_tags.empty() || stretch_.end == XmlStretch::open_end) {
      step = pass_misc(true);
      while (step == Step::needs_more && view_offset_ + at_ - behind_root < limits::mebibyte && read_on())
        step = pass_misc(true);
      if (is_at_end_ && at_ == view_.size()) return std::nullopt;
    }
    return hand_over();
  }
  const bool is_whole = view_offset_ + at_ == stretch_.end && tables_->open.size() == stretch_.depth &&
                        least_depth_ >= stretch_.depth && stretch_.depth > 0;
  return is_whole ? std::nullopt : std::optional{hand_over()};
}

void Tokenizer::load(std::string_view text, std::uint64_t offset) {
  view_ = text;
  view_offset_ = offset;
  at_ = 0;
  tables_->classes.classify(text);
}

void Tokenizer::load_window(std::uint64_t offset) {
  // A file of many small documents must not have the rest of its window classified for each.
  const std::size_t most = std::max<std::size_t>(4096, 2 * view_.size() + 1024);
  const std::size_t wanted = std::min<std::uint64_t>(
      view_.size() - at_ < 8192 ? std::min<std::size_t>(most, 32768) : most, stretch_.end - offset);
  load(text_.from(offset).substr(0, wanted), offset);
}

bool Tokenizer::read_on() {
  const std::uint64_t offset = view_offset_ + at_;
  const std::uint64_t loaded = view_offset_ + view_.size();
  try {
    is_at_end_ = loaded == stretch_.end || (loaded == text_.end() && !text_.more());
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::document) throw;
    return false;  // libxml2 meets it again, once it has parsed what came before.
  }
  if (!is_at_end_) load_window(offset);
  return !is_at_end_;
}

bool Tokenizer::open_enclosing() {
  const std::string& tags = stretch_.start_tags;
  // They have been parsed once already, so only their names can be in the way.
  if (!std::ranges::all_of(tags, is_ascii) || stretch_.depth >= limits::nesting_depth) return false;
  is_enclosing_ = true;
  load(tags, stretch_.begin);
  while (at_ < view_.size()) {
    if (start_tag() != Step::done) return false;
  }
  is_enclosing_ = false;
  markup_end_ = stretch_.begin;
  load({}, stretch_.begin);
  return true;
}

bool Tokenizer::pass_prolog() {
  load({}, stretch_.begin);
  for (;;) {
    const std::size_t declaration = at_ = length_of_declaration(view_);
    const Step step = declaration == npos ? Step::needs_more : pass_misc(false);
    const bool is_at_root = step == Step::done && (is_letter(view_[at_ + 1]) || view_[at_ + 1] == '_');
    at_ = is_at_root ? declaration : 0;
    if (is_at_root) return pass_misc(true) == Step::done;
    if (step != Step::needs_more || (declaration == npos && view_.size() > 4096) || !read_on()) return false;
  }
}

/// White space, comments and instructions. It is done at any other markup.
Tokenizer::Step Tokenizer::pass_misc(bool reports) {
  for (;;) {
    at_ = skip_spaces(at_);
    if (at_ < view_.size() && view_[at_] != '<') return Step::gives_up;
    if (at_ + 3 > view_.size()) return Step::needs_more;
    if (view_[at_ + 1] != '?' && view_.substr(at_, 3) != "<!-") return Step::done;
    if (const Step step = rare_markup(reports); step != Step::done) return step;
  }
}

/// It is done at the end of the root.
Tokenizer::Step Tokenizer::content() {
  do {
    if (at_ == view_.size()) return Step::needs_more;
    Step step = view_[at_] == '<' ? Step::done : characters();
    if (step != Step::done) return step;
    if (at_ + 1 == view_.size()) return Step::needs_more;
    const char kind = view_[at_ + 1];
    step = kind == '/' ? end_tag() : (kind == '!' || kind == '?' ? rare_markup(true) : start_tag());
    if (step != Step::done) return step;
  } while (!tables_->open.empty());
  return Step::done;
}

Tokenizer::Step Tokenizer::characters() {
  const ByteClasses& classes = tables_->classes;
  bool is_plain = true;
  std::size_t end = classes.find<&ByteBlock::markup>(at_);
  for (; end < view_.size() && view_[end] != '<'; end = classes.find<&ByteBlock::markup>(end + 1))
    is_plain = is_plain && (view_[end] == '"' || view_[end] == '\'');
  if (end >= view_.size()) return Step::needs_more;
  std::string_view text{view_.data() + at_, end - at_};
  if (!is_plain) {
    std::string& decoded = tables_->decoded[0];
    decoded.clear();
    if (!decode_xml(text, XmlPlaceOfText::content, decoded)) return Step::gives_up;
    text = decoded;
  }
  at_ = end;
  handler_.text({text, locate_text_});
  return Step::done;
}

std::size_t Tokenizer::skip_spaces(std::size_t at) const {
  while (at < view_.size() && is_space(view_[at])) ++at;
  return at;
}

Position Tokenizer::locate(std::size_t at) {
  if (is_enclosing_) return text_.locate(stretch_.begin);
  Position position = text_.last_located();
  const std::uint64_t offset = view_offset_ + at;
  if (position.offset < view_offset_ || position.offset > offset || !text_.has_plain_lines())
    return text_.locate(offset);
  tables_->classes.count(position.offset - view_offset_, at, position.line, position.column);
  position.offset = offset;
  text_.skip_to(position);
  return position;
}

Tokenizer::Step Tokenizer::start_tag() {
  Tables& tables = *tables_;
  std::size_t at = tables.classes.find<&ByteBlock::name_ends>(at_ + 1);
  if (at >= view_.size()) return Step::needs_more;
  const NameTable::Entry* name = tables.names.name({view_.data() + at_ + 1, at - at_ - 1});
  if (name == nullptr || tables.open.size() >= limits::nesting_depth) return Step::gives_up;
  tables.attributes.clear();
  tables.declarations.clear();
  const std::size_t bindings = tables.bindings.size();
  if (view_[at] != '>') {
    if (const Step step = read_attributes(at); step != Step::done) return step;
    if (!bind_prefixes() || !resolve_attributes()) return unbind(bindings), Step::gives_up;
  }
  const NameTable::Entry& prefix = *name->prefix;
  if (prefix.space == nullptr && !prefix.text.empty()) return unbind(bindings), Step::gives_up;
  const XmlElement element{
      {prefix.space == nullptr ? std::string_view{} : prefix.space->text, name->local, prefix.text},
      tables.attributes,
      tables.declarations,
      locate(at_)};
  tables.open.push_back({name, bindings, element.position.line});
  markup_end_ = view_offset_ + at;
  const bool is_empty = view_[at] == '/';
  at_ = at + (is_empty ? 2 : 1);
  is_enclosing_ ? handler_.enclose(element) : handler_.start(element);
  if (is_empty) close(at_);
  return Step::done;
}

/// Leaves `at` on the `>` or `/>`.
Tokenizer::Step Tokenizer::read_attributes(std::size_t& at) {
  Tables& tables = *tables_;
  for (tables.written.clear();;) {
    const std::size_t start = skip_spaces(at);
    if (start == view_.size() || (view_[start] == '/' && start + 1 == view_.size())) return Step::needs_more;
    const bool has_space = std::exchange(at, start) < start;
    if (view_[at] == '>' || (view_[at] == '/' && view_[at + 1] == '>')) return Step::done;
    const std::size_t name_end = tables.classes.find<&ByteBlock::name_ends>(at);
    const std::size_t equals = skip_spaces(std::min(name_end, view_.size()));
    at = equals == view_.size() ? equals : skip_spaces(equals + 1);
    if (at == view_.size()) return Step::needs_more;
    WrittenAttribute attribute{tables.names.name({view_.data() + start, name_end - start}), {}};
    const bool is_repeated = std::ranges::count(tables.written, attribute.name, &WrittenAttribute::name) > 0;
    if (!has_space || attribute.name == nullptr || is_repeated || view_[equals] != '=' ||
        tables.written.size() == most_attributes)
      return Step::gives_up;
    if (const Step step = read_value(at, attribute.value); step != Step::done) return step;
    tables.written.push_back(attribute);
  }
}

/// From the opening quote to behind the closing one.
Tokenizer::Step Tokenizer::read_value(std::size_t& at, std::string_view& value) {
  Tables& tables = *tables_;
  const char quote = view_[at];
  if (quote != '"' && quote != '\'') return Step::gives_up;
  bool is_plain = true;
  std::size_t end = tables.classes.find<&ByteBlock::value_stops>(at + 1);
  for (; end < view_.size() && view_[end] != quote;
       end = tables.classes.find<&ByteBlock::value_stops>(end + 1)) {
    if (view_[end] == '<') return Step::gives_up;
    is_plain = false;
  }
  if (end >= view_.size()) return Step::needs_more;
  value = {view_.data() + at + 1, end - at - 1};
  at = end + 1;
  if (is_plain) return Step::done;
  while (tables.decoded.size() <= tables.written.size()) tables.decoded.emplace_back();
  std::string& decoded = tables.decoded[tables.written.size()];
  decoded.clear();
  if (!decode_xml(value, XmlPlaceOfText::attribute, decoded)) return Step::gives_up;
  value = decoded;
  return Step::done;
}

/// Namespaces in XML 1.0, 3.
bool Tokenizer::bind_prefixes() {
  Tables& tables = *tables_;
  for (const auto& [name, value] : tables.written) {
    if (!name->declares) continue;
    const std::string_view prefix = name->prefix->text.empty() ? "" : name->local;
    const bool is_reserved =
        prefix == "xml" || prefix == "xmlns" || value == ns::xml || value == "http://www.w3.org/2000/xmlns/";
    if (is_reserved || (value.empty() && !prefix.empty())) return false;
    NameTable::Entry& bound = tables.names[prefix];
    const NameTable::Entry& space = tables.names[value];
    tables.bindings.push_back({&bound, &space, std::exchange(bound.space, &space)});
    tables.declarations.push_back({bound.text, space.text});
  }
  return true;
}

bool Tokenizer::resolve_attributes() {
  std::vector<XmlAttribute>& attributes = tables_->attributes;
  for (const auto& [name, value] : tables_->written) {
    if (name->declares) continue;
    const NameTable::Entry& prefix = *name->prefix;
    XmlName resolved{{}, name->local, prefix.text};
    if (!prefix.text.empty()) {
      if (prefix.space == nullptr) return false;
      resolved.space = prefix.space->text;
      const auto is_same = [&](const XmlAttribute& other) {
        return other.name.space.data() == resolved.space.data() && other.name.local == resolved.local;
      };
      if (std::ranges::any_of(attributes, is_same)) return false;
    }
    attributes.push_back({resolved, value});
  }
  return true;
}

Tokenizer::Step Tokenizer::end_tag() {
  const std::string& name = tables_->open.back().name->text;
  const std::size_t behind_name = at_ + 2 + name.size();
  if (behind_name >= view_.size()) return Step::needs_more;
  if (std::string_view{view_.data() + at_ + 2, name.size()} != name) return Step::gives_up;
  const std::size_t end = skip_spaces(behind_name);
  if (end == view_.size()) return Step::needs_more;
  if (view_[end] != '>') return Step::gives_up;
  close(end + 1);
  return Step::done;
}

void Tokenizer::close(std::size_t behind) {
  unbind(tables_->open.back().bindings);
  tables_->open.pop_back();
  least_depth_ = std::min(least_depth_, tables_->open.size());
  at_ = behind;
  markup_end_ = view_offset_ + behind;
  handler_.end(markup_end_);
}

void Tokenizer::unbind(std::size_t count) {
  for (std::vector<Binding>& bindings = tables_->bindings; bindings.size() > count; bindings.pop_back())
    bindings.back().prefix->space = bindings.back().hidden;
}

/// A comment, an instruction or a CDATA section.
Tokenizer::Step Tokenizer::rare_markup(bool reports) {
  const std::string_view rest = view_.substr(at_);
  const bool is_instruction = rest[1] == '?';
  const bool is_comment = rest.starts_with("<!-");
  const std::string_view open = is_instruction ? "<?" : (is_comment ? "<!--" : "<![CDATA[");
  const std::string_view close = is_instruction ? "?>" : (is_comment ? "--" : "]]>");
  if (!rest.starts_with(open)) return rest.size() < open.size() ? Step::needs_more : Step::gives_up;
  const std::size_t end = rest.find(close, open.size());
  const std::size_t length = end + close.size() + (is_comment ? 1 : 0);
  if (end == npos || length > rest.size())
    return rest.size() > limits::mebibyte ? Step::gives_up : Step::needs_more;
  std::string_view written = rest.substr(open.size(), end - open.size());
  const std::string_view target = is_instruction ? written.substr(0, written.find_first_of(" \t\r\n")) : "";
  if (is_instruction) {
    const NameTable::Entry* name = tables_->names.name(target);
    if (name == nullptr || !name->prefix->text.empty() || equal_ignoring_case(target, "xml"))
      return Step::gives_up;
    written.remove_prefix(std::min(written.find_first_not_of(" \t\r\n", target.size()), written.size()));
  }
  std::string& text = tables_->decoded[0];
  text.clear();
  if (rest[length - 1] != '>' || !decode_xml(written, XmlPlaceOfText::verbatim, text)) return Step::gives_up;
  at_ += length;
  if (!reports) return Step::done;
  if (is_instruction || is_comment) markup_end_ = view_offset_ + at_;
  if (is_instruction) handler_.instruction(target, text);
  if (is_comment) handler_.comment(text);
  if (!is_instruction && !is_comment) handler_.text({text, locate_text_});
  return Step::done;
}

Handover Tokenizer::hand_over() const {
  const std::vector<OpenElement>& open = tables_->open;
  Handover handover{.stretch = {view_offset_ + at_, stretch_.end, open.size(), {}, stretch_.end_tags},
                    .markup_end = markup_end_,
                    .is_behind_root = open.empty() && least_depth_ == 0};
  for (std::size_t depth = 0; depth < open.size(); ++depth) {
    std::string& tags = handover.stretch.start_tags.append("<").append(open[depth].name->text);
    const std::size_t last = depth + 1 < open.size() ? open[depth + 1].bindings : tables_->bindings.size();
    for (std::size_t index = open[depth].bindings; index < last; ++index) {
      const Binding& binding = tables_->bindings[index];
      append_xml_attribute(tags, binding.prefix->text.empty() ? "xmlns" : "xmlns:" + binding.prefix->text,
                           binding.space->text);
    }
    tags += '>';
    handover.lines.push_back(open[depth].line);
  }
  return handover;
}

}  // namespace sujet
