#pragma once

#include "support.hpp"
#include "text/text.hpp"

// Sound whole records, for tests to change.

namespace sujet::test {

inline const std::string by_licence = "http://creativecommons.org/licenses/by/4.0/";

/// A node element that meets the DDB's minimum, with further properties.
inline std::string ddb_node(const std::string& id, const std::string& more = "") {
  return "<rdf:Description rdf:about='http://e.example/" + id +
         "'>\n<dcterms:isReferencedBy><dcat:CatalogRecord><dc:identifier>id-" + id +
         "</dc:identifier><dc:creator>DE-1</dc:creator></dcat:CatalogRecord></"
         "dcterms:isReferencedBy>\n<dc:title>Title " +
         id +
         "</dc:title><dc:type>Geige</dc:type><rdf:type rdf:resource='http://purl.org/dc/dcmitype/Text'/>\n"
         "<edm:isShownBy><edm:WebResource rdf:about='http://e.example/" +
         id + ".jpg'><dcterms:license rdf:resource='" + by_licence +
         "'/></edm:WebResource></edm:isShownBy>\n" + more + "\n</rdf:Description>";
}

/// A document that Europeana takes if the object's properties have a title and a theme. They are on line 3.
inline std::string edm_record(const std::string& properties, const std::string& beside = "") {
  return nodes_xml(
      "<edm:ProvidedCHO rdf:about='http://e.example/r'>\n" + properties +
      "\n<edm:type>IMAGE</edm:type>\n</edm:ProvidedCHO>\n" + beside +
      "<ore:Aggregation rdf:about='http://e.example/a'>\n<edm:aggregatedCHO "
      "rdf:resource='http://e.example/r'/>\n"
      "<edm:dataProvider>M</edm:dataProvider>\n<edm:isShownBy rdf:resource='http://e.example/r.jpg'/>\n"
      "<edm:provider>P</edm:provider>\n<edm:rights rdf:resource='" +
      by_licence + "'/>\n</ore:Aggregation>");
}

inline const std::string title_and_type =
    "<dc:title xml:lang='de'>Geige</dc:title><dc:type xml:lang='de'>Holz</dc:type>";

/// Fails the test where the text lacks the part.
inline std::string with(const std::string& text, std::string_view part, std::string_view replacement) {
  EXPECT_THAT(text, HasSubstr(part));
  return replace_all(text, part, replacement);
}

inline Strings errors_in(const std::string& text, const char* profile) {
  Strings rules;
  for (const Finding& finding : findings_in(text, {.profile = profile})) {
    if (finding.severity == Severity::error) rules.push_back(finding.rule);
  }
  return rules;
}

}  // namespace sujet::test
