#include <rapidcheck.h>

#include "formats/catalogues.hpp"
#include "support.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

std::string linked(const std::string& text) {
  return fixed(text, {.link = true, .vocabulary = &example_vocabulary()});
}

std::string datacite_record(const std::string& subjects, const std::string& kernel = "4") {
  return "<resource xmlns='http://datacite.org/schema/kernel-" + kernel + "'><subjects>" + subjects +
         "</subjects></resource>";
}

std::string lido_id(const std::string& name, const std::string& id) {
  return "<lido:" + name + R"( lido:type="http://terminology.lido-schema.org/lido00099" lido:source="GND">)" +
         "https://d-nb.info/gnd/" + id + "</lido:" + name + ">";
}

template <class Item>
Item any_of(const std::vector<Item>& items) {
  return *rc::gen::elementOf(items);
}

/// One subject in a format, of a label and an id that may each be empty.
using Spelling = std::string (*)(const std::string& label, const std::string& id, bool is_agent);

std::string attribute(const std::string& name, const std::string& value) {
  return value.empty() ? "" : " " + name + "='" + value + "'";
}

std::string in_lido(const std::string& label, const std::string& id, bool is_agent) {
  const std::string name = is_agent ? "lido:actorID" : "lido:conceptID";
  const std::string link = id.empty() ? "" : "<" + name + " lido:source='gnd'>" + id + "</" + name + ">";
  if (!is_agent)
    return "<lido:subjectConcept>" + link + "<lido:term>" + label + "</lido:term></lido:subjectConcept>";
  return "<lido:subjectActor><lido:displayActor>" + label + "</lido:displayActor>" +
         (id.empty() ? "" : "<lido:actor>" + link + "</lido:actor>") + "</lido:subjectActor>";
}

std::string in_mods(const std::string& label, const std::string& id, bool is_agent) {
  const std::string link = " authority='gnd'" + attribute("valueURI", id) + ">";
  return "<subject>" +
         (is_agent ? "<name" + link + "<namePart>" + label + "</namePart></name>"
                   : "<topic" + link + label + "</topic>") +
         "</subject>";
}

std::string in_marc(const std::string& label, const std::string& id, bool is_agent) {
  return marc_field(is_agent ? "600" : "650", '7',
                    {"a" + label, (id.empty() || contains(id, ":") ? "0" : "0(DE-588)") + id, "2gnd"});
}

std::string in_ead(const std::string& label, const std::string& id, bool is_agent) {
  const std::string name = is_agent ? "persname" : "subject";
  return "<" + name + " source='GND'" + attribute("authfilenumber", id) + ">" + label + "</" + name + ">";
}

std::string in_datacite(const std::string& label, const std::string& id, bool /*is_agent*/) {
  return "<subject subjectScheme='GND'" + attribute("valueURI", id) + ">" + label + "</subject>";
}

/// The labels but for their space and escaping, with the record of each.
Strings words_in(const std::string& text) {
  Strings words;
  for_each_document({Input::memory(text)}, [&](const Document& document) {
    for (const Subject& subject : subjects(document)) {
      for (const Label& label : subject.labels)
        words.push_back(search_key(replace_all(label.text, "amp;", "")));
    }
  });
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return words;
}

}  // namespace

TEST(HeadingRepair, AnIdIsAddedWhereTheSchemaWantsIt) {
  const std::string term = "<lido:term>Musik</lido:term>\r\n</lido:subjectConcept>";
  EXPECT_EQ(linked(replace_all(lido_record("<lido:subjectConcept>\r\n  " + term), ">\n", ">\r\n")),
            replace_all(lido_record("<lido:subjectConcept>\r\n  " + lido_id("conceptID", "4040802-4") +
                                    "\r\n  " + term),
                        ">\n", ">\r\n"));
  const std::string goethe =
      "<lido:subjectActor><lido:displayActor>Goethe, Johann Wolfgang von</lido:displayActor>";
  EXPECT_EQ(
      linked(lido_record(goethe + "</lido:subjectActor>")),
      lido_record(
          goethe + "<lido:actor>" + lido_id("actorID", "118540238") +
          "<lido:nameActorSet><lido:appellationValue>Goethe, Johann Wolfgang von</lido:appellationValue>"
          "</lido:nameActorSet></lido:actor></lido:subjectActor>"));
  EXPECT_THAT(linked("<lido xmlns='http://www.lido-schema.org'><subject><subjectConcept><term>Musik</term>"
                     "</subjectConcept></subject></lido>"),
              HasSubstr("<conceptID xmlns:lido=\"http://www.lido-schema.org\" lido:type="));
  EXPECT_EQ(
      linked(mods_record("<subject authority='gnd'><geographic valueURI='' >Berlin.</geographic></subject>")),
      mods_record("<subject authority='gnd'><geographic valueURI='https://d-nb.info/gnd/4005728-8' "
                  "authorityURI=\"https://d-nb.info/gnd/\" >Berlin.</geographic></subject>"));
  EXPECT_THAT(
      linked(marc_record(marc_field("650", '7', {"aMusik", "2gnd"}))),
      HasSubstr("Musik</subfield><subfield code=\"0\">(DE-588)4040802-4</subfield><subfield code='2'>"));
  EXPECT_EQ(linked(ead_record("<subject>Musik</subject>")),
            ead_record("<subject source=\"GND\" authfilenumber=\"4040802-4\">Musik</subject>"));
  EXPECT_THAT(linked(ead_record("<subject><part>Musik</part></subject>")),
              HasSubstr("identifier=\"https://d-nb.info/gnd/4040802-4\"><part>"));
}

