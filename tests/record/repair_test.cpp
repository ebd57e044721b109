#include "record/samples.hpp"

namespace sujet::test {
namespace {

std::string for_ddb(const std::string& text, FixOptions options = {}) {
  options.profile = "ddb-record";
  return fixed(text, options);
}
std::string for_europeana(const std::string& text) { return fixed(text, {.profile = "europeana"}); }

const std::string music =
    "<skos:Concept rdf:about='http://e.example/n'><skos:prefLabel "
    "xml:lang='de'>N</skos:prefLabel></skos:Concept>";

}  // namespace

TEST(RecordRepair, RespellsALicenceAndChoosesNone) {
  const std::string ddb = nodes_xml(ddb_node("a"));
  const std::string edm = edm_record(title_and_type);
  for (const char* wrong : {"by/4.0", "by/4.0/deed.de", "by/4.0/ "}) {
    EXPECT_EQ(for_ddb(with(ddb, "by/4.0/", wrong)), ddb);
    EXPECT_EQ(for_europeana(with(with(edm, "by/4.0/", wrong), "http://creativecommons.org/l",
                                 "https://creativecommons.org/l")),
              edm);
  }
  for (const char* start : {">", " xml:lang='de'>"}) {
    const std::string text = start + by_licence + "</dcterms:license>";
    EXPECT_EQ(graph_of(for_ddb(with(ddb, " rdf:resource='" + by_licence + "'/>", text))), graph_of(ddb));
  }
  const std::string other = with(edm, "by/4.0/", "by/4.0/de/");
  EXPECT_EQ(for_europeana(other), other);
  const std::string unasked = with(ddb, "by/4.0/", "by/4.0");
  EXPECT_EQ(fixed(unasked), unasked);
}

TEST(RecordRepair, WritesTheMediaTypeInCapitals) {
  const std::string sound = edm_record(title_and_type + "<dc:format> Image</dc:format>");
  EXPECT_EQ(for_europeana(with(sound, "IMAGE", " Image")), sound);
  EXPECT_THAT(for_europeana(with(sound, "IMAGE", "Bild")), HasSubstr(">Bild<"));
  EXPECT_EQ(graph_of(for_europeana(converted(with(sound, "IMAGE", "image"), {.to = Format::turtle}))),
            graph_of(sound));
}

TEST(RecordRepair, SortsPropertiesWithTheirComments) {
  const std::string provider = "\n<!-- above -->\n<edm:provider>P</edm:provider> <!-- be\nhind -->";
  const auto view = [](const std::string& name) {
    return "\n<edm:hasView rdf:resource='http://e.example/" + name + "'/>";
  };
  const std::string bare = with(edm_record(title_and_type), "\n<edm:provider>P</edm:provider>", "");
  const std::string sound = with(with(bare, "r.jpg'/>", "r.jpg'/>" + provider), "M</edm:dataProvider>",
                                 "M</edm:dataProvider>" + view("1") + view("2"));
  const std::string mixed = with(with(bare, "/a'>", "/a'>" + provider + view("1")), "M</edm:dataProvider>",
                                 "M</edm:dataProvider>" + view("2"));
  EXPECT_EQ(for_europeana(mixed), sound);
}

TEST(RecordRepair, MovesNestedNodesBesideTheRecord) {
  const std::string inner =
      "<s:related><s:Concept rdf:about='#m&amp;'><s:prefLabel>a\n  "
      "b</s:prefLabel></s:Concept></s:related></skos:Concept>";
  const std::string text =
      edm_record(title_and_type + "<dc:subject xmlns:s='http://www.w3.org/2004/02/skos/core#'><!-- c -->" +
                 with(music, "</skos:Concept>", inner) + "</dc:subject><dc:format>" + music +
                 "</dc:format><dcterms:medium>" + music + "</dcterms:medium>");
  const std::string result = for_europeana(text);
  EXPECT_THAT(errors_in(result, "europeana"), IsEmpty());
  EXPECT_EQ(graph_of(result), graph_of(text));
  EXPECT_THAT(result, HasSubstr("<!-- c -->"));
  EXPECT_EQ(result.find(music), result.rfind(music));
}

TEST(RecordRepair, LeavesANodeThatWouldLoseItsLanguageOrHasNoUri) {
  for (const std::string& property :
       {"<dc:format xml:lang='de'>" + with(music, " xml:lang='de'", "") + "</dc:format>",
        "<dc:format>" + with(music, " rdf:about='http://e.example/n'", "") + "</dc:format>"}) {
    EXPECT_EQ(for_europeana(edm_record(title_and_type + property)), edm_record(title_and_type + property));
  }
}

TEST(RecordRepair, LeavesNodesNestedWhoseUriIsAPlaceholder) {
  const std::string bare = with(music, "http://e.example/n", "http://d-nb.info/gnd/");
  for (const std::string& properties :
       {"<dc:format>" + bare + "</dc:format>", "<dc:format>" + music + "</dc:format><dcterms:medium>" +
                                                   with(music, ">N<", ">M<") + "</dcterms:medium>"})
    EXPECT_EQ(for_europeana(edm_record(title_and_type + properties)),
              edm_record(title_and_type + properties));
}

TEST(RecordRepair, MovesNoPlaceWhereThatCostsATier) {
  const std::string place =
      "<edm:Place rdf:about='https://sws.geonames.org/2950159/' "
      "xmlns:g='http://www.w3.org/2003/01/geo/wgs84_pos#'><g:lat>52.5</g:lat><g:long>13.4</g:long>"
      "<skos:prefLabel xml:lang='de'>Berlin</skos:prefLabel></edm:Place>";
  const std::string properties =
      title_and_type + "<dc:subject rdf:resource='https://sws.geonames.org/2950159/'/>";
  EXPECT_THAT(for_europeana(edm_record(properties, place)), HasSubstr("<dcterms:spatial"));
  const std::string in_tier_b =
      edm_record(properties + "<dcterms:spatial xml:lang='de'>Mark</dcterms:spatial>", place);
  EXPECT_EQ(for_europeana(in_tier_b), in_tier_b);
}

TEST(RecordRepair, RemovesABlankLanguageRatherThanEmptyingIt) {
  const std::string sound = edm_record(title_and_type + "<dc:format>Holz</dc:format>");
  EXPECT_EQ(
      fixed(with(sound, "<dc:format>", "<dc:format xml:lang=' '>"), {.profile = "europeana", .syntax = true}),
      sound);
}

TEST(RecordRepair, RepairsPlacesAndTimesWhereTheyAre) {
  const auto graph_with = [](const std::string& properties) {
    return graph_of(nodes_xml(ddb_node("a", properties)));
  };
  const auto repaired = [](const std::string& properties, const FixOptions& options = {}) {
    return graph_of(for_ddb(nodes_xml(ddb_node("a", properties)), options));
  };
  const auto node = [](const std::string& link, const std::string& of_class, const std::string& about,
                       const std::string& text) {
    return "<dcterms:" + link + "><" + of_class + about + "><skos:prefLabel xml:lang='de'>" + text +
           "</skos:prefLabel></" + of_class + "></dcterms:" + link + ">";
  };
  EXPECT_EQ(repaired("<dcterms:spatial xml:lang='de'>Ulm; Bonn</dcterms:spatial><dcterms:temporal "
                     "xml:lang='de'> Barock</dcterms:temporal><dcterms:temporal/>",
                     {.literals = Kind::agent}),
            graph_with(node("spatial", "dcterms:Location", "", "Ulm") +
                       node("spatial", "dcterms:Location", "", "Bonn") +
                       node("temporal", "skos:Concept", "", "Barock")));
  const std::string berlin =
      node("spatial", "dcterms:Location", " rdf:about='https://d-nb.info/gnd/4005728-8'", "Berlin");
  EXPECT_EQ(repaired(with(berlin, "https:", "http:")), graph_with(berlin));
  const std::string as_time = with(berlin, "spatial", "temporal");
  const FixOptions linking{.link = true, .vocabulary = &example_vocabulary()};
  EXPECT_EQ(repaired(as_time, linking), graph_with(as_time));
  EXPECT_EQ(repaired("<dcterms:spatial>Musik</dcterms:spatial>", linking),
            graph_with("<dcterms:spatial>Musik</dcterms:spatial>"));
  EXPECT_EQ(repaired("<dc:subject>https://sws.geonames.org/1/</dc:subject>"),
            graph_with("<dcterms:spatial rdf:resource='https://sws.geonames.org/1/'/>"));
}

TEST(RecordRepair, KeepsTheCommentsInWhatItSplitsOrRemoves) {
  const std::string result = for_europeana(edm_record(
      title_and_type +
      "<dcterms:spatial>Ulm; <!-- a --><![CDATA[<!--Bonn-->]]></dcterms:spatial><dcterms:temporal><!-- b "
      "--></dcterms:temporal>"));
  EXPECT_THAT(
      result,
      HasSubstr(
          "Ulm</dcterms:spatial><dcterms:spatial>&lt;!--Bonn--&gt;</dcterms:spatial><!-- a --><!-- b -->"));
}

TEST(RecordRepair, GivesNoRecordThePlaceOfAnother) {
  const auto place = [](const std::string& name) {
    return "<dcterms:spatial><dcterms:Location rdf:about='https://d-nb.info/gnd/'><skos:prefLabel>" + name +
           "</skos:prefLabel></dcterms:Location></dcterms:spatial>";
  };
  const std::string text = nodes_xml(ddb_node("a", place("Ulm")) + ddb_node("b", place("")));
  EXPECT_EQ(for_ddb(text), text);
}

TEST(RecordRepair, RespellsWhatALicenceInherits) {
  const std::string own =
      "<cc:License rdf:about='#l'><odrl:inheritFrom "
      "rdf:resource='http://rightsstatements.org/vocab/InC/1.0/'/></cc:License>";
  const std::string sound = with(edm_record(title_and_type, own), by_licence, "#l");
  EXPECT_EQ(for_europeana(with(sound, "InC/1.0/", "InC/1.0")), sound);
}

TEST(RecordRepair, EachChangeHasItsLineInTheOriginal) {
  const std::string text = edm_record(
      "<edm:hasType>x</edm:hasType>\n<dc:title>Geige</dc:title>\n<dc:subject>a; b; c</dc:subject>\n"
      "<dcterms:spatial>ä</dcterms:spatial><dcterms:spatial>d; e</dcterms:spatial>\n<dc:type>" +
      music + "</dc:type>");
  Strings changes;
  std::string result;
  Output output = Output::string(result);
  const auto note = [&](const Change& change) {
    const Position& at = change.diagnostic.position;
    changes.push_back(std::to_string(at.line) + ":" + std::to_string(at.column) + " " + change.rule);
  };
  fix({Input::memory(text)}, FixTarget::document(output), {.on_change = note, .profile = "europeana"});
  EXPECT_THAT(changes, ElementsAre("3:1 property-order", "5:1 label-is-list", "6:37 label-is-list",
                                   "7:1 node-nested"));
}

}  // namespace sujet::test
