#include "vocab/table_reader.hpp"

#include <algorithm>
#include <span>

#include "csv/csv_reader.hpp"
#include "io/file_kinds.hpp"
#include "io/files.hpp"
#include "read/detect.hpp"
#include "table/table_rows.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "vocab/dump_reader.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

using Row = std::vector<std::string>;

/// Titles and notes may stand above the header.
constexpr std::size_t most_rows_before_header = 20;
constexpr std::size_t most_warnings = 10;

/// The term's URI, from a code in one of the guises that spreadsheets give it, or from a URI. Empty for
/// neither.
std::string uri_for(const Scheme& scheme, std::string_view cell) {
  if (const SchemeTerm term = parse_term_uri(cell); term.scheme == &scheme) return term.canonical_uri();
  if (cell.starts_with("=\"") && cell.ends_with('"') && cell.size() > 2)
    cell = cell.substr(2, cell.size() - 3);
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  if (cell.ends_with('.')) cell.remove_suffix(1);
  std::string uri = scheme.uri_of(cell);
  if (uri.empty() && (cell.ends_with(".0") || cell.ends_with(",0")))
    uri = scheme.uri_of(cell.substr(0, cell.size() - 2));
  if (uri.empty() && scheme.id == "ddc") uri = scheme.uri_of(replace_all(std::string{cell}, ",", "."));
  return uri.empty() && !scheme.falls_back_to.empty() ? scheme_named(scheme.falls_back_to).uri_of(cell) : uri;
}

std::optional<Match> match_for(std::string_view cell) {
  if (cell.empty()) return Match::close;
  const std::string word = lower(cell.substr(cell.find_last_of("#:") + 1));
  for (const Match match : {Match::exact, Match::close, Match::broad, Match::narrow, Match::related}) {
    if (word.starts_with(name_of(match))) return match;
  }
  return std::nullopt;
}

/// For each column the names that a header may give it, the surest first.
using ColumnNames = std::array<std::string_view, 3>;
constexpr ColumnNames code_list_columns{
    "code notation uri id", "label preflabel bezeichnung benennung name title titel description", ""};
constexpr ColumnNames mapping_columns{"fromnotation from", "tonotation to",
                                      "type mappingtype matchtype typ relation match"};

/// The rows of CSV as they come, or those of the sheet of a workbook that has the table.
class RowSource {
 public:
  explicit RowSource(TextStream& text) { csv_.emplace(text); }
  explicit RowSource(Sheet sheet) : sheet_{std::move(sheet)} {}

  bool next(Row& row) {
    if (csv_) return csv_->next(row);
    if (next_ == sheet_.size()) return false;
    TableRow& own = sheet_[next_++];
    // No code is a date, and the number behind one would pass for a code.
    for (const std::size_t column : own.dates) own.cells[column] = "(date)";
    row = std::move(own.cells);
    return true;
  }
  [[nodiscard]] const Position& position() const {
    return csv_ ? csv_->position() : sheet_.at(next_ - 1).position;
  }

 private:
  std::optional<CsvReader> csv_;
  Sheet sheet_;
  std::size_t next_ = 0;
};

class TableReader final : public Worker {
 public:
  TableReader(const Scheme& scheme, const Scheme* maps_to, IndexWriter& writer, Account& account,
              Relay& relay)
      : scheme_{scheme}, maps_to_{maps_to}, writer_{writer}, account_{account}, relay_{relay} {}

  void process(Source& source) override {
    outcome_ = {};
    const bool is_skipped =
        source.is_in_collection && !source.failure &&
        (!is_one_of(extension_of(source.inner_name), "csv tsv txt xlsx") ||
         file_name_of(source.inner_name).starts_with('.') ||
         file_name_of(source.inner_name).starts_with("~$") || source.entry.type != Entry::Type::file);
    try {
      if (source.failure) throw Error{*source.failure};
      is_skipped ? outcome_.ledger.add(Remark::skipped, source.name) : read(source);
    } catch (const Error& error) {
      relay_.post([failure = in_file(error, source.name)] { throw Error{failure}; });
    }
    relay_.post([&account = account_, outcome = outcome_] {
      account.add(outcome);
      if (!outcome.is_skipped()) account.add_document(0);
    });
  }

