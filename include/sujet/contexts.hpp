#pragma once

#include <memory>
#include <string>

#include <sujet/export.hpp>

namespace sujet {

/// The files that stand for the URLs of JSON-LD contexts. Nothing is ever fetched, and schema.org is built
/// in. A value type. Its copies share what they have processed, and threads may share them.
class SUJET_API Contexts {
 public:
  /// Where `url` ends in `/` and `path` is a folder, each file below it stands for the same path below the
  /// URL. Throws Error where there is no such file or folder.
  void add(const std::string& url, const std::string& path);

  /// The library's own view.
  class Store;
  [[nodiscard]] const Store& store() const;

 private:
  std::shared_ptr<const Store> store_;
};

}  // namespace sujet
