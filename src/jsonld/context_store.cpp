#include "jsonld/context_store.hpp"

#include <sujet/input.hpp>

#include "base/limits.hpp"
#include "io/files.hpp"
#include "jsonld/json_values.hpp"
#include "jsonld/schema_org.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

/// Records name one context with either protocol, and with or without a final slash.
std::string_view essence_of(std::string_view url) {
  for (const std::string_view protocol : {"http://", "https://"}) {
    if (url.starts_with(protocol)) url.remove_prefix(protocol.size());
  }
  return url.substr(0, url.find_last_not_of("/#") + 1);
}

Json context_in(const std::string& path) {
  try {
    FileSource bytes{path};
    TextStream text{bytes};
    std::vector<Json> values;
    parse_json(text, [&](Json& value) { values.push_back(std::move(value)); });
    if (const Json* context = values.size() == 1 ? jsonld::member_of(values[0], "@context") : nullptr)
      return *context;
    throw jsonld::invalid("invalid remote context",
                          say(R"(the file has to be one object with "@context")",
                              "die Datei muss ein Objekt mit „@context“ sein"),
                          {1, 1});
  } catch (const Error& error) {
    throw in_file(error, path);
  }
}

}  // namespace

void Contexts::add(const std::string& url, const std::string& path) {
  store_ = std::make_shared<Store>(store(), url, path);
}

const Contexts::Store& Contexts::store() const {
  static const Store without_files;
  return store_ ? *store_ : without_files;
}

Contexts::Store::Store(const Store& earlier, const std::string& url, const std::string& path)
    : paths_{earlier.paths_}, files_{earlier.files_} {
  if (!file_exists(path))
    throw usage_error(
        say("there is no such file for the context {}", "diese Datei für den Kontext {} gibt es nicht", url),
        path);
  if (is_folder(path) && !url.ends_with('/')) {
    throw usage_error(
        say("a folder stands for all contexts below a URL, which has to end in /; {} does not",
            "ein Ordner steht für alle Kontexte unter einer URL, die auf / enden muss; {} tut das nicht",
            url),
        path);
  }
  add_path(is_folder(path) ? url.substr(0, url.size() - 1) : url, path);
}

/// The files are listed beforehand, so that no URL of a document can lead out of the folder.
void Contexts::Store::add_path(const std::string& url, const std::string& path) {
  const std::optional<FileId> id = file_id(path);
  if (!id) return;
  const bool is_new = files_.emplace(*id, path).second;
  if (!is_folder(path)) return static_cast<void>(paths_[url] = path);
  // A link may lead back to a folder above.
  if (!is_new && path.starts_with(files_.at(*id)) && path != files_.at(*id)) return;
  for (const FolderEntry& entry : list_folder(path))
    add_path(url + "/" + entry.name, path + (path.ends_with('/') ? "" : "/") + entry.name);
}

std::shared_ptr<const Contexts::Store::Loaded> Contexts::Store::load(std::string_view url) const {
  const std::string essence{essence_of(url)};
  auto found = paths_.find(url);
  for (const char* protocol : {"", "https://", "http://"}) {
    for (const char* end : {"", "/"}) {
      if (found == paths_.end()) found = paths_.find(protocol + essence + end);
    }
  }
  if (found == paths_.end()) {
    if (!jsonld::is_schema_org(essence)) return nullptr;
    static const auto built_in =
        std::make_shared<const Loaded>(Loaded{"schema.org", jsonld::schema_org_context()});
    return built_in;
  }
  const std::lock_guard lock{mutex_};
  std::shared_ptr<const Loaded>& loaded = loaded_[found->second];
  if (!loaded) loaded = std::make_shared<const Loaded>(Loaded{found->second, context_in(found->second)});
  return loaded;
}

jsonld::SharedContext Contexts::Store::recall(const std::string& key) const {
  const std::lock_guard lock{mutex_};
  const auto found = processed_.find(key);
  return found == processed_.end() ? nullptr : found->second;
}

void Contexts::Store::remember(std::string key, jsonld::SharedContext context) const {
  // Where every document has a context of its own, memory still stays flat.
  constexpr std::size_t most_bytes = 24 * limits::mebibyte;
  constexpr std::size_t bytes_per_term = 100;
  const std::size_t bytes = 8 * key.size() + bytes_per_term * (context->terms.size() + 8);
  const std::lock_guard lock{mutex_};
  if (processed_bytes_ > most_bytes) {
    processed_.clear();
    processed_bytes_ = 0;
  }
  processed_bytes_ += bytes;
  processed_.emplace(std::move(key), std::move(context));
}

}  // namespace sujet
