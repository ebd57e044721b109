#include <algorithm>

#include "io/files.hpp"
#include "rdf/iri.hpp"
#include "subject/gnd.hpp"
#include "subject/language.hpp"
#include "subject/placeholders.hpp"
#include "subject/scheme.hpp"
#include "table/table_rows.hpp"
#include "terms/decisions.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/pattern.hpp"
#include "text/text.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_rows_before_head = 50;
constexpr std::size_t most_listed_faults = 20;

/// Without what keeps a spreadsheet from taking a text for a formula or a number.
std::string_view unguarded(std::string_view cell) {
  if (cell.starts_with("=\"") && cell.ends_with('"') && cell.size() > 3)
    return cell.substr(2, cell.size() - 3);
  return cell.starts_with('\'') && starts_formula(cell.substr(1)) ? cell.substr(1) : cell;
}

/// The digits of a whole number in the guises that a spreadsheet gives it; any other text as it is.
std::string undisguised(std::string_view cell) {
  static const Pattern grouped{R"(^\d{1,3}([.,' \x{A0}\x{202F}]\d{3})+([.,]0{1,2})?$)"};
  static const Pattern with_zeros{R"(^\d+[.,]0{1,2}$)"};
  static const Pattern with_exponent{R"(^\d[.,]\d+[Ee]\+?0?[89]$)"};
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  std::string digits{cell};
  if (with_exponent.search(cell)) {
    // Only where no digit is rounded away.
    const std::size_t exponent = cell.find_first_of("Ee");
    if (exponent - 2 == static_cast<std::size_t>(cell.back() - '0'))
      digits = digits.substr(0, exponent).erase(1, 1);
  } else if (grouped.search(cell) || with_zeros.search(cell)) {
    if (const auto point = digits.find_last_of(".,");
        point != std::string::npos && digits.size() - point <= 3)
      digits.resize(point);
    std::erase_if(digits, [](char c) { return !is_digit(c); });
  }
  return digits;
}

bool looks_like_date(std::string_view cell) {
  static const Pattern date{
      R"(^(\d{1,4}[./-]\d{1,2}[./-]\d{1,4}([ T]\d.*)?|(\d{1,2}[. -]+)?\p{L}{3}[. -]+\d{2,4}|\d{1,2}[. -]+\p{L}{3})$)"};
  return date.search(cell);
}

/// True for a question mark in a word, and for UTF-8 that was read as Windows-1252.
bool has_lost_letters(std::string_view cell) {
  static const Pattern damage{R"(\?\p{Ll}|\x{FFFD}|[ÃÄÅ][\x{80}-\x{BF}\x{152}-\x{2DC}\x{2013}-\x{2122}])"};
  return damage.search(cell);
}

/// Reads the rows below a head. A wrong cell is an Error.
class RowReader {
 public:
  RowReader(const TableRow& head, const Vocabulary* vocabulary)
      : head_{head.cells}, vocabulary_{vocabulary} {}

  [[nodiscard]] bool is_head() const { return term_ != SIZE_MAX && uri_ != SIZE_MAX; }

  [[nodiscard]] std::optional<Decision> read(const TableRow& row) const {
    Decision decision{{std::string{unguarded(row.cell(term_))}, std::string{row.cell(language_)}},
                      {},
                      {},
                      row.position.line};
    const bool is_head_again = row.cell(term_) == head_[term_] && row.cell(uri_) == head_[uri_];
    if (is_head_again || (decision.term.text.empty() && row.cell(uri_).empty())) return std::nullopt;
    if (decision.term.text.empty())
      throw Error{say("the row has a uri, but no term", "die Zeile hat uri, aber kein term")};
    if (row.is_date(term_) && !row.cell(uri_).empty()) throw turned_into_date("term");
    decision.term.kind = kind_in(row.cell(kind_), !row.cell(uri_).empty());
    decision.uri = uri_in(row, uri_);
    demand_one_uri(row, decision.uri);
    decision.had_match = !row.cell(match_).empty() && !candidate(row, "1").empty();
    decision.is_match = decision.had_match && canonical_uri(candidate(row, "1")) == decision.uri;
    if (vocabulary_ != nullptr && !decision.uri.empty() && vocabulary_->is_deleted(decision.uri)) {
      throw Error{say("the index has {} as deleted; choose another entry",
                      "der Index führt {} als gelöscht; wählen Sie einen anderen Eintrag", decision.uri)};
    }
    if (row.is_date(label_) && !decision.uri.empty()) throw turned_into_date("label");
    if (is_formula_error(row.cell(label_)) && !decision.uri.empty())
      throw Error{say("the label is the error {} of a formula; correct the cell, or empty it",
                      "label ist der Fehlerwert {} einer Formel; berichtigen oder leeren Sie die Zelle",
                      row.cell(label_))};
    if (!decision.uri.empty()) decision.label = label_in(row, decision);
    if (!fits_xml(decision.label))
      throw Error{say("the label has a control character; remove it",
                      "label enthält ein Steuerzeichen; entfernen Sie es")};
    return decision;
  }

