#include <array>

#include <sujet/terms.hpp>

#include "table/workbook_writer.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

using Column = WorkbookWriter::Column;

constexpr auto columns = std::to_array<Column>({{"term", 32},
                                                {"language", 11},
                                                {"kind", 9},
                                                {"count", 9},
                                                {"example", 30},
                                                {"uri", 32, true},
                                                {"label", 24, true},
                                                {"match", 18},
                                                {"candidate_1", 32},
                                                {"name_1", 42},
                                                {"candidate_2", 32},
                                                {"name_2", 42},
                                                {"candidate_3", 32},
                                                {"name_3", 42}});
constexpr std::size_t count_column = 3;
constexpr std::size_t first_candidate = 8;

using Row = std::array<std::string, columns.size()>;

Message reason_for(const Candidate& safe) {
  const Message name =
      safe.is_by_variant ? say("variant name", "Synonym") : say("preferred name", "Vorzugsbezeichnung");
  if (safe.nearness == Nearness::order) return name + say(", in another order", ", andere Reihenfolge");
  if (safe.nearness == Nearness::years) return name + say(", with the years of life", ", mit Lebensdaten");
  return safe.nearness == Nearness::same ? name
                                         : name + say(", in another spelling", ", andere Schreibweise");
}

/// With what tells it from its namesakes, and its kind where that is not the term's.
std::string described(const VocabularyEntry& entry, Kind wanted, Language language) {
  std::string details = entry.details;
  const Kind kind = entry.kind();
  if (kind != wanted && kind != Kind::unknown && (kind != Kind::topic || wanted != Kind::unknown)) {
    const Message word = kind == Kind::place
                             ? say("a place", "ein Ort")
                             : (kind == Kind::agent ? say("a person or body", "Person oder Körperschaft")
                                                    : say("a topic", "ein Sachbegriff"));
    if (kind != Kind::agent || details.empty()) details += (details.empty() ? "" : "; ") + word.in(language);
  }
  return entry.labels.at(0).text + (details.empty() ? "" : " (" + details + ")");
}

Row row_of(const OpenTerm& open, Language language) {
  Row row{open.term.text, open.term.language, std::string{name_of(open.term.kind)},
          std::to_string(open.count), open.example};
  std::size_t column = first_candidate;
  for (const Candidate& candidate : open.candidates) {
    if (column == row.size()) break;
    if (candidate.is_safe) {
      row[5] = candidate.entry.uri;
      row[6] = candidate.entry.labels.at(0).text;
      row[7] = reason_for(candidate).in(language);
    }
    row.at(column++) = candidate.entry.uri;
    row.at(column++) = described(candidate.entry, open.term.kind, language);
  }
  return row;
}

void write_csv(Output& output, const std::vector<OpenTerm>& terms, Language language) {
  std::string text;
  for (const Column& column : columns) text.append(column.name) += &column == &columns.back() ? '\n' : ',';
  for (const OpenTerm& term : terms) {
    const Row row = row_of(term, language);
    append_csv_cells(text, std::vector<std::string_view>{row.begin(), row.end()});
    output.write(std::exchange(text, {}));
  }
  output.write(text);
}

