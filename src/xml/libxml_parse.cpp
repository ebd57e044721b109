#include "xml/libxml_parse.hpp"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <algorithm>
#include <cstring>
#include <vector>

#include "base/limits.hpp"
#include "text/message.hpp"
#include "text/skipping.hpp"
#include "text/text.hpp"
#include "xml/xml_errors.hpp"

namespace sujet {
namespace {

// The text is UTF-8 already, and the limits are ours. NOENT would load external entities, but
// Parse::entity() never hands one out.
constexpr int parser_options = XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC;

std::string_view view(const xmlChar* text) {
  return text == nullptr ? std::string_view{} : reinterpret_cast<const char*>(text);
}

std::string_view view(const xmlChar* text, std::ptrdiff_t size) {
  return {reinterpret_cast<const char*>(text), static_cast<std::size_t>(size)};
}

void free_context(xmlParserCtxt* context) {
  xmlFreeDoc(context->myDoc);
  xmlFreeParserCtxt(context);
}

/// One run of libxml2's SAX2 parser. It pulls its input: the push interface leaves carriage returns in
/// CDATA sections, and scans long text again for every piece.
class Parse {
 public:
  Parse(TextStream& text, const Handover& handover, Sequel sequel, XmlHandler& handler)
      : text_{text}, handler_{handler}, handover_{handover}, sequel_{sequel} {}

  /// Gives the offset of the next document, if there is one.
  std::optional<std::uint64_t> run() {
    static const bool initialised = (xmlInitParser(), true);
    static_cast<void>(initialised);
    xmlSAXHandler callbacks = make_callbacks();
    context_.reset(xmlCreateIOParserCtxt(&callbacks, this, on_read, nullptr, this, XML_CHAR_ENCODING_NONE));
    if (!context_) throw std::bad_alloc{};
    xmlCtxtUseOptions(context_.get(), parser_options);
    // The text is decoded already. Left to guess, libxml2 would decode it again, and print where that fails.
    context_->encoding = xmlCharStrdup("UTF-8");
    xmlParseDocument(context_.get());
    fence_.rethrow();
    if (next_document_) return next_document_;
    input_fence_.rethrow();
    // libxml2 takes a zero byte after the root for the end of the text.
    if (context_->wellFormed == 0 || offset() < std::min(text_.end(), stretch_.end)) {
      throw Error{say("not well-formed XML", "kein wohlgeformtes XML"), text_.locate(offset())};
    }
    return std::nullopt;
  }

 private:
  /// Runs a member function for libxml2, and stops the parser where it throws.
  template <auto member, class... Arguments>
  static void call(void* self, Arguments... arguments) noexcept {
    auto& parse = *static_cast<Parse*>(self);
    if (!parse.fence_.run([&] { (parse.*member)(arguments...); })) parse.stop();
  }

  template <auto look_up>
  static xmlEntity* on_entity(void* self, const xmlChar* name) noexcept {
    auto& parse = *static_cast<Parse*>(self);
    xmlEntity* entity = look_up(parse.context_->myDoc, name);
    if (parse.fence_.run([&] { parse.admit(entity); })) return entity;
    parse.stop();
    return nullptr;
  }

  static int on_read(void* self, char* buffer, int size) noexcept {
    auto& parse = *static_cast<Parse*>(self);
    if (parse.fence_.failed() || parse.next_document_) return 0;
    return static_cast<int>(parse.feed(buffer, static_cast<std::size_t>(size)));
  }

  std::size_t feed(char* buffer, std::size_t size) {
    const auto take = [&](std::string_view& tags, std::size_t filled) {
      const std::size_t count = tags.copy(buffer + filled, size - filled);
      tags.remove_prefix(count);
      return filled + count;
    };
    const std::size_t front = take(unfed_start_tags_, 0);
    const std::size_t wanted = std::min<std::uint64_t>(size - front, stretch_.end - fed_);
    // libxml2 reads ahead, so a fault in the bytes waits until it has parsed what came before.
    input_fence_.run([&] {
      while (text_.end() - fed_ < wanted && text_.more()) {
      }
    });
    const std::size_t count = text_.from(fed_).copy(buffer + front, wanted);
    fed_ += count;
    return fed_ == stretch_.end ? take(unfed_end_tags_, front + count) : front + count;
  }

