#include "cli/flag_names.hpp"

#include <sujet/option_names.hpp>

namespace sujet::cli {

void name_options_by_their_flags() {
  name_options({
      {"CheckOptions::background", "--background"},
      {"CheckOptions::profile", "--profile"},
      {"CheckOptions::shapes", "--shapes"},
      {"ConvertOptions::per_record", "--per-record"},
      {"FixOptions::label_language", "--language"},
      {"FixOptions::terms", "--terms"},
      {"FixOptions::syntax", "--syntax"},
      {"FixOptions::link", "--link"},
      {"FixOptions::literals = agent", "--literals agent"},
      {"FixOptions::literals = topic", "--literals concept"},
      {"FixTarget::diff()", "--diff"},
      {"FixTarget::folder()", "-o DIR/"},
      {"FixTarget::in_place()", "--in-place"},
      {"FixTarget::zip()", "-o NEW.zip"},
      {"Options::vocabulary", "--vocab"},
      {"ReadOptions::base", "--base"},
      {"ReadOptions::contexts", "--context"},
      {"ReadOptions::exclude", "--exclude"},
      {"ReadOptions::from", "--from"},
      {"ReadOptions::split", "--split"},
      {"ReportFormat::csv", "--report csv"},
      {"ReportFormat::records", "--report records"},
      {"ReportOptions::most_per_rule = 0", "--all"},
      {"SubjectOptions::add_mapped", "--add-mapped"},
      {"SubjectOptions::into", "--into"},
      {"SubjectOptions::raid_service", "--raid-service"},
      {"SubjectOptions::subject_id", "--subject-id"},
      {"VocabularyOptions::maps_to", "--maps-to"},
      {"VocabularyOptions::scheme", "--scheme"},
      {"sujet::CheckSummary", "--summary"},
  });
}

}  // namespace sujet::cli
