#include <rapidcheck.h>

#include <sstream>

#include "support.hpp"
#include "text/escape.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

/// Each subject's label, and "!" with the line for each unreadable document.
Strings read_from(const Input& input, const ReadOptions& options = {}, Summary* summary = nullptr) {
  Strings seen;
  const auto take = [&](const Document& document) {
    if (const auto& error = document.error())
      return seen.push_back("!" + std::to_string(error->position.line));
    for (const Subject& subject : subjects(document)) seen.push_back(subject.labels.at(0).text);
  };
  const Summary done = for_each_document({input}, take, options);
  if (summary != nullptr) *summary = done;
  return seen;
}

Strings read(const std::string& text, Summary* summary = nullptr) {
  return read_from(Input::memory(text), {}, summary);
}

Strings without_lines(Strings seen) {
  for (std::string& each : seen) each = each.starts_with('!') ? "!" : each;
  return seen;
}

std::string fault_in(const std::string& text, const ReadOptions& options = {}) {
  return error_of([&] { converted(text, {.to = Format::csv, .read = options}); });
}

std::string one_line(const std::string& text) { return replace_all(text, "\n", ""); }

std::string as_rdf(const std::string& term, const std::string& title = "") {
  return one_line(record_xml("<dc:subject>" + term + "</dc:subject><dc:title>" + title + "</dc:title>"));
}

/// Its prefix is declared on the envelope.
std::string as_loose_fields(const std::string& term, const std::string& title = "") {
  return "<thesis><d:subject>" + term + "</d:subject><d:title>" + title + "</d:title></thesis>";
}

std::string as_datacite(const std::string& term, const std::string& title = "") {
  return "<resource xmlns='http://datacite.org/schema/kernel-4'><subjects><subject>" + term +
         "</subject></subjects><title>" + title + "</title></resource>";
}

/// An envelope. Each record is on a line of its own, from the second on.
struct Wrapping {
  std::string head;
  std::string before;
  std::string behind;
  std::string foot;

  [[nodiscard]] std::string round(const Strings& payloads) const {
    std::string text = head + "\n";
    for (const std::string& payload : payloads) text += before + payload + behind + "\n";
    return text + foot;
  }
};

std::string dc_prefix() { return " xmlns:d='http://purl.org/dc/elements/1.1/'"; }

Wrapping oai() {
  return {"<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'" + dc_prefix() + "><ListRecords>",
          "<record><header><identifier>oai:x:1</identifier></header><metadata>", "</metadata></record>",
          "<resumptionToken/></ListRecords></OAI-PMH>"};
}

Wrapping static_repository() {
  return {
      "<Repository xmlns='http://www.openarchives.org/OAI/2.0/static-repository' "
      "xmlns:o='http://www.openarchives.org/OAI/2.0/'" +
          dc_prefix() + "><Identify><d:subject>no</d:subject></Identify><ListRecords>",
      "<o:record><o:header/><o:metadata>", "</o:metadata></o:record>", "</ListRecords></Repository>"};
}

Wrapping sru() {
  return {"<s:searchRetrieveResponse xmlns:s='http://www.loc.gov/zing/srw/'" + dc_prefix() + "><s:records>",
          "<s:record><s:recordSchema>x</s:recordSchema><s:recordData>", "</s:recordData></s:record>",
          "</s:records></s:searchRetrieveResponse>"};
}

Strings faults() {
  return {"\x0B",     "&#55349;",    "a & b",  "&nbsp;", "<br>",     "</x>",     "<x:y/>",
          "<a b=c/>", "<![CDATA[ x", "<!-- x", "<?pi x", "M\xFChle", "<a b='x>", "<?xml version='1.0'?>"};
}

std::string repaired(const std::string& text) {
  std::string result;
  Output output = Output::string(result);
  fix({Input::memory(text)}, FixTarget::document(output), {});
  return result;
}

}  // namespace

