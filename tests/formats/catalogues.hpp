#pragma once

#include <string>

// Records of the catalogue formats round some subjects, which start on line 2.

namespace sujet::test {

inline std::string lido_record(const std::string& subjects, const std::string& id = "17",
                               const std::string& object_type = "Geige") {
  return "<lido:lido xmlns:lido='http://www.lido-schema.org'><lido:lidoRecID lido:type='local'>" + id +
         "</lido:lidoRecID><lido:descriptiveMetadata><lido:objectClassificationWrap><lido:objectWorkTypeWrap>"
         "<lido:objectWorkType><lido:term>" +
         object_type +
         "</lido:term></lido:objectWorkType></lido:objectWorkTypeWrap></lido:objectClassificationWrap>"
         "<lido:objectRelationWrap><lido:subjectWrap><lido:subjectSet><lido:subject>\n" +
         subjects +
         "\n</lido:subject></lido:subjectSet></lido:subjectWrap></lido:objectRelationWrap>"
         "</lido:descriptiveMetadata></lido:lido>";
}

inline std::string mods_record(const std::string& subjects, const std::string& id = "17") {
  return "<mods xmlns='http://www.loc.gov/mods/v3'><recordInfo><recordIdentifier>" + id +
         "</recordIdentifier></recordInfo>\n" + subjects + "\n</mods>";
}

inline std::string marc_record(const std::string& fields, const std::string& id = "17") {
  return "<record xmlns='http://www.loc.gov/MARC21/slim'><controlfield tag='001'>" + id +
         "</controlfield>\n" + fields + "\n</record>";
}

/// Each subfield starts with its code.
inline std::string marc_field(const std::string& tag, char second_indicator,
                              std::initializer_list<std::string> subfields) {
  std::string field = "<datafield tag='" + tag + "' ind1=' ' ind2='" + second_indicator + "'>";
  for (const std::string& each : subfields)
    field += "<subfield code='" + each.substr(0, 1) + "'>" + each.substr(1) + "</subfield>";
  return field + "</datafield>";
}

inline std::string finding_aid(const std::string& units) {
  return "<ead xmlns='urn:isbn:1-931666-22-9'><archdesc level='fonds'><dsc>" + units +
         "</dsc></archdesc></ead>";
}

inline std::string ead_record(const std::string& terms, const std::string& id = "17") {
  return finding_aid("<c id='" + id + "'><controlaccess>\n" + terms + "\n</controlaccess></c>");
}

}  // namespace sujet::test
