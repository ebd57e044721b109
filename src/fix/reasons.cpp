#include "fix/reasons.hpp"

#include "check/rule_ids.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {

Repair::Reason emptied(Kind kind) {
  if (kind == Kind::place)
    return {rule::label_empty, say("removed the empty place", "leere Ortsangabe entfernt")};
  if (kind == Kind::time)
    return {rule::label_empty, say("removed the empty time", "leere Zeitangabe entfernt")};
  return {rule::label_empty, say("removed the empty subject", "leeres Schlagwort entfernt")};
}

Repair::Reason trimmed_label(std::string_view text, TermId label) {
  return {rule::label_untrimmed,
          say("removed the space around \"{}\"", "Leerraum um „{}“ entfernt", shorten(text)), label};
}

Repair::Reason unescaped_label(std::string_view text, TermId label) {
  return {rule::label_escaped,
          say("removed the leftover escaping from \"{}\"", "Reste der Maskierung aus „{}“ entfernt",
              shorten(text)),
          label};
}

Repair::Reason renamed(std::string_view rule, std::string_view old_id, std::string_view new_id) {
  return {rule, say("changed {} to {}", "{} in {} geändert", old_id, new_id)};
}

Repair::Reason tagged(std::string_view text, std::string_view language, TermId label) {
  return {rule::language_missing,
          say("gave \"{}\" the language {}", "„{}“ die Sprache {} gegeben", shorten(text), language), label};
}

Repair::Reason relabelled(std::string_view old_text, std::string_view new_text) {
  return {rule::uri_missing, say("changed the label \"{}\" to \"{}\"", "Bezeichnung „{}“ in „{}“ geändert",
                                 shorten(old_text), shorten(new_text))};
}

Repair::Reason linked(std::string_view label, std::string_view uri) {
  return {rule::uri_missing, say("linked \"{}\" to {}", "„{}“ mit {} verknüpft", shorten(label), uri)};
}

}  // namespace sujet