std::vector<std::pair<Message, Message>> instructions() {
  return {
      {say("What this is", "Worum es geht"),
       say("The first sheet lists each term of your records that has no URI yet, the commonest first. Your "
           "decision in a "
           "row holds for all records with that term.",
           "Das erste Blatt nennt jeden Begriff Ihrer Datensätze, der noch keinen URI hat, die häufigsten "
           "zuerst. Ihre "
           "Entscheidung in einer Zeile gilt für alle Datensätze mit diesem Begriff.")},
      {say("1. Check what is filled in", "1. Vorbelegtes prüfen"),
       say("Where the GND has just one fitting entry of that name, the yellow column uri has it already. The "
           "name may still "
           "mean something else in your collection. If so, empty the cell or choose another entry.",
           "Hat die GND genau einen passenden Eintrag dieses Namens, steht er schon in der gelben Spalte "
           "uri. In Ihrer "
           "Sammlung kann der Name dennoch etwas anderes bedeuten. Leeren Sie dann die Zelle oder wählen Sie "
           "einen anderen Eintrag.")},
      {say("2. Decide the rest", "2. Das Übrige entscheiden"),
       say("Read name_1 to name_3; a click on a candidate opens it in the GND. Type 1, 2 or 3 into uri to "
           "take that "
           "candidate. You may also enter a GND id, such as 4040802-4, or any URI. An empty cell leaves the "
           "term as it is.",
           "Lesen Sie name_1 bis name_3; ein Klick auf einen Vorschlag öffnet ihn in der GND. Tragen Sie in "
           "uri 1, 2 oder 3 "
           "ein, um diesen Vorschlag zu übernehmen. Sie können auch eine GND-Nummer wie 4040802-4 oder einen "
           "URI eintragen. "
           "Eine leere Zelle lässt den Begriff, wie er ist.")},
      {say("3. Save and apply", "3. Speichern und anwenden"),
       say("Save the table as .xlsx or as CSV, and give it to sujet fix with `FixOptions::terms`. You may "
           "sort, filter and "
           "delete rows, and add columns. Do not change the column term or the names in the first row.",
           "Speichern Sie die Tabelle als .xlsx oder als CSV und geben Sie sie sujet fix mit "
           "`FixOptions::terms`. Sie dürfen "
           "Zeilen sortieren, filtern und löschen und Spalten ergänzen. Ändern Sie weder die Spalte term "
           "noch die Namen in der ersten Zeile.")},
      {verbatim("label"), say("If this cell has a text, that replaces your term in the records. Empty it to "
                              "keep your own wording.",
                              "Steht hier ein Text, ersetzt er Ihren Begriff in den Datensätzen. Leeren Sie "
                              "die Zelle, um Ihren Wortlaut zu behalten.")},
      {verbatim("kind"), say("concept is a topic, agent a person or body, place a place and time a time. It "
                             "is empty where the records do not say.",
                             "concept ist ein Sachbegriff, agent eine Person oder Körperschaft, place ein "
                             "Ort und time eine Zeit. Die Zelle ist "
                             "leer, wo die Datensätze es nicht sagen.")},
      {verbatim("count, example"), say("How many records have the term, and the title of one of them.",
                                       "Wie viele Datensätze den Begriff haben, und der Titel eines davon.")},
      {verbatim("name_1, name_2, name_3"),
       say("Angle brackets hold the GND's qualifier. Round ones hold years of life, professions and, behind "
           "an arrow, the broader term.",
           "In spitzen Klammern steht der Zusatz der GND. In runden stehen Lebensdaten, Berufe und hinter "
           "einem Pfeil der Oberbegriff.")}};
}

void write_workbook(Output& output, const std::vector<OpenTerm>& terms, Language language) {
  WorkbookWriter book;
  book.start_table(say("Terms", "Begriffe").in(language), {columns.begin(), columns.end()}, 1);
  for (const OpenTerm& term : terms) {
    const Row row = row_of(term, language);
    std::vector<WorkbookWriter::Cell> cells{row.begin(), row.end()};
    cells[count_column] = term.count;
    for (std::size_t column = first_candidate; column < row.size(); column += 2)
      cells[column] = WorkbookWriter::Link{row.at(column)};
    book.add_row(cells);
  }
  std::vector<std::pair<std::string, std::string>> rows;
  for (const auto& [caption, text] : instructions())
    rows.emplace_back(caption.in(language), text.in(language));
  book.add_page(say("Instructions", "Anleitung").in(language),
                say("From free terms to GND ids", "Von freien Begriffen zu GND-Nummern").in(language), rows);
  book.finish(output);
}

}  // namespace

void write_terms(Output& output, const std::vector<OpenTerm>& terms, TableFormat format, Language language) {
  format == TableFormat::csv ? write_csv(output, terms, language) : write_workbook(output, terms, language);
  output.commit();
}

}  // namespace sujet
