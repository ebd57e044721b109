#include "table/workbook_reader.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "io/unpacker.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "xml/xml_fragments.hpp"

// ECMA-376, part 1, 18: SpreadsheetML.

namespace sujet {
namespace {

constexpr std::size_t most_columns = 16384;

using Parts = std::map<std::string, std::string, std::less<>>;

Error no_workbook() {
  return Error{
      say("this is no workbook in Excel's format .xlsx; save the table as that, or as CSV",
          "das ist keine Arbeitsmappe im Excel-Format .xlsx; speichern Sie die Tabelle so oder als CSV")};
}

Parts unpack(std::string_view bytes) {
  Source archive;
  archive.read_from(std::make_unique<MemorySource>(bytes));
  Parts parts;
  for (Unpacker unpacker{std::move(archive), Unpacker::Depth::own_entries}; auto member = unpacker.next();) {
    if (member->failure) throw Error{member->failure->message};
    const std::string& name = member->entry.name;
    if (member->bytes && name.starts_with("xl/") && (name.ends_with(".xml") || name.ends_with(".rels")))
      parts[name] = read_all(*member->bytes);
  }
  return parts;
}

/// Hands on each element of one name, with all that it holds.
class ElementPicker final : public XmlHandler {
 public:
  ElementPicker(std::string_view name, const std::function<void(XmlNode)>& take) : name_{name}, take_{take} {}

  void start(const XmlElement& element) override {
    if (fragments_.is_open() || element.name.local == name_) fragments_.start(element, {});
  }
  void text(const XmlText& text) override {
    if (fragments_.is_open()) fragments_.add_text(text.value);
  }
  void end(std::uint64_t offset) override {
    if (!fragments_.is_open()) return;
    const XmlFragments::Index element = fragments_.end(offset);
    if (fragments_.is_open()) return;
    take_(fragments_[element]);
    fragments_.drop(element);
  }

 private:
  std::string_view name_;
  const std::function<void(XmlNode)>& take_;
  XmlFragments fragments_;
};

/// A part that is missing has no elements.
void for_each_element(const Parts& parts, std::string_view part, std::string_view name,
                      const std::function<void(XmlNode)>& take) {
  const auto found = parts.find(part);
  if (found == parts.end()) return;
  MemorySource source{found->second};
  ElementPicker picker{name, take};
  try {
    TextStream text{source};
    parse_xml(text, picker);
  } catch (const Error& error) {
    throw Error{say("the workbook is damaged in {}: ", "die Arbeitsmappe ist in {} beschädigt: ", part) +
                fault_of_document(error).message};
  }
}

/// 22.9.2.19: `_x000D_` stands for a character.
std::string without_escapes(std::string_view text) {
  constexpr std::size_t length = 7;
  std::string plain;
  for (auto at = text.find("_x"); at != std::string_view::npos && at + length <= text.size();
       at = text.find("_x")) {
    std::uint32_t code = 0;
    const char* end = text.data() + at + length - 1;
    const bool is_escape = std::from_chars(text.data() + at + 2, end, code, 16).ptr == end && *end == '_' &&
                           (code < 0xD800 || code > 0xDFFF);
    plain.append(text.substr(0, is_escape ? at : at + 1));
    if (is_escape) append_utf8(plain, code);
    text.remove_prefix(is_escape ? at + length : at + 1);
  }
  return plain.append(text);
}

/// Of a string that may be in runs of different fonts. Its phonetic reading is no part of it.
std::string text_of(XmlNode string) {
  std::string text{string.child("t").text()};
  for (const XmlNode run : string) {
    if (run.name() == "r") text += run.child("t").text();
  }
  return without_escapes(text);
}

/// 18.8.31: a format shows a date where it has a letter for one outside quotation marks and brackets.
bool shows_date(std::string_view code) {
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '"' || code[at] == '[')
      at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size() - 1);
    if (code[at] == '\\')
      ++at;
    else if (contains("dmyDMY", code.substr(at, 1)))
      return true;
  }
  return false;
}