TEST(HeadingRepair, NoIdIsAddedAgainstTheRecordOrItsSchema) {
  for (const std::string& text :
       {lido_record(in_lido("Berlin", "", false)), lido_record(in_lido("Musik", "", true)),
        mods_record("<subject authority='lcsh'><topic>Musik</topic></subject>"),
        mods_record("<subject><topic xml:lang='sv'>Musik</topic><temporal>Musik</temporal></subject>"),
        std::string{"<mods version='3.3'><subject><topic>Musik</topic></subject></mods>"},
        marc_record(marc_field("650", '0', {"aMusik"}) + marc_field("650", '4', {"aMusik", "xGeschichte"}) +
                    marc_field("653", '0', {"aMusik", "aTanz"}) +
                    marc_field("650", '4', {"aMusik", "0(DE-101)1"})),
        ead_record("<subject source='local'>Musik</subject><subject authfilenumber='7'>Musik</subject>"),
        ead_record("<geogname normal='Berlin (N.H.)'>Berlin</geogname>"),
        marc_record(marc_field("689", '0', {"Dg", "aBerlin", "9g:NH"})),
        lido_record("<lido:subjectPlace><lido:displayPlace>Berlin</"
                    "lido:displayPlace><lido:place><lido:partOfPlace>NH</lido:partOfPlace></lido:place></"
                    "lido:subjectPlace>"),
        mods_record(
            "<subject><hierarchicalGeographic><city>Berlin</city></hierarchicalGeographic></subject><subject "
            "xmlns:x='urn:x' x:href='https://own.example/1'><topic>Musik</topic></subject>"),
        std::string{"<mods xmlns:x='urn:x' x:schemaLocation='a "
                    "b/mods-3-3.xsd'><subject><topic>Musik</topic></subject></mods>"},
        mods_record("<subject><geographic>New Hampshire</geographic><geographic>Berlin</geographic></subject>"
                    "<subject><geographic>Berlin</geographic><geographicCode>US</geographicCode></subject>"),
        lido_record(in_lido("Musik</lido:term><lido:term>Tanz", "", false)),
        datacite_record("<subject>Musik</subject>", "3"),
        datacite_record("<subject valueUri='x:y'>Musik</subject>")})
    EXPECT_EQ(linked(text), text);
}

TEST(HeadingRepair, AnIdBecomesCanonicalAndCurrentInItsOwnForm) {
  const auto current = [](const std::string& text) {
    return fixed(text, {.vocabulary = &example_vocabulary()});
  };
  const std::string uri = "https://d-nb.info/gnd/118820591";
  for (const std::string old : {"160049261", "http://d-nb.info/gnd/160049261/about"}) {
    const std::string same_form = contains(old, ":") ? uri : "118820591";
    EXPECT_EQ(current(marc_record(in_marc("W", old, true))), marc_record(in_marc("W", same_form, true)));
    EXPECT_EQ(current(ead_record(in_ead("W", old, true))), ead_record(in_ead("W", same_form, true)));
    EXPECT_EQ(current(mods_record(in_mods("W", old, true))), mods_record(in_mods("W", uri, true)));
    EXPECT_EQ(current(datacite_record(in_datacite("W", old, true))),
              datacite_record(in_datacite("W", uri, true)));
  }
  EXPECT_THAT(current(lido_record(in_lido("W", "160049261", true))), HasSubstr("lido00099\">" + uri + "<"));
  const std::string wrong = ead_record(in_ead("W", "http://d-nb.info/gnd/160049262", true));
  EXPECT_EQ(current(wrong), wrong);
}

TEST(HeadingRepair, ALabelKeepsItsOtherBytes) {
  const auto label = [](const std::string& text) { return ead_record("<subject>" + text + "</subject>"); };
  EXPECT_EQ(fixed(label("\n B&#228;ren &#38; Wölfe\t")), label("B&#228;ren &#38; Wölfe"));
  EXPECT_EQ(fixed(label("Buch &amp;lt;Motiv&amp;gt;")), label("Buch &lt;Motiv&gt;"));
  EXPECT_EQ(fixed(label("<![CDATA[ a<b ]]>")), label("a&lt;b"));
  for (const char* kept : {" Musik <!-- geprüft -->", " <emph>Musik</emph> "})
    EXPECT_EQ(fixed(label(kept)), label(kept));
  const std::string title =
      mods_record("<subject><titleInfo><nonSort>The </nonSort><title>Times</title></titleInfo></subject>");
  EXPECT_EQ(fixed(title), title);
  const std::string in_entity =
      "<!DOCTYPE ead [<!ENTITY s '<subject> Musik </subject>'>]>" + ead_record("&s;");
  EXPECT_EQ(fixed(in_entity), in_entity);
}