TEST(Envelopes, EachFaultyRecordCostsOneRecord) {
  check_property(
      [] {
        const Wrapping wrapping =
            std::array{oai, static_repository, sru}.at(*rc::gen::inRange<std::size_t>(0, 3))();
        std::string text = wrapping.head + "\n";
        Strings expected;
        for (int count = *rc::gen::inRange(1, 9); count > 0; --count) {
          const std::string term = "t" + std::to_string(count);
          const auto make =
              std::array{as_rdf, as_loose_fields, as_datacite}.at(*rc::gen::inRange<std::size_t>(0, 3));
          const int choice = *rc::gen::inRange(0, 5);
          const std::string filling(*rc::gen::element<std::size_t>(0, 0, 5000, 70'000), 'x');
          std::string record =
              wrapping.before +
              make(term, filling + (choice == 0 ? *rc::gen::elementOf(faults()) : "") + "@") +
              wrapping.behind;
          if (choice == 1) record.resize(record.rfind('@'));
          text += record + "\n";
          expected.push_back(choice < 2 ? "!" : term);
        }
        std::istringstream stream{text + wrapping.foot};
        Summary summary;
        RC_ASSERT(without_lines(read_from(Input::stream(stream), {}, &summary)) == expected);
        RC_ASSERT(summary.not_reached == 0U);
      },
      300);
}

TEST(Envelopes, ARecordMayBreakOffAtAnyTag) {
  const auto record = [](const std::string& name, const std::string& payload) {
    return "<record><header><identifier>oai:" + name + "</identifier></header><metadata>" + payload +
           "</metadata></record>\n";
  };
  for (const std::string& whole :
       {record("x", as_datacite("x")), record("x", as_loose_fields("x")), record("x", xml_text(as_rdf("x"))),
        std::string{"<record><header status='deleted'/></record>\n"}}) {
    for (std::size_t end = whole.find('<', 1); end != std::string::npos; end = whole.find('<', end + 1)) {
      const std::string page = join({oai().head, whole.substr(0, end), record("a", as_loose_fields("a")),
                                     record("b", as_loose_fields("b")), oai().foot},
                                    "");
      ConvertSummary summary;
      EXPECT_THAT(split(converted(page, {.to = Format::csv, .keep_going = true}, &summary), '\n'),
                  ElementsAre(testing::_, "memory,oai:a,concept,a,,,,,", "memory,oai:b,concept,b,,,,,", ""))
          << page;
      EXPECT_EQ(summary.unreadable, 1) << page;
    }
  }
  EXPECT_THAT(read(oai().round({record("a", as_rdf("a")), as_rdf("b")})), ElementsAre("a", "b"));
}

TEST(Envelopes, AFaultBesideTheRecordsCostsNone) {
  const std::string page = oai().round({as_rdf("a"), as_rdf("b")});
  EXPECT_THAT(read(replace_all(page, "<ListRecords>", "<request>a&b</request><ListRecords>")),
              ElementsAre("!1", "a", "b"));
  EXPECT_THAT(read(as_rdf("a") + "\nWarning\n" + as_rdf("b") + "\nWarning"),
              ElementsAre("a", "!2", "b", "!4"));
  EXPECT_THAT(read(replace_all(as_rdf("a"), "xmlns:dc=", "xmlns:dc ") + "\n" + as_rdf("b")),
              ElementsAre("!1", "b"));
  const std::string old = "<!-- " + oai().before + as_rdf("old") + oai().behind + " -->";
  EXPECT_THAT(read(oai().round({as_rdf("a", "&") + old, as_rdf("b")})), ElementsAre("!2", "b"));
}

TEST(Envelopes, JsonLinesMayHaveALineOfAnotherKind) {
  const std::string line = "{\"subjects\": [{\"subject\": \"a\"}]}\n";
  EXPECT_THAT(read(line + "<html>502</html>\n" + line), ElementsAre("a", "!2", "a"));
  Summary summary;
  read(R"({"data": [{"doi: "a"}, {"doi": "b"}]})", &summary);
  EXPECT_EQ(summary.not_reached, 1);
}

