#include "run/output_guard.hpp"

#include <algorithm>

#include "formats/csv/table.hpp"
#include "io/file_kinds.hpp"
#include "io/files.hpp"
#include "io/output_target.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Renewal = OutputGuard::Renewal;

Error would_overwrite(std::string_view name) {
  return usage_error(
      say("the output would overwrite {}, which is an input, with something that is no new version of it; "
          "write elsewhere",
          "die Ausgabe würde die Eingabe {} mit etwas überschreiben, das keine neue Fassung davon ist; "
          "schreiben Sie an einen anderen Ort",
          name));
}

Error would_overwrite_in_folder(std::string_view name) {
  return usage_error(
      say("the output would overwrite {}, which lies in an input folder; write elsewhere, or remove it first "
          "if it is an earlier result",
          "die Ausgabe würde {} überschreiben, das in einem Eingabeordner liegt; schreiben Sie an einen "
          "anderen Ort oder entfernen Sie es zuvor, falls es ein früheres Ergebnis ist",
          name));
}

Error folder_in_input(std::string_view name) {
  return usage_error(say("the folder {} lies inside an input; choose one beside it",
                         "der Ordner {} liegt in einer Eingabe; wählen Sie einen daneben", name));
}

bool is_stored_check(std::string_view head) {
  return head.empty() || head.starts_with(R"({"file":)") || head.starts_with(R"({"documents":)");
}

/// True for what only sujet writes, and nobody delivers: a report, a summary, a table of subjects or a diff.
bool is_earlier_output(std::string_view head) {
  const std::string_view line = head.substr(0, head.find('\n'));
  const bool is_finding =
      line.ends_with(']') &&
      (contains(line, ": error: ") || contains(line, ": warning: ") || contains(line, ": info: "));
  // The first release names itself in the heading alone.
  const bool names_sujet = contains(head, R"(<meta name="generator" content="sujet">)") ||
                           contains(head, R"(class="kicker">sujet)");
  return is_finding || is_stored_check(head) || head.starts_with(subject_table_head) ||
         head.starts_with("file,line,column,record,rule,") ||
         line.ends_with(R"("runs":[{"columnKind":"unicodeCodePoints","results":[)") ||
         (head.starts_with("<!DOCTYPE html>\n") && names_sujet) ||
         contains(head.substr(0, 200), "<urn:sujet:> .\n\n[] a sh:ValidationReport") ||
         (head.starts_with("--- ") && head.substr(line.size()).starts_with("\n+++ "));
}

bool can_renew(Renewal renewal, const Source& source) {
  if (!source.bytes) return false;
  const std::string_view head = source.bytes->head();
  switch (renewal) {
    case Renewal::none: return false;
    // In a folder it might as well be an earlier result, which must not be read again.
    case Renewal::rdf_file: return !source.is_in_collection && !is_archive(head);
    case Renewal::document: return !is_archive(head);
    case Renewal::zip: return !source.is_in_collection && is_archive(head) && !is_clutter(source.name);
  }
  return false;
}

}  // namespace

OutputGuard::OutputGuard(const std::vector<const Output*>& outputs) {
  for (const Output* output : outputs) watch(*output, Renewal::none);
}

void OutputGuard::watch(const Output& output, Renewal renewal) {
  if (!output.target().file) return;
  std::erase_if(watched_, [&](const Watched& watched) { return watched.output == &output; });
  watched_.push_back({&output, output.target().replaces ? renewal : Renewal::none});
}

void OutputGuard::watch(const OutputFolder& folder, Files files) {
  folder_ = &folder;
  folder_id_ = file_id(folder.path());
  files_ = files;
}

void OutputGuard::protect(const std::optional<FileId>& file, std::string_view name) {
  if (!file) return;
  for (const Watched& watched : watched_) {
    if (watched.output->target().file == file) throw would_overwrite(name);
  }
  const std::lock_guard lock{mutex_};
  read_.push_back(*file);
}

