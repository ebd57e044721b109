#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "cli/commands.hpp"
#include "serve/job_protocol.hpp"

namespace sujet::cli {
namespace {

/// 0 where there is no such file.
std::uint64_t inode_of(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 ? status.st_ino : 0;
}

std::string extension_of(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  std::ranges::transform(extension, extension.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return extension;
}

}  // namespace

std::vector<Option> with_reading_options(std::vector<Option> own) {
  own.insert(own.end(), {{"from", "FORMAT", "the input's format, where its content does not tell",
                          "das Format der Eingabe, wo ihr Inhalt es nicht verrät"},
                         {"base", "IRI", "the base for relative IRIs (default: the file's own)",
                          "die Basis für relative IRIs (Vorgabe: die der Datei)"},
                         context_option,
                         {"strict", nullptr, "refuse the faults that are otherwise mended",
                          "Fehler ablehnen, die sonst beim Lesen behoben werden"},
                         {"files-from", "LIST", "also read the paths on the lines of this file, or of -",
                          "auch die Pfade in den Zeilen dieser Datei oder von - lesen", true},
                         {"exclude", "GLOB", "skip the files and folders that match, as in '*.bak' or old",
                          "passende Dateien und Ordner überspringen, etwa '*.bak' oder alt", true},
                         {"jobs,j", "N", "the number of threads (default: the cores)",
                          "die Zahl der Threads (Vorgabe: die der Kerne)"},
                         vocabulary_option,
                         output_option,
                         summary_option,
                         config_option,
                         language_option,
                         quiet_option});
  return own;
}

Inputs inputs_of(const Arguments& arguments, std::size_t first) {
  if (arguments.is_job())
    return {Input::renamed(serve::path_of(serve::JobFile::upload), arguments.operands().at(0))};
  Inputs inputs{arguments.operands().begin() + static_cast<std::ptrdiff_t>(first),
                arguments.operands().end()};
  for (const std::string& list : arguments.all("files-from")) inputs.push_back(Input::list(list));
  if (inputs.empty())
    arguments.refuse("name a file, a folder or an archive to read, or - for standard input",
                     "nennen Sie eine Datei, einen Ordner oder ein Archiv, oder - für die Standardeingabe");
  return inputs;
}

std::pair<std::string, std::string> context_in(const Arguments& arguments, const std::string& value) {
  // Both halves may have an equals sign of their own.
  std::size_t sign = value.find('=');
  for (std::error_code ignored;
       sign != value.rfind('=') && !std::filesystem::exists(value.substr(sign + 1), ignored);)
    sign = value.find('=', sign + 1);
  if (sign == std::string::npos || sign == 0)
    arguments.refuse("--context takes URL=PATH, such as https://lobid.org/gnd/context.jsonld=context.jsonld",
                     "--context nimmt URL=PFAD, etwa https://lobid.org/gnd/context.jsonld=context.jsonld");
  return {value.substr(0, sign), value.substr(sign + 1)};
}

Contexts contexts_of(const Arguments& arguments) {
  Contexts contexts;
  for (const std::string& value : arguments.all("context")) {
    const auto [url, path] = context_in(arguments, value);
    contexts.add(url, path);
  }
  return contexts;
}

ReadOptions read_options_of(const Arguments& arguments, Console& console) {
  ReadOptions options{.base = arguments.get("base"),
                      .strict = arguments.has("strict"),
                      .split = arguments.has("split"),
                      .jobs = arguments.number("jobs", 0)};
  if (arguments.has("from")) options.from = format_named(arguments.get("from"));
  options.contexts = contexts_of(arguments);
  options.exclude = arguments.all("exclude");
  console.attach(options);
  return options;
}

bool writes_to_standard_output(const Arguments& arguments) {
  // A job's -o only says what kind of result is wanted.
  return arguments.is_job() || arguments.get("output", "-") == "-";
}

Output output_of(const Arguments& arguments) {
  if (output_extension(arguments) == ".tar" || output_extension(arguments) == ".tgz")
    arguments.refuse("-o does not write tar archives", "-o schreibt keine tar-Archive");
  return writes_to_standard_output(arguments) ? Output::descriptor(STDOUT_FILENO, "standard output")
                                              : Output::packed_file(arguments.get("output"));
}

std::string unpacked_output_name(const Arguments& arguments) {
  std::filesystem::path path = arguments.get("output");
  const std::string last = extension_of(path);
  if (last == ".gz" || last == ".zst" || last == ".xz" || last == ".bz2") path.replace_extension();
  return path;
}

std::string output_extension(const Arguments& arguments) {
  return extension_of(unpacked_output_name(arguments));
}

bool output_is_folder(const Arguments& arguments) {
  if (writes_to_standard_output(arguments)) return false;
  std::error_code error;
  const auto status = std::filesystem::status(arguments.get("output"), error);
  return exists(status) ? is_directory(status) : extension_of(arguments.get("output")).empty();
}

std::string vocabulary_path_of(const Arguments& arguments) {
  return arguments.get("vocab", environment("SUJET_VOCAB"));
}

std::optional<Vocabulary> vocabulary_of(const Arguments& arguments) {
  const std::string path = vocabulary_path_of(arguments);
  return path.empty() ? std::nullopt : std::optional<Vocabulary>{path};
}

SideFile::SideFile(const Arguments& arguments, const std::string& option) {
  if (!arguments.has(option)) return;
  const auto resolved = [&](const std::string& name) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(arguments.get(name, "-"), ignored),
                                             ignored);
  };
  const bool has_result = !arguments.has("in-place");
  if ((has_result && resolved(option) == resolved("output")) ||
      (option != "summary" && arguments.has("summary") && resolved(option) == resolved("summary")))
    arguments.refuse("--" + option + " needs a place of its own, beside that of the result",
                     "--" + option + " braucht eine eigene Datei neben der des Ergebnisses");
  const std::string path = arguments.get(option);
  if (path != "-" && output_is_folder(arguments)) rival_ = {path, inode_of(path)};
  output_ = path == "-" ? Output::descriptor(STDOUT_FILENO, "standard output") : Output::packed_file(path);
}

void SideFile::add_to(std::vector<const Output*>& outputs) const {
  if (output_) outputs.push_back(&*output_);
}

void SideFile::write_line(const std::string& line) {
  if (output_) output_->write(line + '\n');
}

void SideFile::commit() {
  if (rival_ && inode_of(rival_->first) != rival_->second) {
    throw Error{
        ErrorKind::usage,
        {.file = rival_->first,
         .message = {
             "has just been written as a result, and is kept; name another file for the log or summary",
             "wurde eben als Ergebnis geschrieben und bleibt; nennen Sie eine andere Datei für Protokoll "
             "oder Zusammenfassung"}}};
  }
  if (output_) output_->commit();
}

void SummaryFile::write(const CheckSummary& summary, Language language) {
  write_line(to_json(summary, language));
  commit();
}

}  // namespace sujet::cli
