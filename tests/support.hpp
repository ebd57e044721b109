#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <vector>

#include <sujet/sujet.hpp>

namespace sujet::test {

using Strings = std::vector<std::string>;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// An RDF/XML document whose one record has these properties, from line 3 on.
std::string record_xml(std::string_view properties, std::string_view beside = {});
/// An RDF/XML document with the prefixes of DDB-DC and EDM, and these nodes from line 2 on.
std::string nodes_xml(std::string_view nodes);
/// Turtle with the usual prefixes, all on line 1; `:` is http://e.example/.
std::string turtle(std::string_view statements);

std::string converted(std::string_view text, const ConvertOptions& options,
                      ConvertSummary* summary = nullptr);
inline std::string as_ntriples(std::string_view text) { return converted(text, {.to = Format::ntriples}); }
/// The fingerprint of the one document in the text. Throws where it is unreadable.
std::uint64_t graph_of(std::string_view text, const ReadOptions& options = {});

std::vector<Finding> findings_in(std::string_view text, const CheckOptions& options = {});
CheckSummary check_of(std::string_view text, const CheckOptions& options = {},
                      const ReadOptions& reading = {});
/// The ids of the findings, in order.
Strings rules_in(std::string_view text, const CheckOptions& options = {});
Strings kinds_of(const std::vector<Note>& notes);

/// what() of the Error that `action` throws; empty where it throws none.
std::string error_of(const std::function<void()>& action);

/// Runs a RapidCheck property with a fixed seed.
void check_property(const std::function<void()>& property, int runs = 100);

using Files = std::vector<std::pair<std::string, std::string>>;
std::string zip_of(const Files& files);

std::string read_file(const std::string& path);
/// A path in the checkout.
std::string source_file(std::string_view path);

/// The result of fix(). It also demands that the result is taken, and that a second run changes nothing.
std::string fixed(const std::string& text, const FixOptions& options = {});

/// A folder that goes with its content.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string path(std::string_view name = {}) const { return path_ + "/" + std::string{name}; }
  /// Gives the file's path.
  std::string write(std::string_view name, std::string_view bytes) const;

 private:
  std::string path_;
};

/// An index of examples/vocabulary.ttl, a deleted GND id and two Fields of Research.
const Vocabulary& example_vocabulary();

}  // namespace sujet::test