std::vector<bool> date_styles(const Parts& parts) {
  // 18.8.30 has the numbers of the built-in formats.
  std::set<std::uint64_t> formats{14, 15, 16, 17, 22};
  for_each_element(parts, "xl/styles.xml", "numFmt", [&](XmlNode format) {
    if (shows_date(format.attribute("formatCode")))
      formats.insert(whole_number(format.attribute("numFmtId")));
  });
  std::vector<bool> is_date;
  for_each_element(parts, "xl/styles.xml", "cellXfs", [&](XmlNode styles) {
    for (const XmlNode style : styles)
      is_date.push_back(formats.contains(whole_number(style.attribute("numFmtId"))));
  });
  return is_date;
}

/// A spreadsheet stores 15 digits, perhaps with an exponent, and binary fractions with further ones.
std::string number_in_digits(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? fmt::format("{:.15g}", number)
                                                                  : std::string{text};
}

/// Of a reference such as `AB12`; `otherwise` where it has none.
std::size_t column_of(std::string_view reference, std::size_t otherwise) {
  std::size_t column = 0;
  for (std::size_t at = 0; at < std::min<std::size_t>(reference.size(), 3) && is_letter(reference[at]); ++at)
    column = column * 26 + static_cast<std::size_t>(to_lower(reference[at]) - 'a' + 1);
  return column == 0 ? otherwise : column - 1;
}

class SheetReader {
 public:
  explicit SheetReader(const Parts& parts) : parts_{parts}, date_styles_{date_styles(parts)} {
    for_each_element(parts, "xl/sharedStrings.xml", "si",
                     [&](XmlNode string) { strings_.push_back(text_of(string)); });
  }

  [[nodiscard]] Sheet read(const std::string& part) const {
    Sheet rows;
    std::uint32_t number = 0;
    for_each_element(parts_, part, "row", [&](XmlNode element) {
      const auto given = static_cast<std::uint32_t>(whole_number(element.attribute("r")));
      TableRow row{{number = given == 0 ? number + 1 : given, 1}, {}, {}};
      std::size_t column = SIZE_MAX;
      for (const XmlNode cell : element)
        read_cell(cell, column = column_of(cell.attribute("r"), column + 1), row);
      if (!row.cells.empty()) rows.push_back(std::move(row));
    });
    return rows;
  }

 private:
  void read_cell(XmlNode cell, std::size_t column, TableRow& row) const {
    const std::string_view type = cell.attribute("t");
    const std::string_view value = cell.child("v").text();
    const bool is_number = type.empty() || type == "n";
    std::string text = is_number ? number_in_digits(value) : without_escapes(value);
    if (type == "inlineStr") text = text_of(cell.child("is"));
    if (type == "s") {
      if (whole_number(value) >= strings_.size()) throw no_workbook();
      text = strings_[whole_number(value)];
    }
    if (trim(text).empty() || column >= most_columns) return;
    if (row.cells.size() <= column) row.cells.resize(column + 1);
    row.cells[column] = trim(text);
    const std::uint64_t style = whole_number(cell.attribute("s"));
    if (type == "d" || (is_number && style < date_styles_.size() && date_styles_[style]))
      row.dates.push_back(column);
  }

  const Parts& parts_;
  std::vector<bool> date_styles_;
  std::vector<std::string> strings_;
};

}  // namespace

std::vector<Sheet> read_workbook(std::string_view bytes) {
  const Parts parts = unpack(bytes);
  std::map<std::string, std::string, std::less<>> part_by_id;
  for_each_element(parts, "xl/_rels/workbook.xml.rels", "Relationship", [&](XmlNode link) {
    const std::string_view target = link.attribute("Target");
    part_by_id.emplace(link.attribute("Id"),
                       target.starts_with('/') ? std::string{target.substr(1)} : "xl/" + std::string{target});
  });
  const SheetReader reader{parts};
  std::vector<Sheet> sheets;
  for_each_element(parts, "xl/workbook.xml", "sheet", [&](XmlNode sheet) {
    const auto part = part_by_id.find(sheet.attribute("id"));
    if (part != part_by_id.end() && !is_one_of(sheet.attribute("state"), "hidden veryHidden"))
      sheets.push_back(reader.read(part->second));
  });
  if (sheets.empty()) throw no_workbook();
  return sheets;
}

}  // namespace sujet
