#pragma once

#include <map>
#include <string>
#include <vector>

#include "serve/server.hpp"

namespace sujet::serve {

using Query = std::multimap<std::string, std::string>;

/// Empty where the query lacks it.
std::string value_in(const Query& query, const std::string& key);
/// By `lang`, else the server's.
Language language_for(const Query& query, const Settings& settings);

/// What a request asks of a command.
class Order {
 public:
  /// Throws the Refusal 400 for a parameter that is not on the command's list. No path is on it.
  Order(std::string command, const Query& query, const Settings& settings);

  struct Result {
    std::string file_name;
    std::string media_type;
  };

  /// Both go by the upload's first bytes, as `fix` gives an archive for an archive.
  [[nodiscard]] std::vector<std::string> words(std::string_view head) const;
  [[nodiscard]] Result result(std::string_view head) const;

  /// So many bytes at the start of the body are the table for `fix`.
  [[nodiscard]] std::uint64_t table_bytes() const { return table_bytes_; }
  [[nodiscard]] bool wants_log() const { return wants_log_; }

 private:
  void take(const std::string& key, const std::string& value);
  /// The format that is written; empty for that of the upload.
  [[nodiscard]] std::string format(std::string_view head) const;

  std::string command_;
  std::vector<std::string> flags_;
  std::string name_ = "upload";
  std::string format_;
  std::uint64_t table_bytes_ = 0;
  bool wants_log_ = false;
};

bool is_served_command(std::string_view name);

}  // namespace sujet::serve
