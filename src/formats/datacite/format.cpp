#include "formats/datacite/format.hpp"

#include "formats/block_writer.hpp"
#include "formats/datacite/editing.hpp"
#include "formats/datacite/into_xml.hpp"
#include "formats/datacite/json_reader.hpp"
#include "formats/datacite/xml_reader.hpp"
#include "formats/intake.hpp"
#include "json/json_writer.hpp"

namespace sujet {
namespace {

template <Format format>
Likeness detect_xml(const XmlElement& root) {
  return subject_format_of(root.name) == format ? Likeness::certain : Likeness::none;
}

template <Format format>
std::unique_ptr<XmlHandler> open_xml(Intake& intake) {
  return make_xml_record_reader(intake.start_record(format));
}

void read_json(const Json& value, Intake& intake) {
  SourceRecord& record = intake.start_record(Format::datacite_json);
  read_datacite_json(value, record);
  read_base64_subjects(value, record);
}

class XmlBlockWriter final : public BlockWriter {
 public:
  explicit XmlBlockWriter(Format format) : format_{format} {}

  [[nodiscard]] Json member(const std::vector<Subject>& subjects, Ledger& ledger) const override {
    return json_text("xml", datacite_xml(datacite_rows(subjects, format_, ledger), format_));
  }

  void add_to_record(TextEditor& editor, const std::vector<Subject>& subjects,
                     Ledger& ledger) const override {
    into_xml(editor, format_, subjects, ledger);
  }

 private:
  Format format_;
};

class JsonBlockWriter final : public BlockWriter {
 public:
  [[nodiscard]] Json member(const std::vector<Subject>& subjects, Ledger& ledger) const override {
    return json_array("subjects", datacite_json(datacite_rows(subjects, Format::datacite_json, ledger)));
  }

  void add_to_record(TextEditor& editor, const std::vector<Subject>& subjects,
                     Ledger& ledger) const override {
    const Json root = whole_json_record(editor.text(), datacite_json_format);
    SourceRecord existing{Format::datacite_json};
    read_datacite_json(root, existing);
    // Once there is `subjects`, nobody looks at those in `xml`. So they come along.
    SourceRecord encoded{Format::datacite_json};
    if (!subjects.empty()) read_base64_subjects(root, encoded);
    std::vector<Subject> all = subjects_in(encoded);
    all.insert(all.end(), subjects.begin(), subjects.end());
    const auto rows = datacite_rows(all, existing.format, ledger, {}, subjects_in(existing));
    if (!rows.empty()) append_to_member(editor, root, record_object(root), "subjects", datacite_json(rows));
  }
};

template <Format format>
std::unique_ptr<BlockWriter> make_xml_writer(const BlockSettings& /*settings*/) {
  return std::make_unique<XmlBlockWriter>(format);
}

std::unique_ptr<BlockWriter> make_json_writer(const BlockSettings& /*settings*/) {
  return std::make_unique<JsonBlockWriter>();
}

}  // namespace

constexpr FormatEntry datacite_format{
    .format = Format::datacite,
    .name = "datacite",
    .extensions = "",
    .holding = Holding::record,
    .reading = XmlReading{.detect = detect_xml<Format::datacite>, .open = open_xml<Format::datacite>},
    .writing = BlockWriting{.make = make_xml_writer<Format::datacite>,
                            .extension = ".xml",
                            .start = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<subjects "},
    .editing = &datacite_editing,
    .profile = "datacite",
    .advice = "",
};

constexpr FormatEntry openaire_format{
    .format = Format::openaire,
    .name = "openaire",
    .extensions = "",
    .holding = Holding::record,
    .reading = XmlReading{.detect = detect_xml<Format::openaire>, .open = open_xml<Format::openaire>},
    .writing = BlockWriting{.make = make_xml_writer<Format::openaire>,
                            .extension = ".xml",
                            .start = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<datacite:subjects "},
    .editing = &datacite_editing,
    .profile = "openaire",
    .advice = "",
};

constexpr FormatEntry datacite_json_format{
    .format = Format::datacite_json,
    .name = "datacite-json",
    .extensions = "",
    .holding = Holding::record,
    .reading =
        JsonReading{
            .detect = likeness_of_datacite, .read = read_json, .is_bare_subject = is_bare_datacite_subject},
    .writing = BlockWriting{.make = make_json_writer, .extension = ".json", .start = "{\n  \"subjects\": ["},
    .editing = Unsupported{},
    .profile = "datacite",
    .advice = "",
};

}  // namespace sujet
