#include "harvest/harvest.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <thread>

#include "harvest/fetcher.hpp"
#include "harvest/page.hpp"
#include "harvest/page_folder.hpp"

namespace sujet::harvest {
namespace {

using std::to_string;
using std::chrono::seconds;

constexpr seconds longest_wait = std::chrono::hours{1};
constexpr unsigned most_empty_pages = 1000;

Message operator+(const Message& first, const Message& second) {
  return {first.english + second.english, first.in(Language::german) + second.in(Language::german)};
}

/// The forms are the English singular and plural, and the German ones.
Message counted(std::uint64_t count, const std::array<const char*, 4>& forms) {
  const std::size_t form = count == 1 ? 0 : 1;
  return {to_string(count) + ' ' + forms.at(form), to_string(count) + ' ' + forms.at(form + 2)};
}

/// A password must reach neither a log nor the folder.
std::string without_password(std::string url) {
  const std::size_t host = url.find("//") + 2;
  const std::size_t sign = url.rfind('@', url.find_first_of("/?", host));
  return sign == std::string::npos ? url : url.erase(host, sign + 1 - host);
}

Message error_in_words(const Page& page, const std::string& token) {
  const std::string said =
      page.error_code + (page.error_text.empty() ? "" : " (" + page.error_text.substr(0, 300) + ")");
  Message words{"the repository answers " + said, "die Schnittstelle antwortet " + said};
  if (page.error_code == "badResumptionToken") {
    return words +
           Message{": the token \"" + token + "\" has expired, so start again in a new folder",
                   ": Das Token „" + token + "“ ist abgelaufen; beginnen Sie in einem neuen Ordner von vorn"};
  }
  if (page.error_code != "cannotDisseminateFormat") return words;
  return words + Message{"; ?verb=ListMetadataFormats lists the values for --prefix",
                         "; ?verb=ListMetadataFormats nennt die Werte für --prefix"};
}

/// Empty for a page of the list.
Message fault_of(const Response& response, const Page& page) {
  if (!response.failure.english.empty()) return response.failure;
  if (response.status != 200)
    return {"the server answers HTTP " + to_string(response.status),
            "der Server antwortet HTTP " + to_string(response.status)};
  if (!page.is_oai) return {"the answer is not OAI-PMH", "die Antwort ist kein OAI-PMH"};
  if (!page.is_whole) return {"the answer breaks off", "die Antwort bricht ab"};
  if (!page.has_list)
    return {"the answer has no list of records", "die Antwort enthält keine Liste von Datensätzen"};
  return {};
}

class Harvester {
 public:
  Harvester(const Request& request, const std::string& folder, const Limits& limits, const Events& events)
      : request_{request},
        limits_{limits},
        events_{events},
        fetcher_{limits},
        folder_{folder, without_password(url_for({}))} {}

  Summary run() && {
    for (std::uint64_t number = 1; number <= folder_.size(); ++number) {
      const Page page = scan_page(folder_.read(number));
      // A power cut may have left it so. Only the last can be asked for again.
      if (!page.is_whole && number == folder_.size()) break;
      if (!page.is_whole)
        throw Error{ErrorKind::usage,
                    {.file = folder_.path_of(number),
                     .message = {"breaks off; remove it and the later pages",
                                 "bricht ab; entfernen Sie diese und die späteren Seiten"}}};
      count(page);
    }
    const std::uint64_t earlier = summary_.documents;
    while ((summary_.documents == 0 || !token_.empty()) && take_page()) events_.on_progress(progress());
    add_notes(earlier);
    summary_.headline = progress();
    return std::move(summary_);
  }

 private:
  [[nodiscard]] std::string url_for(const std::string& token) const {
    std::string url = request_.url.substr(0, request_.url.find('#'));
    if (!url.ends_with('?')) url += url.find('?') == std::string::npos ? '?' : '&';
    url += "verb=ListRecords";
    if (!token.empty()) return url + "&resumptionToken=" + fetcher_.escape(token);
    for (const auto& [name, value] : {std::pair{"&metadataPrefix=", request_.prefix},
                                      {"&set=", request_.set},
                                      {"&from=", request_.from},
                                      {"&until=", request_.until}}) {
      if (!value.empty()) url += name + fetcher_.escape(value);
    }
    return url;
  }

  [[nodiscard]] Diagnostic about_next_page(const Message& message) const {
    const std::string number = to_string(summary_.documents + 1);
    return {.file = without_password(request_.url),
            .message = Message{"page " + number + ": ", "Seite " + number + ": "} + message};
  }

  [[noreturn]] void stop(const Message& cause, bool can_go_on) const {
    Message message = cause;
    if (summary_.documents > 0)
      message = message + Message{"; saved so far: ", "; bisher gespeichert: "} + progress();
    if (summary_.documents > 0 && can_go_on)
      message =
          message + Message{"; the same command goes on from there", "; derselbe Aufruf macht dort weiter"};
    throw Error{ErrorKind::machine, about_next_page(message)};
  }

