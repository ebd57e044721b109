#include "read/envelope.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

bool is_of_sru(std::string_view space) {
  return contains(space, "://www.loc.gov/zing/srw") ||
         contains(space, "://docs.oasis-open.org/ns/search-ws/");
}

std::optional<Part> enter(const XmlElement& element, Part parent, ResponseFacts& facts) {
  const std::string_view name = element.name.local;
  if (!is_of_sru(element.name.space)) {
    // Saved without a namespace, a record is taken for one of OAI-PMH until this.
    return element.name.space.empty() && name == "recordData" ? std::optional{Part::slot} : std::nullopt;
  }
  if (name == "searchRetrieveResponse") {
    facts.page.repository = "SRU";
    return Part::response;
  }
  if (name == "records") {
    facts.is_page = true;
    return Part::list;
  }
  if (name == "record") return Part::record;
  if (name == "recordData") return Part::slot;
  if (name == "recordIdentifier") return Part::identifier;
  if (name == "diagnostics") return Part::wrapper;
  if (name == "diagnostic") return Part::complaint;
  if (parent == Part::complaint || is_one_of(name, "numberOfRecords nextRecordPosition recordPosition"))
    return Part::fact;
  // A payload that declares no namespace inherits this one.
  return parent == Part::slot || parent == Part::unknown ? std::nullopt : std::optional{Part::aside};
}

std::optional<Message> leave(std::string_view name, std::string_view text, ResponseFacts& facts) {
  HarvestPage& page = facts.page;
  const std::uint64_t number = whole_number(text);
  if (name == "numberOfRecords") page.announced = number;
  if (name == "recordPosition" && page.records == 1 && number > 1) page.asked_with = std::to_string(number);
  // On the last page some servers give 0, or the position behind the last.
  const bool is_in_list = number > 0 && (page.announced == 0 || number <= page.announced);
  if (name == "nextRecordPosition" && is_in_list) page.token = std::to_string(number);
  if (name == "uri") facts.error_code = text;
  if (name == "message" || name == "details")
    facts.error_text.append(facts.error_text.empty() ? "" : ", ").append(text);
  if (name != "diagnostic") return std::nullopt;
  return say("the server answered with the SRU diagnostic {}: {}",
             "der Server antwortete mit der SRU-Diagnose {}: {}",
             shorten(std::exchange(facts.error_code, {})), shorten(std::exchange(facts.error_text, {}), 200));
}

}  // namespace

constexpr Envelope sru_envelope{enter, leave};

}  // namespace sujet
