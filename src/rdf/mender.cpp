#include "rdf/mender.hpp"

#include "base/limits.hpp"
#include "rdf/iri.hpp"
#include "text/message.hpp"

namespace sujet {

Notice Mender::notice_of(const Position& position, Message fault, const Message& reading) const {
  if (strict_) throw Error{std::move(fault), position};
  return {Notice::Kind::mended, position, std::move(fault) + " (" + reading + ")"};
}

void Mender::tolerate(const Position& position, Message fault, const Message& reading) const {
  sink_.notice(notice_of(position, std::move(fault), reading));
}

void Mender::tolerate_in_xml(const Position& position, Message fault, const Message& reading) const {
  Notice notice = notice_of(position, std::move(fault), reading);
  notice.breaks_xml = true;
  sink_.notice(notice);
}

void Mender::tolerate_value(std::string_view value, const Position& position, Message fault) const {
  Notice notice = notice_of(position, std::move(fault), say("read as that", "so gelesen"));
  notice.name = value;
  sink_.notice(notice);
}

std::string Mender::iri(std::string_view text, const Position& position) const {
  std::string mended = mend_iri(text);
  tolerate_value(
      text, position,
      say("the IRI \"{}\" has a space or another character that no IRI may hold; write \"{}\"",
          "der URI „{}“ enthält ein Leerzeichen oder ein anderes unzulässiges Zeichen; schreiben Sie „{}“",
          shorten(text, 120), shorten(mended, 140)));
  return mended;
}

std::string Mender::language_tag(std::string_view text, const Position& position) const {
  std::string mended = mend_language_tag(text);
  Message fault =
      say("\"{}\" is no language tag; write ", "„{}“ ist kein Sprachcode; schreiben Sie ", shorten(text));
  if (mended.empty() && !trim(text).empty()) {
    throw Error{std::move(fault) + say("one such as \"de\" or \"ger\"", "etwa „de“ oder „ger“"), position};
  }
  tolerate_value(text, position, std::move(fault) + say("\"{}\"", "„{}“", mended));
  return mended;
}

Error too_deep(const Position& position) {
  return Error{say("the nesting is deeper than the limit of {} levels",
                   "die Verschachtelung überschreitet die Grenze von {} Ebenen", limits::nesting_depth),
               position};
}

}  // namespace sujet