 private:
  void read(const Source& source) {
    if (!binary_kind(source.bytes->head()).empty()) {
      for (Sheet& sheet : sheets_with_table(read_all(*source.bytes)))
        read_rows(RowSource{std::move(sheet)}, source);
      return;
    }
    TextStream text{*source.bytes, {.may_be_windows = true}};
    if (const auto& doubt = text.doubt())
      outcome_.warnings.push_back({source.name, doubt->position, doubt->message});
    if (const Syntax syntax = detect_syntax(text.from(0), source.inner_name);
        syntax != Syntax::unknown && syntax != Syntax::empty) {
      throw Error{
          say("`VocabularyOptions::scheme` is for CSV tables, and this is none; add a dump without it",
              "`VocabularyOptions::scheme` gilt für CSV-Tabellen, und das ist keine; laden Sie einen Abzug "
              "ohne die Option")};
    }
    read_rows(RowSource{text}, source);
  }

  /// Those that have the header, or else the first.
  [[nodiscard]] std::vector<Sheet> sheets_with_table(std::string_view workbook) const {
    const ColumnNames& names = maps_to_ == nullptr ? code_list_columns : mapping_columns;
    std::vector<Sheet> sheets = read_tables(workbook);
    const auto has_header = [&](const Sheet& rows) {
      return std::ranges::any_of(std::span{rows}.first(std::min(rows.size(), most_rows_before_header)),
                                 [&](const TableRow& row) {
                                   return column_named(row.cells, names[0]) != SIZE_MAX &&
                                          column_named(row.cells, names[1]) != SIZE_MAX;
                                 });
    };
    if (std::ranges::none_of(sheets, has_header)) return {std::move(sheets.at(0))};
    std::erase_if(sheets, std::not_fn(has_header));
    return sheets;
  }

  void read_rows(RowSource rows, const Source& source) {
    Row row;
    std::uint64_t taken = 0;
    std::uint64_t refused = 0;
    for (bool has_row = find_first_row(rows, row); has_row; has_row = rows.next(row)) {
      const std::optional<Message> fault = take(row);
      if (!fault) ++taken;
      if (fault && ++refused <= most_warnings) {
        outcome_.warnings.push_back({source.name, rows.position(),
                                     *fault + say("; the row is left out", "; die Zeile wird ausgelassen")});
      }
      if (facts_.size() >= facts_per_batch) post(source);
    }
    if (taken == 0 && refused > 0)
      throw Error{
          outcome_.warnings.back().message + say(", as are all the others", ", wie alle anderen auch"),
          outcome_.warnings.back().position};
    if (refused > most_warnings) {
      outcome_.warnings.push_back(
          {source.name,
           {},
           say("{} rows are left out in all", "insgesamt werden {} Zeilen ausgelassen", refused)});
    }
    if (untyped_ > 0) {
      outcome_.warnings.push_back({source.name,
                                   {},
                                   say("rows without a value in a column \"type\" count as close matches: ",
                                       "Zeilen ohne Wert in einer Spalte „type“ gelten als close: ") +
                                       number(std::exchange(untyped_, 0))});
    }
    post(source);
  }

