#include "serve/reconcile.hpp"

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include <sujet/vocabulary.hpp>

#include "serve/address.hpp"
#include "serve/order.hpp"
#include "serve/refusal.hpp"

namespace sujet::serve {
namespace {

using Json = nlohmann::json;

constexpr std::string_view gnd = "https://d-nb.info/gnd/";
constexpr std::size_t most_queries = 200;
constexpr std::size_t most_results = 50;
constexpr std::size_t longest_query = 1000;
constexpr std::uint64_t largest_body = 1 << 20;

struct Type {
  Kind kind;
  const char* id;
  const char* english;
  const char* german;
  bool VocabularyEntry::*is_it;

  [[nodiscard]] Json in(Language language) const {
    return {{"id", id}, {"name", language == Language::german ? german : english}};
  }
};

constexpr auto types = std::to_array<Type>(
    {{Kind::topic, "concept", "Topic", "Sachbegriff", &VocabularyEntry::is_topic},
     {Kind::agent, "agent", "Person or body", "Person oder Körperschaft", &VocabularyEntry::is_agent},
     {Kind::place, "place", "Place", "Ort", &VocabularyEntry::is_place}});

void answer(const Exchange& exchange, const Json& json) {
  exchange.answer_json(json.dump(-1, ' ', false, Json::error_handler_t::replace));
}

Refusal bad_queries() {
  return {400,
          {R"(queries has to be JSON such as {"q0":{"query":"Musik"}})",
           R"(queries muss JSON wie {"q0":{"query":"Musik"}} sein)"}};
}

Vocabulary vocabulary_of(const Settings& settings) {
  if (!settings.vocabulary.empty()) return Vocabulary{settings.vocabulary};
  throw Refusal{400,
                {"this server has no index; start it with --vocab",
                 "dieser Server hat keinen Index; starten Sie ihn mit --vocab"}};
}

Json manifest(const Exchange& exchange, Language language) {
  Json default_types;
  for (const Type& type : types) default_types.push_back(type.in(language));
  return {{"versions", {"0.1", "0.2"}},
          {"name", "GND (sujet)"},
          {"identifierSpace", gnd},
          {"schemaSpace", "https://d-nb.info/standards/elementset/gnd#"},
          {"defaultTypes", default_types},
          {"view", {{"url", std::string{gnd} + "{{id}}"}}},
          {"batchSize", most_queries / 4},
          {"suggest",
           {{"entity",
             {{"service_url", base_url_of(exchange.request, exchange.settings)},
              {"service_path", "/reconcile/suggest"}}}}}};
}

Json described(const VocabularyEntry& entry, Language language) {
  Json own = Json::array();
  for (const Type& type : types) {
    if (entry.*type.is_it) own.push_back(type.in(language));
  }
  return {{"id", entry.uri.substr(gnd.size())},
          {"name", entry.labels.at(0).text},
          {"description", entry.details},
          {"type", own}};
}

/// `Json::empty` is false for every string, also for the empty one.
bool names_a_type(const Json& query) {
  const auto given = query.find("type");
  return given != query.end() &&
         !(given->is_string() ? given->get_ref<const std::string&>().empty() : given->empty());
}

/// OpenRefine sends one string where the specification has a list.
std::vector<const Type*> types_in(const Json& query) {
  std::vector<const Type*> wanted;
  const auto given = query.find("type");
  for (const Type& type : types) {
    const auto is_it = [&](const Json& id) { return id.is_string() && id == type.id; };
    if (given != query.end() && (given->is_array() ? std::ranges::any_of(*given, is_it) : is_it(*given)))
      wanted.push_back(&type);
  }
  return wanted;
}

/// The record that a GND id or URI names, else the matches.
std::vector<Candidate> candidates_for(const Vocabulary& vocabulary, const std::string& text, const Type* type,
                                      std::size_t limit) {
  if (text.size() > longest_query) return {};
  const bool is_id = text.find('-') != std::string::npos || text.size() >= 9;
  const bool is_uri = text.find("://") != std::string::npos;
  const auto entry = is_id || is_uri ? vocabulary.find(is_uri ? text : std::string{gnd} + text) : nullptr;
  if (entry && entry->uri.starts_with(gnd) && !entry->is_deleted) return {{.entry = *entry, .is_safe = true}};
  return vocabulary.match({.text = text, .kind = type == nullptr ? Kind::unknown : type->kind}, limit);
}

Json results_for(const Json& query, const Vocabulary& vocabulary, Language language) {
  constexpr int best_unsafe_score = 90;
  if (!query.is_object() || (query.contains("query") && !query["query"].is_string())) throw bad_queries();
  const bool has_limit = query.contains("limit") && query["limit"].is_number_unsigned();
  const std::size_t limit = has_limit ? std::min(query["limit"].get<std::size_t>(), most_results) : 3;
  const std::vector<const Type*> wanted = types_in(query);
  const Type* type = wanted.size() == 1 ? wanted[0] : nullptr;
  const bool takes_any_type = !names_a_type(query);
  const bool is_strict =
      query.contains("type_strict") && query["type_strict"].is_string() && query["type_strict"] != "should";
  Json results = Json::array();
  int score = best_unsafe_score + 1;
  for (const Candidate& candidate : candidates_for(vocabulary, query.value("query", ""), type, limit)) {
    const bool fits = takes_any_type || std::ranges::any_of(wanted, [&](const Type* each) {
                        return candidate.entry.*each->is_it;
                      });
    if (is_strict && !fits) continue;
    // The matcher has weighed a single type already.
    const bool is_safe = candidate.is_safe && (fits || type != nullptr);
    // Clients sort by the score, so it has to fall.
    score = std::max(1, std::min(score - 1, best_unsafe_score - 5 * static_cast<int>(candidate.nearness)));
    results.push_back(described(candidate.entry, language));
    results.back()["score"] = is_safe ? 100 : score;
    results.back()["match"] = is_safe;
  }
  return {{"result", results}};
}

}  // namespace

void answer_reconciliation(const Exchange& exchange) {
  Query form = exchange.request.params;
  if (exchange.body != nullptr) {
    std::string body;
    exchange.read_body(largest_body, [&](std::string_view bytes) { body += bytes; });
    httplib::detail::parse_query_text(body, form);
  }
  const Vocabulary vocabulary = vocabulary_of(exchange.settings);
  const Language language = language_for(form, exchange.settings);
  if (!form.contains("queries") && exchange.body == nullptr)
    return answer(exchange, manifest(exchange, language));
  const Json queries = Json::parse(value_in(form, "queries"), nullptr, false);
  if (!queries.is_object()) throw bad_queries();
  if (queries.size() > most_queries) {
    const std::string most = std::to_string(most_queries);
    throw Refusal{413,
                  {"send at most " + most + " queries at a time",
                   "senden Sie höchstens " + most + " Anfragen auf einmal"}};
  }
  Json results = Json::object();
  for (const auto& query : queries.items())
    results[query.key()] = results_for(query.value(), vocabulary, language);
  answer(exchange, results);
}

void answer_suggestion(const Exchange& exchange) {
  constexpr std::size_t page = 10;
  const Query& query = exchange.request.params;
  const Vocabulary vocabulary = vocabulary_of(exchange.settings);
  const std::string text = value_in(query, "prefix").substr(0, longest_query);
  const std::string cursor = value_in(query, "cursor");
  std::size_t skipped = 0;
  std::from_chars(cursor.data(), cursor.data() + cursor.size(), skipped);
  std::vector<VocabularyEntry> entries =
      vocabulary.search(text, "gnd", std::min(skipped, most_results) + page);
  if (const auto named =
          vocabulary.find(text.find("://") == std::string::npos ? std::string{gnd} + text : text))
    entries = {*named};
  std::erase_if(entries,
                [](const VocabularyEntry& entry) { return entry.is_deleted || !entry.uri.starts_with(gnd); });
  Json results = Json::array();
  for (std::size_t index = skipped; index < entries.size(); ++index) {
    Json result = described(entries[index], language_for(query, exchange.settings));
    result["notable"] = std::move(result["type"]);
    result.erase("type");
    results.push_back(std::move(result));
  }
  answer(exchange, {{"result", results}});
}

}  // namespace sujet::serve
