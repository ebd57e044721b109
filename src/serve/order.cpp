#include "serve/order.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "serve/refusal.hpp"

namespace sujet::serve {
namespace {

/// The flags that a request may give, between spaces.
struct Offer {
  std::string_view command;
  std::string_view with_value;
  std::string_view switches;
};

constexpr Offer of_all{"", " from base ", " strict quiet "};
constexpr auto offers = std::to_array<Offer>(
    {{"check", " profile ignore report fail-on min-records ", " split all "},
     {"convert", " to subject-id language add-mapped ", " split raid-service per-record keep-going "},
     {"fix", " profile literals language ", " link syntax diff all split "},
     {"terms", "", " split "}});

struct FileType {
  std::string_view formats;
  std::string_view extension;
  std::string_view media_type;
};

constexpr auto file_types = std::to_array<FileType>(
    {{" text ", ".txt", "text/plain; charset=utf-8"},
     {" diff ", ".diff", "text/plain; charset=utf-8"},
     {" html ", ".html", "text/html; charset=utf-8"},
     {" csv ", ".csv", "text/csv; charset=utf-8"},
     {" jsonl records ", ".jsonl", "application/jsonl"},
     {" raid datacite-json ", ".json", "application/json"},
     {" jsonld ", ".jsonld", "application/ld+json"},
     {" shacl turtle ", ".ttl", "text/turtle"},
     {" trig ", ".trig", "application/trig"},
     {" ntriples ", ".nt", "application/n-triples"},
     {" nquads ", ".nq", "application/n-quads"},
     {" rdfxml ddb ", ".rdf", "application/rdf+xml"},
     {" datacite openaire ", ".xml", "application/xml"},
     {" zip ", ".zip", "application/zip"},
     {" xlsx ", ".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}});

bool is_in(std::string_view list, const std::string& word) {
  return word.find(' ') == std::string::npos && list.find(" " + word + " ") != std::string_view::npos;
}

Refusal wrong_value(const std::string& key, const std::string& english, const std::string& german) {
  return {400, {"the parameter " + key + " takes " + english, "der Parameter " + key + " nimmt " + german}};
}

bool is_on(const std::string& key, const std::string& value) {
  if (value.empty() || is_in(" 1 true on yes ", value)) return true;
  if (is_in(" 0 false off no ", value)) return false;
  throw wrong_value(key, "1 or 0", "1 oder 0");
}

/// Without its folders, as a browser would send it.
std::string file_name_in(const std::string& text) {
  constexpr std::size_t longest = 255;
  std::string name = text.substr(text.find_last_of("/\\") + 1);
  if (name.size() > longest) throw wrong_value("name", "at most 255 bytes", "höchstens 255 Bytes");
  std::ranges::replace_if(
      name, [](unsigned char c) { return c < ' '; }, '_');
  return name.empty() || is_in(" . .. - ", name) ? "upload" : name;
}

bool is_archive(std::string_view head, std::string_view name) {
  constexpr std::size_t tar_mark = 257;
  return head.starts_with("PK") || (head.size() > tar_mark && head.substr(tar_mark).starts_with("ustar")) ||
         name.ends_with(".tgz") || name.find(".tar.") != std::string_view::npos;
}

}  // namespace

std::string value_in(const Query& query, const std::string& key) {
  const auto found = query.find(key);
  return found == query.end() ? "" : found->second;
}

Language language_for(const Query& query, const Settings& settings) {
  const std::string name = value_in(query, "lang");
  return name == "de" ? Language::german : (name == "en" ? Language::english : settings.language);
}

bool is_served_command(std::string_view name) {
  return std::ranges::count(offers, name, &Offer::command) > 0;
}

Order::Order(std::string command, const Query& query, const Settings& settings)
    : command_{std::move(command)} {
  for (const auto& [key, value] : query) take(key, value);
  flags_.emplace_back(language_for(query, settings) == Language::german ? "--lang=de" : "--lang=en");
  if (!settings.vocabulary.empty()) flags_.push_back("--vocab=" + settings.vocabulary);
  for (const std::string& context : settings.contexts) flags_.push_back("--context=" + context);
  if (command_ != "check") return;
  for (const std::string& path : settings.shapes) flags_.push_back("--shapes=" + path);
  for (const std::string& path : settings.background) flags_.push_back("--background=" + path);
}

void Order::take(const std::string& key, const std::string& value) {
  const Offer& offer = *std::ranges::find(offers, command_, &Offer::command);
  if (key == "name") {
    name_ = file_name_in(value);
  } else if (value.find('\0') != std::string::npos) {
    throw wrong_value(key, "no NUL character", "kein NUL-Zeichen");
  } else if (is_in(of_all.with_value, key) || is_in(offer.with_value, key)) {
    flags_.push_back("--" + key + "=" + value);
    if (key == "to" || key == "report") format_ = value;
  } else if (is_in(of_all.switches, key) || is_in(offer.switches, key)) {
    if (is_on(key, value)) flags_.push_back("--" + key);
  } else if (key == "lang") {
    if (!is_in(" de en ", value)) throw wrong_value(key, "de or en", "de oder en");
  } else if (key == "log") {
    wants_log_ = is_on(key, value);
  } else if (key == "to" && command_ != "check") {
    const std::string formats = command_ == "fix" ? "zip" : "csv xlsx";
    if (!is_in(" " + formats + " ", value)) throw wrong_value(key, formats, formats);
    format_ = value;
  } else if (key == "terms-bytes" && command_ == "fix") {
    const char* end = value.data() + value.size();
    if (std::from_chars(value.data(), end, table_bytes_).ptr != end || table_bytes_ == 0)
      throw wrong_value(key, "a whole number from 1", "eine ganze Zahl ab 1");
    flags_.emplace_back("--terms=terms");
  } else if (key != "job") {
    throw Refusal{400,
                  {"/api/" + command_ + " takes no parameter \"" + key +
                       "\"; options that name a path are the server's alone",
                   "/api/" + command_ + " nimmt keinen Parameter „" + key +
                       "“; Optionen, die einen Pfad nennen, setzt allein der Server"}};
  }
}

std::string Order::format(std::string_view head) const {
  if (std::ranges::count(flags_, "--diff") > 0) return "diff";
  if (std::ranges::count(flags_, "--per-record") > 0 && is_in(" raid datacite-json ", format_))
    return "jsonl";
  if (!format_.empty() || command_ == "convert") return format_;
  if (command_ == "fix") return is_archive(head, name_) ? "zip" : "";
  return command_ == "check" ? "text" : "csv";
}

std::vector<std::string> Order::words(std::string_view head) const {
  std::vector<std::string> words{command_};
  words.insert(words.end(), flags_.begin(), flags_.end());
  // These two commands tell the format by the output's name.
  if (const std::string wanted = format(head); is_in(" fix terms ", command_) && is_in(" zip xlsx ", wanted))
    words.push_back("--output=result." + wanted);
  words.insert(words.end(), {"--", name_});
  return words;
}

Order::Result Order::result(std::string_view head) const {
  const std::string wanted = format(head);
  const auto* type =
      std::ranges::find_if(file_types, [&](const FileType& each) { return is_in(each.formats, wanted); });
  const std::string stem = name_.substr(0, name_.rfind('.'));
  // The answer is never packed.
  const bool was_packed = is_in(" .gz .zst .xz .bz2 ", name_.substr(stem.size()));
  if (type == file_types.end()) return {was_packed ? stem : name_, "application/octet-stream"};
  return {stem + "-" + command_ + std::string{type->extension}, std::string{type->media_type}};
}

}  // namespace sujet::serve