bool OutputGuard::protect_record(const std::string& path, const Output& output) {
  const std::optional<FileId> record = file_id(path == "-" ? "/dev/stdin" : path);
  bool is_replaced = false;
  for (Watched& watched : watched_) {
    if (watched.output->target().file != record) continue;
    if (watched.output != &output || !output.target().replaces) throw would_overwrite(path);
    is_replaced = watched.is_record = true;
  }
  return is_replaced;
}

void OutputGuard::open(Source& source) {
  if (source.is_open()) return;
  const auto is = [&](const std::string& path) {
    return file_id(path) && file_id(path) == file_id(source.name);
  };
  if (!database_.empty() && source.is_file && (is(database_) || is(database_ + "-journal"))) {
    source = Source::of_remark(Remark::output_not_read, source.name);
    return;
  }
  source.open();
  if (!source.id) return;
  for (const Watched& watched : watched_) {
    if (watched.output->target().file != source.id || admit(source, watched)) continue;
    source = Source::of_remark(Remark::output_not_read, source.name);
    return;
  }
  if (folder_ == nullptr || folder_->is_new()) return;
  const std::lock_guard lock{mutex_};
  read_.push_back(*source.id);
}

void OutputGuard::pass_over(Source& source) {
  const std::optional<FileId> file =
      source.is_file && !source.is_open() ? file_id(source.name) : std::nullopt;
  const auto is_it = [&](const Watched& watched) { return watched.output->target().file == file; };
  if (file && std::ranges::any_of(watched_, is_it)) return open(source);
  if (file && folder_ != nullptr && !folder_->is_new()) protect(file, source.name);
}

bool OutputGuard::admit(Source& source, const Watched& watched) {
  if (watched.is_record) return !source.is_in_collection;
  if (source.is_in_collection && !watched.output->target().replaces) return false;
  if (source.is_in_collection && source.bytes && is_earlier_output(source.bytes->head()) &&
      !(expects_findings_ && is_stored_check(source.bytes->head())))
    return false;
  if (!can_renew(watched.renewal, source))
    throw(source.is_in_collection ? would_overwrite_in_folder : would_overwrite)(source.name);
  source.is_replaced = true;
  // A ZIP's members are all written, or else the command vetoes.
  if (watched.renewal == Renewal::zip) vouch();
  const std::lock_guard lock{mutex_};
  replaced_ = source.name;
  return true;
}

void OutputGuard::demand_folder_outside(const std::string& input) const {
  if (folder_ != nullptr && is_folder(input) &&
      real_path(folder_->path()).starts_with(real_path(input) + "/"))
    throw folder_in_input(folder_->path());
}

bool OutputGuard::may_enter(FileId folder, std::string_view name) const {
  if (folder == folder_id_ && files_ == Files::repairs) throw folder_in_input(name);
  return folder != folder_id_;
}

void OutputGuard::commit(Output& output) const {
  if (!replaced_.empty() && (!is_vouched_ || is_vetoed_)) throw would_overwrite(replaced_);
  output.commit();
}

void OutputGuard::commit(OutputFolder& folder, bool (*is_own_kind)(std::string_view head)) {
  std::ranges::sort(read_);
  folder.commit([&](const OutputFolder::File& file) {
    const std::string path = folder.path_of(file.name);
    const std::optional<FileId> existing = file_id(path);
    if (existing && existing != file.origin && std::ranges::binary_search(read_, *existing))
      throw would_overwrite(path);
    if (is_own_kind == nullptr) return;
    FileSource bytes{path};
    if (is_own_kind(PeekedSource{bytes, 512}.head())) return;
    throw usage_error(
        say("the output would overwrite {}, which is no block of subjects; choose another folder",
            "die Ausgabe würde {} überschreiben, das kein Block von Schlagwörtern ist; wählen Sie einen "
            "anderen Ordner",
            path));
  });
}

}  // namespace sujet