  /// A page of the list, or one with an error of OAI-PMH.
  std::pair<std::string, Page> fetch() {
    for (unsigned retry = 0;; ++retry) {
      Response response = fetcher_.get(url_for(token_));
      Page page = scan_page(response.body);
      const Message fault = fault_of(response, page);
      if (fault.english.empty() || (page.is_whole && !page.error_code.empty() && !response.may_pass))
        return {std::move(response.body), std::move(page)};
      // A page of maintenance may come with 200. As a first answer it more likely means a wrong URL.
      const bool is_garbled = response.status == 200 && response.failure.english.empty() &&
                              (page.is_oai || summary_.documents > 0);
      if (retry == limits_.retries || !(response.may_pass || is_garbled)) stop(fault, true);
      const seconds wait =
          response.retry_after > seconds{0} ? response.retry_after : seconds{1U << std::min(retry, 8U)};
      const std::string amount = to_string(wait.count());
      if (wait > longest_wait)
        stop(
            fault + Message{", and asks to wait " + amount + " s", " und bittet, " + amount + " s zu warten"},
            true);
      events_.on_warning(about_next_page(
          fault + Message{"; trying again in " + amount + " s", "; neuer Versuch in " + amount + " s"}));
      std::this_thread::sleep_for(wait);
    }
  }

  /// False where no further record matches the request.
  bool take_page() {
    const auto [text, page] = fetch();
    // Some repositories end a list that way, and some say so by mistake. Unsaved, it is asked for again.
    if (page.error_code == "noRecordsMatch") return false;
    if (!page.error_code.empty()) stop(error_in_words(page, token_), false);
    const Message loop{"the repository goes round in a loop: ", "die Schnittstelle dreht sich im Kreis: "};
    if (page.records > 0 && digests_.contains(page.digest))
      stop(loop + Message{"the token \"" + token_ + "\" gives an earlier page again",
                          "Das Token „" + token_ + "“ liefert eine frühere Seite noch einmal"},
           false);
    const std::string_view xml = std::string_view{text}.substr(0, page.end).substr(page.start);
    if (xml.size() < text.size())
      events_.on_warning(
          about_next_page({"the server has sent text before or behind the XML, which is left out",
                           "Der Server hat vor oder hinter dem XML Text gesendet, der entfällt"}));
    folder_.save(summary_.documents + 1, xml);
    const bool is_token_old = tokens_.contains(page.token);
    count(page);
    if (is_token_old)
      stop(loop + Message{"it has given the token \"" + token_ + "\" before",
                          "Sie hat das Token „" + token_ + "“ schon einmal genannt"},
           false);
    if (empty_pages_ >= most_empty_pages && !token_.empty())
      stop(loop + Message{"its pages stay empty", "Ihre Seiten bleiben leer"}, false);
    return true;
  }

  void count(const Page& page) {
    ++summary_.documents;
    summary_.records += page.records - page.deleted;
    summary_.deleted += page.deleted;
    empty_pages_ = page.records == 0 ? empty_pages_ + 1 : 0;
    if (page.announced > 0) announced_ = page.announced;
    digests_.insert(page.digest);
    tokens_.insert(token_ = page.token);
  }

  [[nodiscard]] Message progress() const {
    Message words = counted(summary_.documents, {"page", "pages", "Seite", "Seiten"}) + Message{", "} +
                    counted(summary_.records, {"record", "records", "Datensatz", "Datensätze"});
    if (summary_.deleted > 0)
      words = words + Message{" and " + to_string(summary_.deleted) + " deleted",
                              " und " + to_string(summary_.deleted) + " gelöschte"};
    if (announced_ > 0)
      words = words + Message{" of " + to_string(announced_) + " announced",
                              " von " + to_string(announced_) + " angekündigten"};
    return words;
  }

  void add_notes(std::uint64_t earlier) {
    if (summary_.documents == 0) {
      summary_.notes.push_back({"harvest-empty",
                                1,
                                true,
                                {"no record of the repository matches the request",
                                 "kein Datensatz der Schnittstelle passt zur Anfrage"}});
    } else if (!token_.empty()) {
      summary_.notes.push_back(
          {"harvest-end-doubtful",
           1,
           true,
           {"the repository promised a further page and then answered noRecordsMatch, so records may be "
            "missing; the same command asks for that page again",
            "die Schnittstelle hat eine weitere Seite angekündigt und dann noRecordsMatch geantwortet, daher "
            "fehlen womöglich Datensätze; derselbe Aufruf fragt erneut nach dieser Seite"}});
    } else if (earlier == summary_.documents) {
      summary_.notes.push_back(
          {"harvest-finished-before",
           1,
           true,
           {"this harvest had ended before, so nothing was fetched; for newer records name a new folder",
            "diese Abholung war schon beendet, daher wurde nichts geholt; nennen Sie für neuere Datensätze "
            "einen neuen Ordner"}});
    } else if (earlier > 0) {
      summary_.notes.push_back({"harvest-resumed",
                                earlier,
                                false,
                                {"pages from an earlier run: " + to_string(earlier),
                                 "Seiten aus einem früheren Lauf: " + to_string(earlier)}});
    }
    if (const std::uint64_t got = summary_.records + summary_.deleted; got < announced_) {
      summary_.notes.push_back(
          {"harvest-smaller",
           announced_ - got,
           true,
           {"the list has ended with fewer records than the repository announced",
            "die Liste endet mit weniger Datensätzen, als die Schnittstelle angekündigt hat"}});
    }
  }

  const Request& request_;
  const Limits& limits_;
  const Events& events_;
  Fetcher fetcher_;
  PageFolder folder_;
  Summary summary_;
  std::string token_;  ///< That of the next page.
  std::set<std::string> tokens_;
  std::set<std::size_t> digests_;
  std::uint64_t announced_ = 0;
  unsigned empty_pages_ = 0;  ///< In a row.
};

}  // namespace

Summary harvest(const Request& request, const std::string& folder, const Limits& limits,
                const Events& events) {
  return Harvester{request, folder, limits, events}.run();
}

}  // namespace sujet::harvest