  /// Sets the columns from the header, or to the usual order where there is none, and reads the first row of
  /// data.
  bool find_first_row(RowSource& rows, Row& row) {
    const ColumnNames& names = maps_to_ == nullptr ? code_list_columns : mapping_columns;
    for (std::size_t count = 0; count < most_rows_before_header && rows.next(row); ++count) {
      std::ranges::transform(names, columns_.begin(),
                             [&](std::string_view words) { return column_named(row, words); });
      has_header_ = columns_[0] != SIZE_MAX && columns_[1] != SIZE_MAX;
      if (has_header_) return rows.next(row);
      columns_ = {0, 1, 2};
      if (maps_to_ == nullptr && (contains(search_key(row[0]), "fromnotation") ||
                                  (row.size() > 2 && !row[2].empty() && match_for(row[2])))) {
        throw Error{
            say("this is a table of mappings; name the scheme that it maps to with "
                "`VocabularyOptions::maps_to`",
                "das ist eine Konkordanz; nennen Sie ihr Zielvokabular mit `VocabularyOptions::maps_to`"),
            rows.position()};
      }
      if (row.size() > 1 && !uri_for(scheme_, row[0]).empty()) return true;
    }
    throw Error{say("the table needs a header with the columns {}",
                    "die Tabelle braucht eine Kopfzeile mit den Spalten {}",
                    maps_to_ == nullptr ? "code, label" : "fromNotation, toNotation, type"),
                {1, 1}};
  }

  /// What is wrong with the row, if it is not taken.
  std::optional<Message> take(const Row& row) {
    const auto cell = [&](std::size_t column) {
      return columns_.at(column) < row.size() ? std::string_view{row[columns_.at(column)]} : "";
    };
    const auto no_code = [&](std::size_t column, const Scheme& scheme) {
      return say("\"{}\" is no code of {}", "„{}“ ist keine Notation von {}", shorten(cell(column)),
                 scheme.name);
    };
    std::string uri = uri_for(scheme_, cell(0));
    if (uri.empty()) return no_code(0, scheme_);
    if (maps_to_ == nullptr) {
      if (cell(1).empty() || is_formula_error(cell(1)))
        return say("the label is missing", "die Bezeichnung fehlt");
      if (!has_header_ && !uri_for(scheme_, cell(1)).empty()) {
        return say(
            "\"{}\" is a code, not a label; name the column of the labels \"label\"",
            "„{}“ ist eine Notation und keine Bezeichnung; nennen Sie die Spalte der Bezeichnungen „label“",
            shorten(cell(1)));
      }
      const unsigned kind =
          scheme_.is_of_places ? trait::place : (scheme_.is_classification ? trait::topic : 0);
      Facts::Entry& entry =
          facts_.entries.emplace_back(Facts::Entry{std::move(uri), scheme_.id, kind | trait::full_record});
      append_label(entry.label_lines, true, scheme_.language, cell(1));
      return std::nullopt;
    }
    std::string target = uri_for(*maps_to_, cell(1));
    const auto match = match_for(cell(2));
    if (target.empty()) return no_code(1, *maps_to_);
    if (!match)
      return say("\"{}\" is not exact, close, broad, narrow or related",
                 "„{}“ ist nicht exact, close, broad, narrow oder related", shorten(cell(2)));
    untyped_ += cell(2).empty() ? 1U : 0U;
    facts_.links.push_back({std::move(uri), std::move(target), *match});
    return std::nullopt;
  }

  void post(const Source& source) {
    facts_.source = source_path(source.name);
    if (!facts_.source.empty())
      facts_.source += '\t' + scheme_.id + (maps_to_ == nullptr ? "" : ' ' + maps_to_->id);
    const std::size_t bytes = facts_.size() * bytes_per_fact;
    relay_.post([&writer = writer_, facts = std::exchange(facts_, {})] { writer.add(facts); }, bytes);
  }

  const Scheme& scheme_;
  const Scheme* maps_to_;
  IndexWriter& writer_;
  Account& account_;
  Relay& relay_;
  std::array<std::size_t, 3> columns_{};
  bool has_header_ = false;
  std::uint64_t untyped_ = 0;
  Facts facts_;
  SourceOutcome outcome_;
};

}  // namespace

std::unique_ptr<Worker> make_table_reader(const Scheme& scheme, const Scheme* maps_to, IndexWriter& writer,
                                          Account& account, Relay& relay) {
  return std::make_unique<TableReader>(scheme, maps_to, writer, account, relay);
}

}  // namespace sujet
