#include "account/remark.hpp"

#include <algorithm>
#include <array>

namespace sujet {
namespace {

using Weight = RemarkWording::Weight;

constexpr auto wordings = std::to_array<RemarkWording>({
    {Remark::skipped, "skipped", Weight::note, "files skipped because they hold no metadata: {}",
     "Dateien, die übersprungen wurden, weil sie keine Metadaten enthalten: {}"},
    {Remark::no_document, "no-document", Weight::note, "files skipped because they hold no record: {}",
     "Dateien, die übersprungen wurden, weil sie keinen Datensatz enthalten: {}"},
    {Remark::excluded, "excluded", Weight::note, "files skipped because of `ReadOptions::exclude`: {}",
     "Dateien, die wegen `ReadOptions::exclude` übersprungen wurden: {}"},
    {Remark::link_not_followed, "link-not-followed", Weight::warning,
     "links in archives, which are skipped: {}; unpack the archive to have them read",
     "Links in Archiven, die übersprungen werden: {}; entpacken Sie das Archiv, damit sie gelesen werden"},
    {Remark::named_twice, "named-twice", Weight::warning, "files that were named again, and count once: {}",
     "Dateien, die mehrfach genannt wurden und nur einmal zählen: {}"},
    {Remark::output_not_read, "output-not-read", Weight::note,
     "files or folders skipped because the output goes there: {}",
     "Dateien oder Ordner, die übersprungen wurden, weil die Ausgabe dorthin geht: {}"},
    {Remark::not_reached, "not-reached", Weight::gap,
     "files that could not be read to their end, so that any records behind the fault were not reached: {}",
     "Dateien, die nicht bis zum Ende lesbar waren, sodass Datensätze hinter dem Fehler nicht erreicht "
     "wurden: {}"},
    {Remark::bytes_outside_archive, "bytes-outside-archive", Weight::gap,
     "archives with further bytes before their start or behind their end, which were not read: {}; unpack "
     "and pack them anew if two were joined",
     "Archive mit weiteren Bytes vor ihrem Anfang oder hinter ihrem Ende, die nicht gelesen wurden: {}; "
     "packen Sie sie neu, falls zwei aneinandergehängt wurden"},
    {Remark::links_cut, "links-cut", Weight::gap,
     "files in which `ReadOptions::split` parts records from the nodes that they refer to: {}",
     "Dateien, in denen `ReadOptions::split` Datensätze von den Knoten trennt, auf die sie verweisen: {}"},
    {Remark::encoding_doubtful, "encoding-doubtful", Weight::warning,
     "files that do not seem to be in the encoding that they declare: {}",
     "Dateien, die wohl nicht in der Kodierung stehen, die sie angeben: {}"},
    {Remark::rdf_name_unknown, "rdf-name-unknown", Weight::warning,
     "names that RDF does not have, read as ordinary properties or classes: {}",
     "Namen, die RDF nicht kennt und die als gewöhnliche Prädikate oder Klassen gelesen wurden: {}"},
    {Remark::subjects_alone, "subjects-alone", Weight::note,
     "records in LIDO, MODS, MARCXML or EAD, of which sujet reads only the subjects: {}",
     "Datensätze in LIDO, MODS, MARCXML oder EAD, von denen sujet nur die Schlagwörter liest: {}"},
    {Remark::part_not_read, "part-not-read", Weight::note,
     "further parts of subjects, which sujet does not read: {}",
     "weitere Bestandteile von Schlagwörtern, die sujet nicht liest: {}"},
    {Remark::subject_repeated, "subject-repeated", Weight::note,
     "subjects that repeat another of their record, and are written once: {}",
     "Schlagwörter, die ein anderes ihres Datensatzes wiederholen und nur einmal geschrieben werden: {}"},
    {Remark::field_left_out, "field-left-out", Weight::warning,
     "attributes and keys of subjects left out because their format does not have them: {}",
     "Attribute und Schlüssel von Schlagwörtern, die ausgelassen wurden, weil ihr Format sie nicht kennt: "
     "{}"},
    {Remark::provenance_left_out, "provenance-left-out", Weight::note,
     "elements whose edm:wasGeneratedBy or edm:confidenceLevel is left out, as the target has no place for "
     "it: {}",
     "Elemente, deren edm:wasGeneratedBy oder edm:confidenceLevel ausgelassen wurde, da das Zielformat "
     "keinen Platz dafür hat: {}"},
    {Remark::beside_payload, "beside-payload", Weight::warning,
     "subjects that are not read, as they stand in the envelope beside the record: {}",
     "Schlagwörter, die nicht gelesen werden, da sie im Umschlag neben dem Datensatz stehen: {}"},
    {Remark::document_without_subjects, "document-without-subjects", Weight::note,
     "documents without any subject: {}", "Dokumente ohne Schlagwort: {}"},
    {Remark::misspelt_subject, "misspelt-subject", Weight::gap,
     "values passed over because their property only looks like dc:subject: {}; write "
     "<http://purl.org/dc/elements/1.1/subject>",
     "Werte, die übergangen wurden, weil ihr Prädikat nur wie dc:subject aussieht: {}; schreiben Sie "
     "<http://purl.org/dc/elements/1.1/subject>"},
    {Remark::dcterms_subject, "dcterms-subject", Weight::gap,
     "subjects not checked, as they are dcterms:subject, and the DDB takes dc:subject: {}; "
     "`CheckOptions::profile` edm "
     "checks both",
     "nicht geprüfte Schlagwörter, da sie als dcterms:subject stehen und die DDB dc:subject erwartet: {}; "
     "`CheckOptions::profile` edm prüft beide"},
    {Remark::other_subject_link, "other-subject-link", Weight::gap,
     "subjects not checked, as they are stated by schema.org or DCAT, and the rules are for dc:subject: {}",
     "nicht geprüfte Schlagwörter, da sie mit schema.org oder DCAT angegeben sind und die Regeln für "
     "dc:subject gelten: {}"},
    {Remark::key_dropped, "key-dropped", Weight::warning,
     "keys of JSON-LD left out, as their context gives them no IRI or RDF has no place for them: {}",
     "Schlüssel von JSON-LD, die ausgelassen wurden, weil ihr Kontext ihnen keinen URI gibt oder RDF keinen "
     "Platz für sie hat: {}"},
    {Remark::value_dropped, "value-dropped", Weight::warning,
     "values of JSON-LD left out, as they belong to no node or are not valid in RDF: {}",
     "Werte von JSON-LD, die ausgelassen wurden, weil sie zu keinem Knoten gehören oder in RDF ungültig "
     "sind: {}"},
    {Remark::shape_term_unknown, "shape-term-unknown", Weight::warning,
     "terms in the shapes that check nothing, as SHACL does not have them or not in that place: {}",
     "Begriffe in den Shapes, die nichts prüfen, da SHACL sie nicht oder nicht an dieser Stelle kennt: {}"},
    {Remark::shape_undefined, "shape-undefined", Weight::warning,
     "uses of a shape that is not defined, so that everything fits it: {}",
     "Verwendungen einer Shape, die nicht definiert ist, sodass alles sie erfüllt: {}"},
    {Remark::shape_path_missing, "shape-path-missing", Weight::warning,
     "values of sh:property without sh:path, which are applied to the node itself: {}",
     "Werte von sh:property ohne sh:path, die für den Knoten selbst gelten: {}"},
    {Remark::validator_missing, "validator-missing", Weight::warning,
     "constraint components that check nothing, as they lack a SPARQL validator: {}",
     "Constraint-Komponenten, die nichts prüfen, da ihnen ein SPARQL-Validator fehlt: {}"},
    {Remark::class_axiom_unseen, "class-axiom-unseen", Weight::warning,
     "rdfs:subClassOf statements among the shapes, where SHACL does not look for them: {}; name their file "
     "with "
     "`CheckOptions::background` too",
     "Aussagen mit rdfs:subClassOf unter den Shapes, wo SHACL sie nicht sucht: {}; nennen Sie ihre Datei "
     "auch mit "
     "`CheckOptions::background`"},
    {Remark::shape_met_no_node, "shape-met-no-node", Weight::warning,
     "shapes that met no node: {}; check their targets if they should have",
     "Shapes, die auf keinen Knoten trafen: {}; prüfen Sie ihre Ziele, falls das unerwartet ist"},
    {Remark::no_rule_applied, "no-rule-applied", Weight::gap, "documents in which no rule met a node: {}",
     "Dokumente, in denen keine Regel auf einen Knoten traf: {}"},
    {Remark::no_record, "no-record", Weight::gap, "documents in which no record was found: {}",
     "Dokumente, in denen kein Datensatz gefunden wurde: {}"},

    {Remark::records_merged, "records-merged", Weight::gap,
     "records that may be mixed up with others, as they, their catalogue records or their object types "
     "share one rdf:about: {}; "
     "`ReadOptions::split` checks each by itself",
     "Datensätze, die mit anderen vermischt sein können, da sie, ihre Katalogsätze oder ihre Objekttypen "
     "dasselbe rdf:about haben: {}; "
     "`ReadOptions::split` prüft jeden einzeln"},
    {Remark::own_catalogue_record, "own-catalogue-record", Weight::gap,
     "records whose provider and licences cannot be told, as their dcat:CatalogRecord has their own "
     "rdf:about: {}; give it another, or none",
     "Datensätze, deren Datengeber und Lizenzen unklar bleiben, da ihr dcat:CatalogRecord ihr eigenes "
     "rdf:about hat: {}; geben Sie ihm ein anderes oder keines"},
    {Remark::edm_as_ddb, "edm-as-ddb", Weight::warning,
     "documents in EDM that were checked as DDB-DC: {}; the profile for EDM is europeana",
     "Dokumente in EDM, die als DDB-DC geprüft wurden: {}; das Profil für EDM heißt europeana"},
    {Remark::not_as_delivered, "not-as-delivered", Weight::gap,
     "documents of which only the statements were checked: {}; Europeana takes RDF/XML alone, so check that "
     "too",
     "Dokumente, von denen nur die Aussagen geprüft wurden: {}; Europeana nimmt nur RDF/XML an, prüfen Sie "
     "daher auch dieses"},
    {Remark::not_split, "not-split", Weight::note,
     "`ReadOptions::split` does not apply, as Europeana takes or refuses each document whole",
     "`ReadOptions::split` gilt nicht, da Europeana jedes Dokument als Ganzes annimmt oder ablehnt"},
    {Remark::gnd_not_indexed, "gnd-not-indexed", Weight::note,
     "GND URIs not looked up, as the index has no GND records: {}",
     "GND-URIs, die nicht nachgeschlagen wurden, da der Index keine GND-Sätze enthält: {}"},
    {Remark::terms_unlinked, "terms-unlinked", Weight::note,
     "subjects without a URI: {}; sujet terms lists each different one in a table, with the likeliest GND "
     "ids",
     "Schlagwörter ohne URI: {}; sujet terms nennt jedes verschiedene in einer Tabelle, mit den "
     "wahrscheinlichsten GND-Nummern"},
    {Remark::placeholder_uri, "placeholder-uri", Weight::warning,
     "URIs that stand for no one term, being empty, a bare namespace, or labelled differently from record to "
     "record: {}; each record keeps its own label",
     "URIs, die keinen einzelnen Begriff bezeichnen, da sie leer, ein bloßer Namensraum oder je nach "
     "Datensatz verschieden benannt sind: {}; jeder Datensatz behält seine eigene Bezeichnung"},
    {Remark::label_of_no_record, "label-of-no-record", Weight::warning,
     "labels of such a URI left out, as nothing tells which record they belong to: {}",
     "Bezeichnungen eines solchen URIs, die ausgelassen wurden, da nicht erkennbar ist, zu welchem Datensatz "
     "sie gehören: {}"},
    {Remark::empty_subject, "empty-subject", Weight::note,
     "subjects left out, having no label, URI or code: {}",
     "ausgelassene Schlagwörter ohne Bezeichnung, URI und Notation: {}"},
    {Remark::other_statement, "other-statement", Weight::note,
     "further statements about subjects left out: {}", "ausgelassene weitere Aussagen über Schlagwörter: {}"},
    {Remark::heading_left_out, "heading-left-out", Weight::note,
     "labels of compound headings left out, as their parts are the subjects: {}",
     "ausgelassene Bezeichnungen von Schlagwortfolgen, deren Glieder die Schlagwörter sind: {}"},
    {Remark::kind_not_written, "kind-not-written", Weight::note,
     "agents, places and times that the target cannot tell from topics: {}",
     "Akteure, Orte und Zeiten, die das Zielformat nicht von Sachschlagwörtern unterscheidet: {}"},
    {Remark::label_not_written, "label-not-written", Weight::note,
     "labels left out, as a RAiD entry with an id has no key for one: {}",
     "ausgelassene Bezeichnungen, da ein RAiD-Eintrag mit id keine vorsieht: {}"},
    {Remark::label_made_up, "label-made-up", Weight::note,
     "subjects without a label, written with their code or URI as text: {}; `Options::vocabulary` fills in "
     "the labels that "
     "its index has",
     "Schlagwörter ohne Bezeichnung, mit Notation oder URI als Text geschrieben: {}; `Options::vocabulary` "
     "ergänzt "
     "die Bezeichnungen, die der Index enthält"},
    {Remark::uri_not_written, "uri-not-written", Weight::note,
     "URIs left out, as the target does not take them: {}",
     "ausgelassene URIs, die das Zielformat nicht annimmt: {}"},
    {Remark::uri_faulty, "uri-faulty", Weight::warning,
     "URIs left out, as they are not valid: {}; see sujet check, for RAiD with `CheckOptions::profile` "
     "raid-service",
     "ausgelassene ungültige URIs: {}; siehe sujet check, für RAiD mit `CheckOptions::profile` raid-service"},
    {Remark::scheme_not_written, "scheme-not-written", Weight::note, "scheme names or URIs left out: {}",
     "ausgelassene Namen oder URIs von Vokabularen: {}"},
    {Remark::code_not_written, "code-not-written", Weight::note,
     "classification codes left out, as the target has no place for them: {}",
     "ausgelassene Notationen, für die das Zielformat kein Feld hat: {}"},
    {Remark::code_faulty, "code-faulty", Weight::warning,
     "classification codes left out, as DataCite's schema takes only those that could be a URI: {}",
     "ausgelassene Notationen, da das DataCite-Schema nur solche annimmt, die ein URI sein könnten: {}"},
    {Remark::language_not_written, "language-not-written", Weight::note,
     "language tags left out, as the target has no code for them: {}",
     "ausgelassene Sprachangaben, für die das Zielformat keinen Code hat: {}"},
    {Remark::keyword_repeated, "keyword-repeated", Weight::note,
     "keywords left out, as they repeat a subject or another keyword: {}",
     "ausgelassene Stichwörter, die ein Schlagwort oder Stichwort wiederholen: {}"},
    {Remark::keyword_link_not_written, "keyword-link-not-written", Weight::note,
     "RAiD keywords that lose the tie to their entry: {}",
     "RAiD-Stichwörter, die den Bezug zu ihrem Eintrag verlieren: {}"},
    {Remark::notation_not_written, "notation-not-written", Weight::note,
     "bare notations left out of the keywords: {}", "nicht als Stichwort übernommene Notationen: {}"},
    {Remark::semicolon_splits, "semicolon-splits", Weight::warning,
     "labels with a semicolon, which OpenAIRE reads as several terms: {}",
     "Bezeichnungen mit Semikolon, die OpenAIRE als mehrere Begriffe liest: {}"},
    {Remark::character_replaced, "character-replaced", Weight::warning,
     "values in which a control character that XML cannot hold became a space: {}",
     "Werte, in denen ein in XML unzulässiges Steuerzeichen zum Leerzeichen wurde: {}"},
    {Remark::already_there, "already-there", Weight::note, "subjects that the record has already: {}",
     "Schlagwörter, die der Datensatz schon enthält: {}"},
    {Remark::field_derived, "field-derived", Weight::note,
     "Fields of Research derived from DDC numbers, by a broad, model-labelled concordance that a language "
     "model made and nobody has reviewed: {}",
     "aus DDC-Notationen abgeleitete Fields of Research, nach einer groben, von einem Modell erstellten "
     "Konkordanz: {}"},
    {Remark::field_not_found, "field-not-found", Weight::note,
     "DDC numbers that no Field of Research covers: {}",
     "DDC-Notationen ohne passendes Field of Research: {}"},
    {Remark::field_needs_mapping, "field-needs-mapping", Weight::note,
     "GND subjects that give no Field of Research, as no DDC number is known for them: {}; an index for "
     "`Options::vocabulary` "
     "with the GND or the table from GND to DDC has these numbers",
     "GND-Schlagwörter, die kein Field of Research ergeben, da keine DDC-Notation für sie bekannt ist: {}; "
     "ein Index für "
     "`Options::vocabulary` mit der GND oder der Konkordanz von GND zu DDC enthält diese Notationen"},
    {Remark::field_needs_uri, "field-needs-uri", Weight::note,
     "free terms that give no Field of Research: {}; sujet terms links them to the GND, and sujet vocab "
     "search finds a field by its "
     "name in an index with ANZSRC",
     "freie Begriffe, die kein Field of Research ergeben: {}; sujet terms verknüpft sie mit der GND, und "
     "sujet vocab search findet "
     "ein Fachgebiet in einem Index mit ANZSRC nach seinem Namen"},
    {Remark::field_from_science, "field-from-science", Weight::note,
     "Fields of Research derived from OECD Fields of Science, by a broad, model-labelled concordance that a "
     "language model made and nobody has reviewed: {}",
     "aus den Fields of Science der OECD abgeleitete Fields of Research, nach einer groben, von einem Modell "
     "erstellten Konkordanz: {}"},
    {Remark::science_not_found, "science-not-found", Weight::note,
     "OECD Fields of Science that no one Field of Research covers: {}",
     "Fields of Science der OECD ohne ein einzelnes passendes Field of Research: {}"},
    {Remark::mapped_added, "mapped-added", Weight::note, "subjects added from mappings: {}",
     "aus Konkordanzen ergänzte Schlagwörter: {}"},
    {Remark::schema_uri_updated, "schema-uri-updated", Weight::note,
     "outdated ids and schemaUris and missing keyword lists of the record rewritten, as the service refuses "
     "them: {}",
     "veraltete ids und schemaUris sowie fehlende keyword-Listen des Datensatzes ersetzt, da der Dienst sie "
     "ablehnt: {}"},
    {Remark::scheme_refused, "scheme-refused", Weight::warning,
     "entries that the RAiD service would refuse, as it accepts ANZSRC alone: {}; "
     "`SubjectOptions::raid_service` writes only "
     "what it accepts",
     "Einträge, die der RAiD-Dienst ablehnen würde, da er nur ANZSRC annimmt: {}; "
     "`SubjectOptions::raid_service` schreibt "
     "nur, was er annimmt"},
    {Remark::entry_refused, "entry-refused", Weight::warning,
     "entries of the record that the RAiD service would refuse, as it accepts ANZSRC alone: {}; remove them "
     "from it",
     "Einträge des Datensatzes, die der RAiD-Dienst ablehnen würde, da er nur ANZSRC annimmt: {}; entfernen "
     "Sie sie dort"},
    {Remark::id_missing, "id-missing", Weight::warning,
     "RAiD needs a Field of Research for the keywords; add one, such as `SubjectOptions::subject_id` 4302 "
     "for heritage, "
     "archive and museum studies. Blocks without one: {}",
     "RAiD braucht für die Stichwörter ein Field of Research; nennen Sie eines, etwa "
     "`SubjectOptions::subject_id` 4302 für "
     "Kulturerbe-, Archiv- und Museumskunde. Blöcke ohne ein solches: {}"},
    {Remark::literals_kept, "literals-kept", Weight::note,
     "literals kept, as each may be a topic or an agent: {}; `FixOptions::literals = topic` or "
     "`FixOptions::literals = agent` makes "
     "them typed nodes",
     "unveränderte Literale, da jedes Sachschlagwort oder Akteur sein kann: {}; `FixOptions::literals = "
     "topic` oder "
     "`FixOptions::literals = agent` macht typisierte Knoten daraus"},
    {Remark::edm_literals_kept, "edm-literals-kept", Weight::note,
     "literals kept, as EDM has no nodes without a URI: {}; `FixOptions::link` with `Options::vocabulary` "
     "gives them one where the GND "
     "has the term",
     "unveränderte Literale, da EDM keine Knoten ohne URI kennt: {}; `FixOptions::link` mit "
     "`Options::vocabulary` gibt ihnen einen, wo "
     "die GND den Begriff kennt"},
    {Remark::needs_vocabulary, "needs-vocabulary", Weight::note,
     "GND URIs that lack a class or label: {}; `Options::vocabulary` takes both from the GND",
     "GND-URIs ohne Klasse oder Vorzugsbezeichnung: {}; `Options::vocabulary` übernimmt beides aus der GND"},
    {Remark::table_without_decisions, "table-without-decisions", Weight::warning,
     "no row of the table has anything in the column uri",
     "keine Zeile der Tabelle hat etwas in der Spalte uri"},
    {Remark::row_met_no_term, "row-met-no-term", Weight::warning,
     "rows of the table that met no term without a URI in a record that fix can write: {}",
     "Zeilen der Tabelle, die in keinem Datensatz, den fix schreiben kann, auf einen Begriff ohne URI "
     "trafen: {}"},
    {Remark::row_not_applied, "row-not-applied", Weight::warning,
     "rows of the table whose term stays without a URI in some record, as the URI is of another kind or "
     "source, or has no place "
     "there: {}; sujet terms on the result lists them",
     "Zeilen der Tabelle, deren Begriff in manchem Datensatz ohne URI bleibt, da der URI von anderer Art "
     "oder Quelle ist oder dort "
     "keinen Platz hat: {}; sujet terms nennt sie für das Ergebnis"},
    {Remark::kind_assumed, "kind-assumed", Weight::warning,
     "terms that became concepts, as neither the column kind nor `Options::vocabulary` says what they are: "
     "{}",
     "Begriffe, die zu Sachschlagwörtern wurden, da weder die Spalte kind noch `Options::vocabulary` ihre "
     "Art nennt: {}"},
    {Remark::terms_not_writable, "terms-not-writable", Weight::warning,
     "documents into which sujet fix cannot write a URI, as they are JSON or plain Dublin Core: {}",
     "Dokumente, in die sujet fix keinen URI schreiben kann, da sie JSON oder einfaches Dublin Core sind: "
     "{}"},
    {Remark::links_not_writable, "links-not-writable", Weight::warning,
     "subjects to which sujet fix cannot give a URI, as they are stated by dcterms:subject outside EDM, by "
     "schema.org or by DCAT: {}; state them with dc:subject",
     "Schlagwörter, denen sujet fix keinen URI geben kann, da sie außerhalb von EDM als dcterms:subject oder "
     "mit schema.org oder DCAT angegeben sind: {}; geben Sie sie als dc:subject an"},
    {Remark::label_not_applied, "label-not-applied", Weight::warning,
     "terms that got their URI but keep their wording in some record, as it has them in several parts: {}",
     "Begriffe, die ihren URI erhielten, in manchem Datensatz aber ihren Wortlaut behalten, da er dort aus "
     "mehreren Teilen besteht: {}"},
    {Remark::label_shared, "label-shared", Weight::warning,
     "terms whose wording has changed, as they share their URI with another term and an RDF file has one "
     "label for it: {}",
     "Begriffe, deren Wortlaut sich geändert hat, da sie ihren URI mit einem anderen Begriff teilen und eine "
     "RDF-Datei dafür nur eine Bezeichnung hat: {}"},
    {Remark::rewritten, "rewritten", Weight::note,
     "documents in Turtle or JSON-LD written anew, without their comments, layout and own context: {}",
     "neu geschriebene Dokumente in Turtle oder JSON-LD, ohne Kommentare, Layout und eigenen Kontext: {}"},
    {Remark::not_rewritten, "not-rewritten", Weight::warning,
     "documents left as they are, since writing them anew would mix up the labels of a placeholder URI, or "
     "change a reference such as //host/path, or lose keys, text, digits or shared blank nodes of "
     "JSON-LD: {}",
     "unveränderte Dokumente, da ein Neuschreiben die Bezeichnungen eines Platzhalter-URIs vermischen, "
     "einen Verweis wie //host/pfad ändern oder Schlüssel, Text, Ziffern oder "
     "gemeinsame leere Knoten von JSON-LD verlieren würde: {}"},
    {Remark::not_editable, "not-editable", Weight::warning,
     "documents with faults that are not repaired, as these stand in escaped text or in an entity: {}; save "
     "them "
     "as plain XML first",
     "Dokumente mit Fehlern, die nicht repariert werden, da sie in maskiertem Text oder in einer Entität "
     "stehen: {}; "
     "speichern Sie sie zuerst als gewöhnliches XML"},
    {Remark::not_rdf, "not-rdf", Weight::warning,
     "documents left as they are, since fix does not repair plain JSON or plain Dublin Core: {}",
     "unveränderte Dokumente, da fix weder einfaches JSON noch einfaches Dublin Core repariert: {}"},
    {Remark::not_copied, "not-copied", Weight::warning,
     "links, special files and archives' comments left out of the output: {}",
     "Verknüpfungen, Spezialdateien und Archivkommentare, die in der Ausgabe fehlen: {}"},
});

static_assert(std::ranges::is_sorted(wordings, {}, &RemarkWording::remark) &&
                  static_cast<std::size_t>(wordings.back().remark) + 1 == wordings.size(),
              "each Remark has its row, in order");

}  // namespace

const RemarkWording& wording_of(Remark remark) { return wordings.at(static_cast<std::size_t>(remark)); }

std::optional<Remark> remark_of_kind(std::string_view kind) {
  const auto* found = std::ranges::find(wordings, kind, &RemarkWording::kind);
  return found == wordings.end() ? std::nullopt : std::optional{found->remark};
}

}  // namespace sujet