TEST(Envelopes, LinesStayRightBehindAFault) {
  const std::string page = oai().round(
      {as_rdf("a", "<![CDATA["), as_rdf("b"), as_rdf("c", "&"), as_rdf("d", "\xFF"), as_rdf("e")});
  EXPECT_THAT(read(page), ElementsAre(testing::StartsWith("!"), "b", "!4", "!5", "e"));
  EXPECT_EQ(findings_in(page).back().line, 6);
}

TEST(Envelopes, ThePageIsKnownToGoOnBehindItsLastBadRecord) {
  Wrapping page = oai();
  page.foot = "<resumptionToken>next</resumptionToken></ListRecords></OAI-PMH>";
  Summary summary;
  EXPECT_THAT(read(page.round({as_rdf("a"), "<cut>"}), &summary), ElementsAre("a", "!3"));
  EXPECT_THAT(kinds_of(summary.notes), ElementsAre("harvest-unfinished"));
}

TEST(Envelopes, ACutPageSaysThatItsRestWasNotReached) {
  const std::string page = oai().round({as_rdf("a"), as_rdf("b")});
  Summary summary;
  EXPECT_THAT(read(page.substr(0, page.rfind("<dc:title>")), &summary), ElementsAre("a", "!3"));
  EXPECT_EQ(summary.not_reached, 1);
}

TEST(Envelopes, ElementsBesideThePayloadArePassedOver) {
  const std::string beside = "<x:language xmlns:x='urn:x'>de</x:language><d:rights>free</d:rights>";
  Summary summary;
  EXPECT_THAT(
      read(oai().round({beside + as_datacite("a"), as_datacite("b") + beside + "<d:subject>c</d:subject>",
                        "<d:subject>d</d:subject>"}),
           &summary),
      ElementsAre("a", "b", "d"));
  EXPECT_THAT(kinds_of(summary.notes), ElementsAre("beside-payload"));
}

TEST(Envelopes, SruHasStringsDiagnosticsAndPages) {
  Wrapping page = sru();
  page.foot = "</s:records><s:nextRecordPosition>4</s:nextRecordPosition></s:searchRetrieveResponse>";
  const std::string diagnostic =
      "<diagnostic xmlns='http://www.loc.gov/zing/srw/diagnostic/'><uri>info:67</uri><message>Not in this "
      "schema</message></diagnostic>";
  const std::string text = page.round({xml_text(as_rdf("a;b")), diagnostic, xml_text("<cut>"), as_rdf("c")});
  Summary summary;
  EXPECT_THAT(read(text, &summary), ElementsAre("a;b", "!3", "!4", "c"));
  EXPECT_THAT(summary.failures.at(0).message.english, HasSubstr("info:67: Not in this schema"));
  EXPECT_THAT(kinds_of(summary.notes), ElementsAre("harvest-unfinished"));
  EXPECT_EQ(repaired(text), text);
}

TEST(Envelopes, NoRecordsMatchIsAnEmptyList) {
  Summary summary;
  EXPECT_THAT(read("<OAI-PMH><error code='noRecordsMatch'/></OAI-PMH>", &summary), IsEmpty());
  EXPECT_EQ(summary.skipped, 1);
  EXPECT_THAT(fault_in("<OAI-PMH><error code='badVerb'>no</error></OAI-PMH>"), HasSubstr("badVerb: no"));
}

