#include "read/source_reader.hpp"

#include "formats/table.hpp"
#include "io/file_kinds.hpp"
#include "io/files.hpp"
#include "rdf/iri.hpp"
#include "read/detect.hpp"
#include "read/file_intake.hpp"
#include "read/json_documents.hpp"
#include "read/line_documents.hpp"
#include "read/xml_documents.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

Error not_metadata(Syntax syntax, std::string_view text) {
  const Position start{1, 1, 0};
  if (syntax == Syntax::empty) return Error{say("the file is empty", "die Datei ist leer"), start};
  if (syntax == Syntax::unknown) {
    return Error{say("this is no format that sujet can tell: neither XML nor Turtle nor JSON; "
                     "`ReadOptions::from` names the format",
                     "sujet erkennt das Format nicht: weder XML noch Turtle noch JSON; `ReadOptions::from` "
                     "nennt das Format"),
                 start};
  }
  const auto tag = lower(text.substr(0, 4096)).find("<title>");
  const std::string_view title =
      tag == std::string::npos ? "" : text.substr(tag + 7, text.find('<', tag + 7) - tag - 7);
  const std::string quoted = title.empty() ? "" : " (" + shorten(trim(title)) + ")";
  return Error{
      say("this is an HTML page{}, not metadata; a server may have sent an error page in place of the record",
          "das ist eine HTML-Seite{}, keine Metadaten; vielleicht hat ein Server statt des Datensatzes eine "
          "Fehlerseite geschickt",
          quoted),
      start};
}

/// The entry by which a format is read.
const FormatEntry& reading_entry_of(Format format) {
  const FormatEntry& entry = entry_of(format);
  const auto* other = entry.read_by<ReadAs>();
  return other == nullptr ? entry : entry_of(other->format);
}

Syntax syntax_of(const FormatEntry& format) {
  if (format.read_by<XmlReading>() != nullptr) return Syntax::xml;
  return format.read_by<JsonReading>() != nullptr ? Syntax::json : Syntax::other_text;
}

std::string base_for(const std::string& name, const std::string& working_folder) {
  if (contains(name, "./") || contains(name, "//")) return file_iri(absolute_path(name));
  return file_iri(name.starts_with('/') ? name : working_folder + name);
}

void read_other_text(TextStream& text, const Source& source, const ReadOptions& options,
                     PayloadListener& listener) {
  const std::string extension = extension_of(source.inner_name);
  const std::optional<Format> given = source.slice ? source.slice->format : options.from;
  const FormatEntry& format =
      given ? reading_entry_of(*given)
            : *detect(TextHead{telling_start(text.from(text.start())), extension, options.split}).format;
  const TextReading& reading = *format.read_by<TextReading>();
  if (options.split && reading.is_in_lines) return read_line_documents(text, format, listener);
  reading.read(text, listener.start_payload({}).start_statements(format.format));
  listener.end_payload({});
}

/// Tells the syntax, and has the reader of its envelopes find the documents. Throws Error.
void read_documents(Source& source, const ReadSettings& settings, FileIntake& intake) {
  const ReadOptions& options = settings.options;
  if (const auto kind = binary_kind(source.bytes->head()); !kind.empty()) {
    throw Error{say("this is no metadata, and no archive that sujet reads; its kind is: {}",
                    "das sind keine Metadaten und kein Archiv, das sujet liest; die Art der Datei ist: {}",
                    kind)};
  }
  if (is_binary_marc(source.bytes->head())) {
    throw Error{
        say("this is binary MARC (ISO 2709), which sujet does not read; export it as MARCXML, or "
            "convert it with MarcEdit or with yaz-marcdump",
            "das ist binäres MARC (ISO 2709), das sujet nicht liest; exportieren Sie es als MARCXML oder "
            "konvertieren Sie es mit MarcEdit oder mit yaz-marcdump")};
  }
  TextStream& text = intake.open_text();
  if (source.slice && entry_of(source.slice->format).read_by<TextReading>() != nullptr)
    return read_other_text(text, source, options, intake);
  const bool is_dictated = options.from && options.strict;
  const Syntax told =
      is_dictated ? Syntax::unknown : detect_syntax(text.from(text.start()), source.inner_name);
  const bool is_other = told == Syntax::empty || told == Syntax::unknown ||
                        (told == Syntax::html && extension_of(source.name).starts_with("htm"));
  const bool is_expected = is_dictated || !source.is_in_collection ||
                           has_metadata_extension(source.inner_name) ||
                           (told == Syntax::unknown && extension_of(source.inner_name) == "zip");
  if (is_other && !is_expected) return intake.remark(Remark::skipped);

  const FormatEntry* given = options.from ? &reading_entry_of(*options.from) : nullptr;
  switch (const Syntax syntax = given != nullptr && told != Syntax::html ? syntax_of(*given) : told) {
    case Syntax::xml:
      read_xml_documents(text, intake.mender(), {given, settings.finds_places}, intake);
      break;
    case Syntax::json: read_json_documents(text, given, settings, intake); break;
    case Syntax::other_text: read_other_text(text, source, options, intake); break;
    default:
      if (text.from(0).empty()) text.more();  // Bytes that are no text say more than that it is empty.
      throw not_metadata(syntax, text.from(0));
  }
  intake.warn_of_encoding();
}

}  // namespace