TEST(HeadingRepair, AnEmptySubjectGoesWithTheWrappersThatNeedIt) {
  const auto unit = [](const std::string& inner) { return finding_aid("<c>" + inner + "</c>"); };
  const std::string empty = "<indexentry><subject> </subject></indexentry>";
  const std::string full = "<indexentry><subject>Musik</subject></indexentry>";
  EXPECT_EQ(fixed(unit("<index>" + empty + full + "</index>")), unit("<index>" + full + "</index>"));
  EXPECT_EQ(fixed(unit("<index>" + empty + empty + "</index>")), unit(""));
  EXPECT_EQ(fixed(unit("<index><head>Orte</head>" + empty + empty + "</index>")),
            unit("<index><head>Orte</head>" + empty + "</index>"));
  EXPECT_EQ(fixed("<ead><archdesc><index>" + empty + "</index><c/></archdesc></ead>"),
            "<ead><archdesc><c/></archdesc></ead>");
  EXPECT_THAT(fixed(lido_record(in_lido("", "", false))), HasSubstr("<lido:subjectWrap></lido:subjectWrap>"));
  EXPECT_EQ(fixed(mods_record("<subject><topic/></subject>\n<subject/>\n<note/>")), mods_record("<note/>"));
  const std::string linked_term = "<subject valueURI='https://own.example/1'><topic>Musik</topic>";
  EXPECT_EQ(fixed(mods_record(linked_term + "<topic/></subject>")), mods_record(linked_term + "</subject>"));
  EXPECT_THAT(fixed(marc_record(marc_field("650", '7', {"a", "2gnd"}) + marc_field("689", '0', {"a", "Ds"}))),
              Not(HasSubstr("datafield")));
  EXPECT_EQ(fixed(datacite_record("<subject/>")), datacite_record(""));
  EXPECT_THAT(fixed(datacite_record("<subject/>", "2.2")), Not(HasSubstr("subject")));
  for (const std::string& text : {marc_record(marc_field("650", '7', {"a", "0(DE-101)1"})),
                                  unit("<index><indexentry><subject/><ref>3</ref></indexentry></index>"),
                                  unit("<index><indexentry><subject/>" + full + "</indexentry></index>"),
                                  unit("<descgrp><head>Orte</head><index>" + empty + "</index></descgrp>"),
                                  mods_record("<subject xmlns:x='urn:x' x:href='#a'><name/></subject>"),
                                  std::string{"<mods><subject><topic/></subject></mods>"},
                                  mods_record("<subject><topic><!-- offen --></topic></subject>")})
    EXPECT_EQ(fixed(text), text);
}

TEST(HeadingRepair, ASecondFixChangesNothingAndNoTermIsLost) {
  const Strings labels{"",
                       " ",
                       "Musik",
                       " Musik\n",
                       "Berlin",
                       "Goethe, Johann Wolfgang von",
                       "Kunst &amp;amp;amp; Tanz",
                       "<![CDATA[ Tanz ]]>",
                       "Tanz<!-- ? --> ",
                       "&#160;Lied&#32;",
                       "a; b",
                       "Weizenbaum, Joseph."};
  const Strings ids{"",
                    "",
                    "",
                    " ",
                    "4040802-4",
                    " 160049261 ",
                    "11850391x",
                    "4040802-5",
                    "99999998-9",
                    "http://d-nb.info/gnd/4040802-4/",
                    "https://lobid.org/gnd/160049261",
                    " https://own.example/1"};
  using Wrap = std::string (*)(const std::string&);
  const std::vector<std::pair<Spelling, Wrap>> formats{
      {in_lido, [](const std::string& all) { return lido_record(all); }},
      {in_mods, [](const std::string& all) { return mods_record(all); }},
      {in_marc, [](const std::string& all) { return marc_record(all); }},
      {in_ead, [](const std::string& all) { return ead_record(all); }},
      {in_datacite, [](const std::string& all) { return datacite_record(all); }},
      {in_datacite, [](const std::string& all) {
         return "<resource xmlns='http://namespace.openaire.eu/schema/oaire/'><subjects "
                "xmlns='http://datacite.org/schema/kernel-4'>" +
                all + "</subjects></resource>";
       }}};
  for (const auto& format : formats) {
    int changed = 0;
    check_property([&] {
      std::string subjects;
      for (int count = *rc::gen::inRange(1, 6); count > 0; --count) {
        const std::string label = any_of(labels);
        subjects += format.first(label, any_of(ids), *rc::gen::arbitrary<bool>());
        subjects += any_of<std::string>({"", "\n  ", "<!-- -->"});
      }
      const std::string text = format.second(subjects) + "\n" + format.second(subjects);
      const std::string result = linked(text);
      changed += result == text ? 0 : 1;
      RC_ASSERT(words_in(result) == words_in(text));
      RC_ASSERT(!testing::Test::HasFailure());
    });
    EXPECT_GT(changed, 30);
  }
}

}  // namespace sujet::test