TEST(Envelopes, DocumentsMayFollowEachOther) {
  const std::string declared = "<?xml version='1.0'?>\n";
  EXPECT_THAT(read(as_rdf("a") + as_datacite("b") + "\n<!-- c -->\xEF\xBB\xBF" + declared + as_rdf("c") +
                   declared + oai().round({as_rdf("d")})),
              ElementsAre("a", "b", "c", "d"));
  for (const std::string& head : {std::string{}, declared}) {
    for (const std::string& fault : faults()) {
      if (fault.starts_with("<?xml")) continue;
      const std::string bad = head + as_rdf("x", fault) + "\n";
      EXPECT_THAT(without_lines(read(join({bad, head, as_rdf("a"), "\n", bad, bad, head, as_rdf("b")}, ""))),
                  ElementsAre("!", "a", "!", "!", "b"))
          << fault << head;
    }
  }
  EXPECT_THAT(read(as_rdf("a").substr(0, as_rdf("a").rfind("<dc:title>")) + "\n" + as_rdf("b")),
              ElementsAre("!2", "b"));
  EXPECT_THAT(read(as_rdf("a") + "text"), ElementsAre("!1"));
  EXPECT_THAT(read("<?xml version='1.0' encoding='ISO-8859-1'?>" + as_rdf("a") + declared + as_rdf("ä")),
              ElementsAre("a", "!1"));
}

TEST(Envelopes, TheSoundRecordsOfAnyOfThemAreRepaired) {
  const std::string sound = "a</dc:subject><dc:subject>b";
  for (const Wrapping& wrapping : {oai(), sru(), Wrapping{}}) {
    EXPECT_EQ(repaired(wrapping.round({as_rdf("a; b"), as_rdf("a; b", "\x0B"), as_rdf("a; b")})),
              wrapping.round({as_rdf(sound), as_rdf("a; b", "\x0B"), as_rdf(sound)}));
  }
  std::string diff;
  Output output = Output::string(diff);
  fix({Input::memory(oai().round({as_rdf("a; b"), as_rdf("c", {"\0\xFF", 2})}))}, FixTarget::diff(output));
  EXPECT_THAT(diff, HasSubstr(sound));
  const std::string doctype = "<!DOCTYPE x [<!ENTITY e 'e'>]>";
  EXPECT_EQ(repaired(doctype + oai().round({as_rdf("a; b", "&e;"), as_rdf("a; b")})),
            doctype + oai().round({as_rdf(sound, "&e;"), as_rdf(sound)}));
}

TEST(Envelopes, AJsonListGoesOnBehindAFaultyElement) {
  const auto record = [](const std::string& term, const std::string& title = "1") {
    return R"({"titles": [{"title": )" + title + R"(}], "subjects": [{"subject": ")" + term + "\"}]}";
  };
  for (const std::string fault :
       {"\"a\x01]}\"", R"("\ud835")", R"("a "b" c")", "NaN", "1,", "\"M\xFChle\""}) {
    const std::string bad = record("x", fault);
    const std::string list = "[" + join({bad, record("a"), bad, bad, record("b"), bad}, ",") + "]";
    for (const std::string& text : {
             list,
             "{\"data\": " + list + "}",
             R"({"hits": {"hits": )" + list + ", \"total\": 6}}",
         })
      EXPECT_THAT(without_lines(read(text)), ElementsAre("!", "a", "!", "!", "b", "!")) << text;
    EXPECT_THAT(read(join({record("a"), bad, bad, record("b")}, "\n")), ElementsAre("a", "!2", "!3", "b"));
  }
}