  static xmlSAXHandler make_callbacks() {
    xmlSAXHandler callbacks{};
    callbacks.initialized = XML_SAX2_MAGIC;
    callbacks.startElementNs = call<&Parse::start_element>;
    callbacks.endElementNs = call<&Parse::end_element>;
    callbacks.characters = callbacks.ignorableWhitespace = callbacks.cdataBlock = call<&Parse::characters>;
    callbacks.comment = call<&Parse::comment>;
    callbacks.processingInstruction = call<&Parse::instruction>;
    callbacks.internalSubset = call<&Parse::start_dtd>;
    callbacks.entityDecl = call<&Parse::declare_entity>;
    callbacks.getEntity = on_entity<xmlGetDocEntity>;
    callbacks.getParameterEntity = on_entity<xmlGetParameterEntity>;
    callbacks.serror = call<&Parse::report>;
    return callbacks;
  }

  /// Unlike xmlStopParser(), this frees no buffer that the interrupted function still reads.
  void stop() {
    context_->disableSAX = 1;
    context_->wellFormed = 0;
  }

  /// How far the parser has come, entities aside. In the end tags round a stretch it is beyond that.
  [[nodiscard]] std::uint64_t reach() const {
    const xmlParserInput& input = *context_->inputTab[0];
    const std::uint64_t passed = input.consumed + static_cast<std::uint64_t>(input.cur - input.base);
    return stretch_.begin + passed - std::min<std::uint64_t>(passed, stretch_.start_tags.size());
  }

  [[nodiscard]] std::uint64_t offset() const { return std::min(reach(), stretch_.end); }

  [[nodiscard]] std::uint64_t start_tag_offset() const {
    const xmlParserInput& input = *context_->inputTab[0];
    const std::string_view passed = view(input.base, input.cur - input.base);
    const auto* bracket = static_cast<const char*>(memrchr(passed.data(), '<', passed.size()));
    if (context_->depth > 0 || bracket == nullptr) return offset();
    return offset() - static_cast<std::uint64_t>(passed.data() + passed.size() - bracket);
  }

  void start_element(const xmlChar* local, const xmlChar* prefix, const xmlChar* space, int declaration_count,
                     const xmlChar** declarations, int attribute_count, int /*defaulted*/,
                     const xmlChar** attributes) {
    const bool is_enclosing = enclosing_ < stretch_.depth;
    if (is_enclosing && !handover_.is_at_start) {
      lines_.push_back(handover_.is_behind_root ? 0 : handover_.lines.at(enclosing_));
      ++enclosing_;
      return;
    }
    const Position position = text_.locate(is_enclosing ? stretch_.begin : start_tag_offset());
    lines_.push_back(position.line);
    if (lines_.size() > limits::nesting_depth) throw too_deep(position);
    declarations_.clear();
    for (int i = 0; i < declaration_count; ++i, declarations += 2) {
      declarations_.push_back({view(declarations[0]), view(declarations[1])});
    }
    attributes_.clear();
    for (int i = 0; i < attribute_count; ++i, attributes += 5) {
      attributes_.push_back({{view(attributes[2]), view(attributes[0]), view(attributes[1])},
                             view(attributes[3], attributes[4] - attributes[3])});
    }
    markup_end_ = offset();
    const XmlElement element{{view(space), view(local), view(prefix)}, attributes_, declarations_, position};
    if (!is_enclosing) return handler_.start(element);
    ++enclosing_;
    handler_.enclose(element);
  }

  void end_element(const xmlChar* /*local*/, const xmlChar* /*prefix*/, const xmlChar* /*space*/) {
    lines_.pop_back();
    has_root_ended_ = lines_.empty();
    if (handover_.is_behind_root) return;
    markup_end_ = offset();
    if (reach() <= stretch_.end) handler_.end(markup_end_);
  }

  void characters(const xmlChar* text, int size) { handler_.text({view(text, size), locate_text_}); }

  void comment(const xmlChar* text) {
    markup_end_ = offset();
    handler_.comment(view(text));
  }
  void instruction(const xmlChar* target, const xmlChar* data) {
    markup_end_ = offset();
    handler_.instruction(view(target), view(data));
  }

  /// libxml2 keeps entities in a document's DTD, so one is made for them alone.
  void start_dtd(const xmlChar* name, const xmlChar* /*public_id*/, const xmlChar* /*system_id*/) {
    handler_.doctype();
    xmlSAX2StartDocument(context_.get());
    xmlSAX2InternalSubset(context_.get(), name, nullptr, nullptr);
  }

  void declare_entity(const xmlChar* name, int type, const xmlChar* public_id, const xmlChar* system_id,
                      xmlChar* content) {
    if (xmlGetPredefinedEntity(name) != nullptr) return;
    xmlSAX2EntityDecl(context_.get(), name, type, public_id, system_id, content);
  }

