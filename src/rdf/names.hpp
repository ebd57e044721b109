#pragma once

#include <string_view>

/// The IRIs that the code knows by name.
namespace sujet::ns {

using Iri = std::string_view;

constexpr Iri rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
constexpr Iri rdfs = "http://www.w3.org/2000/01/rdf-schema#";
constexpr Iri xsd = "http://www.w3.org/2001/XMLSchema#";
constexpr Iri xml = "http://www.w3.org/XML/1998/namespace";
constexpr Iri dc = "http://purl.org/dc/elements/1.1/";
constexpr Iri dcterms = "http://purl.org/dc/terms/";
constexpr Iri skos = "http://www.w3.org/2004/02/skos/core#";
constexpr Iri edm = "http://www.europeana.eu/schemas/edm/";
constexpr Iri sh = "http://www.w3.org/ns/shacl#";
constexpr Iri sujet = "urn:sujet:";

constexpr Iri rdf_type = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
constexpr Iri rdf_value = "http://www.w3.org/1999/02/22-rdf-syntax-ns#value";
constexpr Iri rdf_first = "http://www.w3.org/1999/02/22-rdf-syntax-ns#first";
constexpr Iri rdf_rest = "http://www.w3.org/1999/02/22-rdf-syntax-ns#rest";
constexpr Iri rdf_nil = "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil";
constexpr Iri rdf_lang_string = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";
constexpr Iri rdf_xml_literal = "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral";
constexpr Iri rdfs_label = "http://www.w3.org/2000/01/rdf-schema#label";
constexpr Iri rdfs_sub_class_of = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
constexpr Iri owl_imports = "http://www.w3.org/2002/07/owl#imports";
constexpr Iri xsd_any_uri = "http://www.w3.org/2001/XMLSchema#anyURI";
constexpr Iri xsd_string = "http://www.w3.org/2001/XMLSchema#string";

constexpr Iri dc_subject = "http://purl.org/dc/elements/1.1/subject";
constexpr Iri dc_identifier = "http://purl.org/dc/elements/1.1/identifier";
constexpr Iri dc_title = "http://purl.org/dc/elements/1.1/title";
constexpr Iri dc_description = "http://purl.org/dc/elements/1.1/description";
constexpr Iri dc_type = "http://purl.org/dc/elements/1.1/type";
constexpr Iri dcterms_abstract = "http://purl.org/dc/terms/abstract";
constexpr Iri dcterms_license = "http://purl.org/dc/terms/license";
constexpr Iri dcterms_is_referenced_by = "http://purl.org/dc/terms/isReferencedBy";
constexpr Iri dcterms_temporal = "http://purl.org/dc/terms/temporal";
constexpr Iri dcterms_subject = "http://purl.org/dc/terms/subject";
constexpr Iri dcterms_spatial = "http://purl.org/dc/terms/spatial";
constexpr Iri dcterms_title = "http://purl.org/dc/terms/title";
constexpr Iri dcterms_agent = "http://purl.org/dc/terms/Agent";
constexpr Iri dcterms_location = "http://purl.org/dc/terms/Location";
constexpr Iri skos_concept = "http://www.w3.org/2004/02/skos/core#Concept";
constexpr Iri skos_pref_label = "http://www.w3.org/2004/02/skos/core#prefLabel";
constexpr Iri skos_in_scheme = "http://www.w3.org/2004/02/skos/core#inScheme";
constexpr Iri skos_exact_match = "http://www.w3.org/2004/02/skos/core#exactMatch";
constexpr Iri skos_notation = "http://www.w3.org/2004/02/skos/core#notation";
constexpr Iri edm_provided_cho = "http://www.europeana.eu/schemas/edm/ProvidedCHO";
constexpr Iri edm_aggregated_cho = "http://www.europeana.eu/schemas/edm/aggregatedCHO";
constexpr Iri edm_is_shown_at = "http://www.europeana.eu/schemas/edm/isShownAt";
constexpr Iri edm_is_shown_by = "http://www.europeana.eu/schemas/edm/isShownBy";
constexpr Iri edm_has_view = "http://www.europeana.eu/schemas/edm/hasView";
constexpr Iri edm_object = "http://www.europeana.eu/schemas/edm/object";
constexpr Iri edm_rights = "http://www.europeana.eu/schemas/edm/rights";
constexpr Iri edm_type = "http://www.europeana.eu/schemas/edm/type";
constexpr Iri edm_time_span = "http://www.europeana.eu/schemas/edm/TimeSpan";
constexpr Iri edm_agent = "http://www.europeana.eu/schemas/edm/Agent";
constexpr Iri edm_place = "http://www.europeana.eu/schemas/edm/Place";
constexpr Iri odrl_inherit_from = "http://www.w3.org/ns/odrl/2/inheritFrom";

// What the subject formats say and SKOS cannot; ontologies/sujet.ttl defines them.
constexpr Iri sujet_keyword_of = "urn:sujet:keywordOf";
constexpr Iri sujet_raid_entry = "urn:sujet:RaidEntry";
constexpr Iri sujet_value_uri = "urn:sujet:valueURI";
constexpr Iri sujet_scheme_uri = "urn:sujet:schemeURI";
constexpr Iri sujet_scheme_name = "urn:sujet:subjectScheme";

}  // namespace sujet::ns