 private:
  static Error turned_into_date(std::string_view column) {
    return Error{
        say("the spreadsheet has turned the cell in the column {} into a date; format the column as text, "
            "and type it again",
            "die Tabellenkalkulation hat die Zelle in der Spalte {} in ein Datum verwandelt; formatieren Sie "
            "die Spalte als "
            "Text und geben Sie den Wert erneut ein",
            column)};
  }

  static Kind kind_in(std::string_view cell, bool matters) {
    const std::string word = replace_all(search_key(cell), " ", "");
    if (is_one_of(word, "concept topic sachbegriff sachschlagwort")) return Kind::topic;
    if (is_one_of(word, "agent person akteur korperschaft")) return Kind::agent;
    if (is_one_of(word, "place ort")) return Kind::place;
    if (is_one_of(word, "time zeit")) return Kind::time;
    if (cell.empty() || !matters) return Kind::unknown;
    throw Error{say("\"{}\" is no kind; write concept, agent, place or time",
                    "„{}“ ist keine Art; schreiben Sie concept, agent, place oder time", shorten(cell))};
  }

  [[nodiscard]] std::string_view candidate(const TableRow& row, std::string_view number) const {
    return row.cell(column_named(head_, "candidate" + std::string{number}));
  }

  /// A user may have added a column of that name, and decided there.
  void demand_one_uri(const TableRow& row, const std::string& uri) const {
    for (const std::size_t column : further_uris_) {
      if (row.cell(column).empty() || uri_in(row, column) == uri) continue;
      throw Error{
          say("the columns {} and {} differ; keep the decision in {}, and remove or rename the other",
              "die Spalten {} und {} weichen ab; tragen Sie die Entscheidung in {} ein, und entfernen "
              "Sie die andere oder benennen Sie sie um",
              head_[uri_], head_[column], head_[uri_])};
    }
  }

  [[nodiscard]] std::vector<std::size_t> find_further_uris() const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < head_.size(); ++column) {
      if (column != uri_ && column_named({head_[column]}, "uri") == 0) columns.push_back(column);
    }
    return columns;
  }

  [[nodiscard]] std::string uri_in(const TableRow& row, std::size_t column) const {
    if (row.is_date(column) || looks_like_date(row.cell(column))) throw turned_into_date("uri");
    const std::string cell = undisguised(unguarded(row.cell(column)));
    if (cell.size() != 1 || !is_digit(cell[0])) return cell.empty() ? cell : uri_for(cell);
    if (candidate(row, cell).empty())
      throw Error{say("the row has no candidate {}", "die Zeile hat keinen Vorschlag {}", cell)};
    return uri_for(std::string{candidate(row, cell)});
  }

  static std::string uri_for(std::string cell) {
    for (const std::string_view source : {"(DE-588)", "gnd:", "gnd "}) {
      if (starts_ignoring_case(cell, source)) cell = trim(cell.substr(source.size()));
    }
    // Word processors make a dash of a hyphen.
    if (!cell.empty() && is_digit(cell[0]))
      cell = replace_all(replace_all(std::move(cell), "–", "-"), "‑", "-");
    if (cell.starts_with("d-nb.info/")) cell.insert(0, "https://");
    const bool is_bare = !cell.empty() && cell.find_first_not_of("0123456789-xX") == std::string::npos;
    const std::string uri = is_bare ? scheme_named("gnd").term_start + cell : cell;
    if (const SchemeTerm term = parse_term_uri(uri); term.is_in("gnd") && !is_gnd_id(term.code)) {
      throw Error{say(
          "the GND id \"{}\" has a wrong form or check digit; copy it again from the GND",
          "die GND-Nummer „{}“ hat eine falsche Form oder Prüfziffer; kopieren Sie sie erneut aus der GND",
          shorten(term.code))};
    }
    const bool is_of_web = starts_ignoring_case(uri, "http://") || starts_ignoring_case(uri, "https://");
    if (is_of_web && is_absolute_iri(uri) && is_any_uri(uri) && !names_no_term(uri, {}))
      return canonical_uri(uri);
    if (is_digit(cell[0]) && contains(cell, "E+")) {
      throw Error{
          say("the spreadsheet has rounded the id to {}; format the column as text, and type it again",
              "die Tabellenkalkulation hat die Nummer auf {} gerundet; formatieren Sie die Spalte als Text "
              "und geben Sie sie erneut ein",
              shorten(cell))};
    }
    throw Error{say(
        "\"{}\" is neither a term's URI, a GND id nor a candidate's number; correct the cell, or empty it",
        "„{}“ ist weder der URI eines Begriffs noch eine GND-Nummer oder die Nummer eines Vorschlags; "
        "berichtigen oder leeren Sie die Zelle",
        shorten(cell))};
  }

  /// Empty where the cell still has the name of the safe match, though the user has chosen another entry, or
  /// the term is in another language than the GND.
  [[nodiscard]] std::string label_in(const TableRow& row, const Decision& decision) const {
    const std::string_view first = candidate(row, "1");
    const std::string_view name = unguarded(row.cell(column_named(head_, "name1")));
    const std::string label{unguarded(row.cell(label_))};
    const bool is_prefilled = !first.empty() && (name == label || name.starts_with(label + " ("));
    const std::string& language = decision.term.language;
    const bool is_foreign = !language.empty() && language_key(language) != "deu";
    if (is_prefilled && (canonical_uri(first) != decision.uri || is_foreign)) return {};
    // A spreadsheet may have saved the name in an encoding that lacks some of its letters.
    const auto entry = is_prefilled && vocabulary_ != nullptr ? vocabulary_->find(decision.uri) : nullptr;
    if (entry && !label.empty()) return tidy_line(entry->labels.at(0).text);
    if (!has_lost_letters(label) || label == decision.term.text) return tidy_line(label);
    throw Error{say("the label \"{}\" has lost letters in saving; save the table as .xlsx, or empty the cell",
                    "label „{}“ hat beim Speichern Buchstaben verloren; speichern Sie die Tabelle als .xlsx "
                    "oder leeren Sie die Zelle",
                    shorten(label))};
  }

  const std::vector<std::string>& head_;
  const Vocabulary* vocabulary_;
  std::size_t term_ = column_named(head_, "term begriff schlagwort");
  std::size_t uri_ = column_named(head_, "uri gnd gndid gndnummer");
  std::size_t kind_ = column_named(head_, "kind");
  std::size_t label_ = column_named(head_, "label");
  std::size_t language_ = column_named(head_, "language");
  std::size_t match_ = column_named(head_, "match");
  std::vector<std::size_t> further_uris_ = find_further_uris();
};