TEST(Envelopes, EachFaultyLineCostsOneLine) {
  check_property([] {
    const Strings faulty{"<urn:s> <urn:p> null .",          "<urn:s> <urn:p> \"a\"",
                         "<urn:s> <urn:p> \"a .",           "<s> <urn:p> \"a\" .",
                         "<urn:s> <urn:p> \"a\" <urn:g> .", "<urn:s> <urn:p> \"\xFC\" .",
                         "<urn:s> <urn:p> \"a\" . x"};
    std::string text;
    std::string sound;
    std::vector<std::uint32_t> lines;
    for (std::uint32_t line = 1, count = *rc::gen::inRange(1U, 19U); line <= count; ++line) {
      const std::string filling(*rc::gen::element<std::size_t>(0, 0, 50'000), 'x');
      const bool is_faulty = *rc::gen::inRange(0, 3) == 0;
      const std::string own = is_faulty ? *rc::gen::elementOf(faulty)
                                        : "_:n <urn:p" + std::to_string(line) + "> \"" + filling + "\" .";
      text += own + "\n";
      is_faulty ? lines.push_back(line) : static_cast<void>(sound += own + "\n");
    }
    ConvertSummary summary;
    const ReadOptions read{.from = Format::ntriples, .split = true};
    RC_ASSERT(converted(text, {.to = Format::ntriples, .read = read, .keep_going = true}, &summary) == sound);
    std::vector<std::uint32_t> reported;
    for (const Diagnostic& failure : summary.failures) reported.push_back(failure.position.line);
    RC_ASSERT(reported == lines);
  });
}

TEST(Envelopes, AFaultyLineDoesNotPartItsRecord) {
  const std::string link = " <http://purl.org/dc/elements/1.1/subject> ";
  const std::string text = "<urn:1>" + link + "\"a\" .\n<urn:1>" + link + "null .\n<urn:1>" + link +
                           "\"b\" .\n<urn:2>" + link + "\"c\" .";
  Summary summary;
  EXPECT_THAT(read_from(Input::memory(text, "a.nt"), {.split = true}, &summary),
              ElementsAre("a", "b", "!2", "c"));
  EXPECT_EQ(summary.documents, 2);
  EXPECT_THAT(fault_in("<urn:s> <urn:p> <urn:o>\n", {.from = Format::ntriples, .split = true}),
              HasSubstr("1:1: the line is no whole statement"));
}

TEST(Detection, TellsTurtlesKinApart) {
  for (const auto& [text, format] : {std::pair{"<urn:s> <urn:p> 1 .", Format::turtle},
                                     {"# c\n<urn:s> <urn:p> \"{\"@de <urn:g> .", Format::nquads},
                                     {"PREFIX : <urn:a> :g { }", Format::trig}}) {
    std::vector<Format> told;
    for_each_document({Input::memory(text)},
                      [&](const Document& document) { told.push_back(document.format()); });
    EXPECT_THAT(told, ElementsAre(format));
  }
}

TEST(Detection, NoRecordOfAnotherKindPassesForAnEmptyOne) {
  const std::string lido = "<l:lido xmlns:l='http://www.lido-schema.org'><l:x/></l:lido>";
  const std::string tei = "<t:TEI xmlns:t='http://www.tei-c.org/ns/1.0'><t:x/></t:TEI>";
  for (const std::string& text : {tei, oai().round({tei}), "<export>" + as_rdf("a") + tei + "</export>"})
    EXPECT_THAT(fault_in(text), HasSubstr("this is TEI"));
  EXPECT_THAT(fault_in(tei, {.from = Format::datacite}), HasSubstr("this is TEI"));
  EXPECT_THAT(fault_in(lido, {.from = Format::datacite}), HasSubstr("this is lido, and not datacite"));
  EXPECT_THAT(fault_in(lido, {.from = Format::mods}), HasSubstr("holds no <mods>"));
  EXPECT_THAT(fault_in(oai().round({"<entry><d:title/><category term='a'/></entry>"})),
              HasSubstr("its subjects in <category>"));
  EXPECT_THAT(fault_in(R"({"DOI": "10.1/a", "subject": []})"), HasSubstr("this is Crossref"));
  EXPECT_THAT(fault_in(R"({"@context": {}})", {.from = Format::raid}), HasSubstr("this is jsonld"));
  for (const char* text : {R"({"doi": "10.1/a", "title": "T", "tags": ["a"]})",
                           R"({"identifier": "a", "title": "T", "date": "1"})"})
    EXPECT_THAT(fault_in(text), HasSubstr("this JSON is neither"));
}

}  // namespace sujet::test