void validate(const ReadOptions& options) {
  if (options.from && entry_of(*options.from).read_by<Unsupported>() != nullptr)
    throw usage_error(say("{} is written, but not read", "{} wird geschrieben, aber nicht gelesen",
                          name_of(*options.from)));
  if (!options.base.empty() &&
      (!is_absolute_iri(options.base) || valid_utf8_length(options.base) < options.base.size())) {
    throw usage_error(say("the base \"{}\" is no absolute IRI, such as https://museum.example/",
                          "die Basis „{}“ ist kein absoluter URI wie https://museum.example/", options.base));
  }
}

bool is_plainly_no_metadata(const Source& source) {
  if (!source.is_in_collection || !source.bytes) return false;
  if (source.entry.type != Entry::Type::file || is_clutter(source.inner_name)) return true;
  // An archive that sujet cannot open may well hold metadata, so it is an error rather than clutter.
  const std::string_view kind = binary_kind(source.bytes->head());
  return !kind.empty() && !is_one_of(kind, "7-Zip RAR") && !has_metadata_extension(source.inner_name);
}

Remark cause_of_skipping(const Source& source) {
  const bool is_link =
      source.entry.type == Entry::Type::hard_link || source.entry.type == Entry::Type::symbolic_link;
  return is_link && !is_clutter(source.inner_name) ? Remark::link_not_followed : Remark::skipped;
}

bool may_hold_documents(const Source& source, const ReadOptions& options) {
  const std::string_view head = source.bytes->head();
  if (!binary_kind(head).empty() || is_binary_marc(head)) return false;
  const bool is_expected =
      !source.is_in_collection || has_metadata_extension(source.inner_name) || options.strict;
  if (is_all_space(head) || (options.from && is_expected)) return true;
  MemorySource bytes{head};
  const Syntax syntax = detect_syntax(TextStream{bytes}.from(0), source.inner_name);
  return syntax != Syntax::empty && syntax != Syntax::unknown && syntax != Syntax::html;
}

SourceReader::SourceReader(const ReadSettings& settings, DocumentSink& sink)
    : settings_{settings}, sink_{sink}, working_folder_{absolute_path("./")} {}

SourceOutcome SourceReader::read(Source& source) {
  SourceOutcome outcome;
  if (is_plainly_no_metadata(source)) {
    outcome.ledger.add(cause_of_skipping(source), source.name);
    return outcome;
  }
  sink_.start_source();
  if (source.failure) {
    sink_.fail(*source.failure, nullptr);
    return outcome;
  }
  // The members of an archive that a worker has opened share an ordinal, and go on counting documents.
  if (std::exchange(last_ordinal_, source.ordinal) != source.ordinal)
    labels_ = BlankLabels{settings_.first_ordinal + source.ordinal};
  if (source.slice) labels_ = BlankLabels{source.ordinal, source.slice->number};
  const std::string& base = settings_.options.base;
  FileIntake intake{source,
                    base.empty() ? base_for(source.name, working_folder_) : base,
                    {settings_, sink_, labels_, outcome}};
  try {
    read_documents(source, settings_, intake);
  } catch (const Error& error) {
    intake.break_off(error);
  }
  intake.finish();
  sink_.end_source();
  return outcome;
}

}  // namespace sujet