/// The first row is the head. `sheet` is empty for the only one with a table.
void read_sheet(std::span<const TableRow> rows, const Message& sheet, const Vocabulary* vocabulary,
                DecisionTable::Decisions& decisions, std::vector<Diagnostic>& faults) {
  const RowReader reader{rows[0], vocabulary};
  for (const TableRow& row : rows.subspan(1)) {
    try {
      std::optional<Decision> decision = reader.read(row);
      if (decision) decision->sheet = sheet;
      const Decision* earlier = decision ? decisions.add(std::move(*decision)) : nullptr;
      if (earlier == nullptr) continue;
      throw Error{say("row {}", "Zeile {}", earlier->row) + earlier->sheet +
                  say(" gives the same term another URI or label; keep one of the two",
                      " gibt demselben Begriff einen anderen URI oder ein anderes label; behalten Sie eine "
                      "der beiden")};
    } catch (const Error& error) {
      const Message place = sheet.english.empty() ? sheet : say("this row", "diese Zeile") + sheet + ": ";
      faults.push_back({decisions.name, row.position, place + fault_of_document(error).message});
    }
  }
}

/// False where no table has the head.
bool read_decisions(std::string_view bytes, const Vocabulary* vocabulary, DecisionTable::Decisions& decisions,
                    std::vector<Diagnostic>& faults) {
  const std::vector<Sheet> sheets = read_tables(bytes);
  std::map<std::size_t, std::span<const TableRow>> tables;
  for (std::size_t number = 1; number <= sheets.size(); ++number) {
    const std::span rows{sheets[number - 1]};
    for (std::size_t head = 0; head < std::min(rows.size(), most_rows_before_head); ++head) {
      if (RowReader{rows[head], vocabulary}.is_head()) tables.try_emplace(number, rows.subspan(head));
    }
  }
  for (const auto& [number, rows] : tables)
    read_sheet(rows, tables.size() > 1 ? say(" of sheet {}", " von Blatt {}", number) : Message{}, vocabulary,
               decisions, faults);
  return !tables.empty();
}

}  // namespace

DecisionTable::DecisionTable(const Input& input, const Vocabulary* vocabulary,
                             const std::function<void(const Diagnostic&)>& on_warning)
    : decisions_{std::make_unique<Decisions>()} {
  decisions_->name = input.name();
  if (input.kind() == Input::Kind::path || input.kind() == Input::Kind::renamed)
    decisions_->file = file_id(input.path() == "-" ? "/dev/stdin" : input.path());
  std::vector<Diagnostic> faults;
  try {
    if (!read_decisions(bytes_of(input), vocabulary, *decisions_, faults))
      throw Error{say("the table needs a head with the columns term and uri",
                      "die Tabelle braucht eine Kopfzeile mit den Spalten term und uri")};
  } catch (const Error& error) {
    throw in_file(error, input.name());
  }
  if (faults.empty()) return;
  for (std::size_t index = 1; on_warning && index < std::min(faults.size(), most_listed_faults); ++index)
    on_warning(faults[index]);
  if (faults.size() > 1)
    faults[0].message = faults[0].message +
                        say(" (wrong rows in all: {})", " (fehlerhafte Zeilen insgesamt: {})", faults.size());
  throw Error{faults[0]};
}

DecisionTable::DecisionTable(DecisionTable&&) noexcept = default;
DecisionTable& DecisionTable::operator=(DecisionTable&&) noexcept = default;
DecisionTable::~DecisionTable() = default;

}  // namespace sujet