  void admit(const xmlEntity* entity) {
    if (entity == nullptr || entity->etype == XML_INTERNAL_PREDEFINED_ENTITY) return;
    if (entity->etype != XML_INTERNAL_GENERAL_ENTITY && entity->etype != XML_INTERNAL_PARAMETER_ENTITY) {
      throw Error{say("the entity \"{}\" is external, and external entities are never loaded; put its text "
                      "into the file",
                      "die Entität „{}“ ist extern, und externe Entitäten werden nie geladen; setzen Sie "
                      "ihren Text in "
                      "die Datei",
                      view(entity->name)),
                  text_.locate(offset())};
    }
    // A reference costs time even where it expands to nothing.
    expanded_ += static_cast<std::uint64_t>(entity->length) + 16;
    if (expanded_ > limits::entity_bytes + limits::entity_ratio * fed_ ||
        context_->depth > limits::entity_depth) {
      throw Error{say("the expansion of the entity \"{}\" is beyond the limit",
                      "die Ersetzung der Entität „{}“ überschreitet die Grenze", view(entity->name)),
                  text_.locate(offset())};
    }
  }

  void report(xmlError* error) {
    if (error->code == XML_ERR_NO_MEMORY) throw std::bad_alloc{};
    if (!is_fault(*error) || next_document_) return;
    if (has_root_ended_ && sequel_ == Sequel::allowed)
      next_document_ = find_next_document(text_, markup_end_);
    if (next_document_) return stop();
    const Position place = text_.locate(offset());
    // libxml2 counts lines from where it began.
    if (error->code == XML_ERR_TAG_NAME_MISMATCH && !lines_.empty())
      error->int1 = static_cast<int>(lines_.back());
    const bool at_end = offset() >= text_.end();
    if (offset() + 16 >= text_.end()) input_fence_.rethrow();
    throw Error{describe(*error, at_end && error->code != XML_ERR_TAG_NAME_MISMATCH), place};
  }

  TextStream& text_;
  XmlHandler& handler_;
  const Handover& handover_;
  /// Behind the root, an empty element stands for it.
  const XmlStretch stretch_ = handover_.is_behind_root
                                  ? XmlStretch{handover_.stretch.begin, handover_.stretch.end, 1, "<root/>",
                                               handover_.stretch.end_tags}
                                  : handover_.stretch;
  Sequel sequel_;
  std::uint64_t fed_ = stretch_.begin;
  std::string_view unfed_start_tags_ = stretch_.start_tags;
  std::string_view unfed_end_tags_ = stretch_.end_tags;
  std::size_t enclosing_ = 0;  ///< The start tags round the stretch that have been passed.
  bool has_root_ended_ = false;
  std::optional<std::uint64_t> next_document_;
  std::uint64_t expanded_ = 0;
  std::uint64_t markup_end_ = handover_.markup_end;
  const std::function<Position()> locate_text_ = [this] { return place_of_text(text_, markup_end_); };
  std::vector<std::uint32_t> lines_;  ///< Of the open elements.
  std::vector<XmlAttribute> attributes_;
  std::vector<XmlNamespace> declarations_;
  CallbackFence fence_;
  CallbackFence input_fence_;
  Handle<xmlParserCtxt, free_context> context_;
};

}  // namespace

std::optional<std::uint64_t> parse_with_libxml(TextStream& text, const Handover& handover, Sequel sequel,
                                               XmlHandler& handler) {
  return Parse{text, handover, sequel, handler}.run();
}

Position place_of_text(TextStream& text, std::uint64_t markup_end) {
  const std::uint64_t start = std::max(markup_end, text.last_located().offset);
  const std::string_view rest = text.from(start);
  const std::size_t found = rest.find_first_not_of(" \t\r\n", rest.starts_with('>') ? 1 : 0);
  return text.locate(start + std::min(found, rest.size()));
}

std::optional<std::uint64_t> find_next_document(const TextStream& text, std::uint64_t markup_end) {
  std::string_view rest = skip_space(text.from(markup_end));
  if (rest.starts_with("\xEF\xBB\xBF")) rest = skip_space(rest.substr(3));
  const bool starts_element = rest.size() > 1 && rest[0] == '<' && (is_letter(rest[1]) || rest[1] == '_');
  if (!starts_element && !rest.starts_with("<?xml ") && !rest.starts_with("<!DOCTYPE")) return std::nullopt;
  return text.end() - rest.size();
}

}  // namespace sujet
