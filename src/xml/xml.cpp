#include "xml/xml.hpp"

#include "text/message.hpp"
#include "xml/libxml_parse.hpp"
#include "xml/tokenizer.hpp"

namespace sujet {
namespace {

std::optional<std::uint64_t> parse(TextStream& text, const XmlStretch& stretch, Sequel sequel,
                                   XmlHandler& handler) {
  Tokenizer tokenizer{text, stretch, handler};
  const std::optional<Handover> rest = tokenizer.run();
  if (!rest) return std::nullopt;
  // This spares a file of many documents a parser for each.
  if (rest->is_behind_root && sequel == Sequel::allowed && stretch.end == XmlStretch::open_end) {
    if (const auto next = find_next_document(text, rest->markup_end)) return next;
  }
  return parse_with_libxml(text, *rest, sequel, handler);
}

}  // namespace

std::uint64_t start_of_xml(TextStream& text, const Mender* mender) {
  const std::string_view head = text.from(text.start());
  std::size_t start = head.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos || !head.substr(start).starts_with("<?xml ")) start = 0;
  if (start > 0 && mender != nullptr) {
    mender->tolerate_in_xml(
        text.locate(text.start() + start),
        say("there are blank lines or spaces before the XML declaration; remove them",
            "vor der XML-Deklaration stehen Leerzeilen oder Leerzeichen; entfernen Sie sie"),
        say("passed over", "übergangen"));
  }
  return text.start() + start;
}

void parse_xml(TextStream& text, XmlHandler& handler) {
  parse(text, {start_of_xml(text)}, Sequel::refused, handler);
}

std::optional<std::uint64_t> parse_first_xml(TextStream& text, const XmlStretch& stretch,
                                             XmlHandler& handler) {
  return parse(text, stretch, Sequel::allowed, handler);
}

}  // namespace sujet
