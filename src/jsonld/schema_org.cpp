#include "jsonld/schema_org.hpp"

#include <array>

#include "json/json_writer.hpp"
#include "rdf/prefixes.hpp"
#include "text/text.hpp"

namespace sujet::jsonld {
namespace {

/// The properties whose text is an IRI, and those whose text is a schema:Date.
constexpr std::string_view link_properties =
    "acquireLicensePage actionableFeedbackPolicy afterMedia archivedAt associatedDisease beforeMedia "
    "benefitsSummaryUrl codeRepository colleague colorSwatch constraintProperty contentUrl "
    "correctionsPolicy discussionUrl diseasePreventionInfo diseaseSpreadStatistics diversityPolicy "
    "diversityStaffingReport documentation downloadUrl duringMedia embedUrl ethicsPolicy gameLocation "
    "gettingTestedInfo hasGS1DigitalLink hasMap hasMolecularFunction healthPlanMarketingUrl image "
    "inCodeSet inDefinedTermSet installUrl isBasedOn isBasedOnUrl isInvolvedInBiologicalProcess "
    "isLocatedInSubcellularLocation isPartOf labelDetails layoutImage license logo mainEntityOfPage map "
    "maps masthead merchantReturnLink missionCoveragePrioritiesPolicy newsUpdatesAndGuidelines "
    "noBylinesPolicy originalMediaLink paymentUrl prescribingInfo productReturnLink "
    "publicTransportClosuresInfo publishingPrinciples quarantineGuidelines relatedLink replyToUrl sameAs "
    "schoolClosuresInfo screenshot sdLicense season serviceUrl shippingSettingsLink significantLink "
    "significantLinks speakable target targetUrl thumbnailUrl tourBookingPage trackingUrl travelBans "
    "unnamedSourcesPolicy url usageInfo verificationFactCheckingPolicy webFeed";
constexpr std::string_view date_properties =
    "applicationStartDate auditDate availabilityEnds availabilityStarts birthDate commentTime dateCreated"
    " dateDeleted dateIssued dateModified datePosted datePublished dateRead dateVehicleFirstRegistered "
    "deathDate dissolutionDate endDate exceptDate expectedArrivalFrom expectedArrivalUntil expires "
    "foundingDate guidelineDate lastReviewed legislationDate legislationDateOfApplicability "
    "legislationDateVersion merchantReturnDays modelDate observationDate orderDate paymentDueDate "
    "previousStartDate priceValidUntil productionDate purchaseDate releaseDate scheduledPaymentDate "
    "scheduledTime sdDatePublished startDate uploadDate validFrom validThrough validUntil "
    "vehicleModelDate";

constexpr auto plain_terms = std::to_array<KnownPrefix>({
    {"@vocab", "http://schema.org/"},
    {"id", "@id"},
    {"type", "@type"},
    {"HTML", "rdf:HTML"},
    {"schema", "http://schema.org/"},
    {"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
    {"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
    {"xsd", "http://www.w3.org/2001/XMLSchema#"},
    {"owl", "http://www.w3.org/2002/07/owl#"},
    {"dc", "http://purl.org/dc/elements/1.1/"},
    {"dct", "http://purl.org/dc/terms/"},
    {"dcterms", "http://purl.org/dc/terms/"},
    {"dcam", "http://purl.org/dc/dcam/"},
    {"dcmitype", "http://purl.org/dc/dcmitype/"},
    {"dctype", "http://purl.org/dc/dcmitype/"},
    {"dcat", "http://www.w3.org/ns/dcat#"},
    {"skos", "http://www.w3.org/2004/02/skos/core#"},
    {"foaf", "http://xmlns.com/foaf/0.1/"},
    {"bibo", "http://purl.org/ontology/bibo/"},
    {"prov", "http://www.w3.org/ns/prov#"},
    {"org", "http://www.w3.org/ns/org#"},
    {"odrl", "http://www.w3.org/ns/odrl/2/"},
    {"time", "http://www.w3.org/2006/time#"},
    {"vcard", "http://www.w3.org/2006/vcard/ns#"},
    {"void", "http://rdfs.org/ns/void#"},
    {"vann", "http://purl.org/vocab/vann/"},
    {"csvw", "http://www.w3.org/ns/csvw#"},
    {"qb", "http://purl.org/linked-data/cube#"},
    {"sosa", "http://www.w3.org/ns/sosa/"},
    {"ssn", "http://www.w3.org/ns/ssn/"},
    {"hydra", "http://www.w3.org/ns/hydra/core#"},
    {"sh", "http://www.w3.org/ns/shacl#"},
    {"xml", "http://www.w3.org/XML/1998/namespace"},
    {"prof", "http://www.w3.org/ns/dx/prof/"},
    {"doap", "http://usefulinc.com/ns/doap#"},
    {"eli", "http://data.europa.eu/eli/ontology#"},
    {"lrmoo", "http://iflastandards.info/ns/lrm/lrmoo/"},
    {"mo", "http://purl.org/ontology/mo/"},
    {"og", "http://ogp.me/ns#"},
    {"gs1", "https://ref.gs1.org/voc/"},
    {"unece", "http://unece.org/vocab#"},
    {"snomed", "http://purl.bioontology.org/ontology/SNOMEDCT/"},
    {"brick", "https://brickschema.org/schema/Brick#"},
    {"sarif", "http://sarif.info/"},
});

}  // namespace

bool is_schema_org(std::string_view address) {
  if (address.starts_with("www.")) address.remove_prefix(4);
  return is_one_of(address,
                   "schema.org schema.org/docs/jsonldcontext.json schema.org/docs/jsonldcontext.jsonld");
}

Json schema_org_context() {
  Json context = json_object("@context");
  for (const auto& [term, iri] : plain_terms)
    context.items.push_back(json_text(std::string{term}, std::string{iri}));
  for (const auto& [names, type] : {std::pair{link_properties, "@id"}, {date_properties, "schema:Date"}}) {
    for (const std::string_view name : split(names, ' ')) {
      context.items.push_back(
          json_object(std::string{name},
                      {json_text("@id", std::string{"schema:"}.append(name)), json_text("@type", type)}));
    }
  }
  return context;
}

}  // namespace sujet::jsonld
