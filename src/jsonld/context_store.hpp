#pragma once

#include <map>
#include <mutex>

#include <sujet/contexts.hpp>

#include "io/bytes.hpp"
#include "jsonld/context.hpp"

namespace sujet {

/// Reads each context's file once, and keeps what has been processed. Threads may share it.
class SUJET_HIDDEN Contexts::Store {
 public:
  struct Loaded {
    std::string name;  ///< Its path, for messages.
    Json context;
  };

  Store() = default;
  /// Throws Error.
  Store(const Store& earlier, const std::string& url, const std::string& path);

  /// Null where no file stands for the URL. Throws Error, naming the file, where that holds no context.
  [[nodiscard]] std::shared_ptr<const Loaded> load(std::string_view url) const;
  [[nodiscard]] const std::map<FileId, std::string>& files() const { return files_; }

  /// Null where it is not known.
  [[nodiscard]] jsonld::SharedContext recall(const std::string& key) const;
  void remember(std::string key, jsonld::SharedContext context) const;

 private:
  void add_path(const std::string& url, const std::string& path);

  std::map<std::string, std::string, std::less<>> paths_;  ///< By URL.
  std::map<FileId, std::string> files_;

  mutable std::mutex mutex_;
  mutable std::map<std::string, std::shared_ptr<const Loaded>> loaded_;  ///< By path.
  mutable std::unordered_map<std::string, jsonld::SharedContext> processed_;
  mutable std::size_t processed_bytes_ = 0;
};

}  // namespace sujet
