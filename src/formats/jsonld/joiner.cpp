#include "formats/jsonld/joiner.hpp"

#include "base/limits.hpp"
#include "text/escape.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

class JsonLdJoiner final : public RdfJoiner {
 public:
  explicit JsonLdJoiner(Output& output) : output_{output} {}

  void write(const RdfText& piece) override {
    if (piece.text.empty()) return;
    if (is_started_) return write_nodes(piece);
    context_.insert(piece.prefixes.begin(), piece.prefixes.end());
    held_bytes_ += held_.emplace_back(piece).text.size();
    if (held_bytes_ > limits::mebibyte) start();
  }

  void finish() override {
    if (!is_started_) start();
    output_.write(has_nodes_ ? "\n  ]\n}\n" : "]\n}\n");
  }

 private:
  void start() {
    is_started_ = true;
    std::vector<std::string> entries;
    for (const auto& [name, iri] : context_)
      entries.push_back("\n    " + json_string(name) + ": " + json_string(iri));
    output_.write("{\n  \"@context\": {" + join(entries, ",") + (entries.empty() ? "" : "\n  ") +
                  "},\n  \"@graph\": [");
    for (const RdfText& piece : std::exchange(held_, {})) write_nodes(piece);
  }

  void write_nodes(const RdfText& piece) {
    std::vector<std::string> lacking;
    for (const auto& [name, iri] : piece.prefixes) {
      const auto known = context_.find(name);
      if (known == context_.end() || known->second != iri)
        lacking.push_back(json_string(name) + ": " + json_string(iri));
    }
    const std::string declared =
        lacking.empty() ? "" : with_context(piece.text, "{" + join(lacking, ", ") + "}");
    output_.write(std::string_view{lacking.empty() ? piece.text : declared}.substr(
        std::exchange(has_nodes_, true) ? 0 : 1));
  }

  static std::string with_context(std::string_view nodes, const std::string& context) {
    std::string text;
    while (!nodes.empty()) {
      std::string_view node = nodes.substr(0, nodes.find(jsonld_node_start, 1));
      nodes.remove_prefix(node.size());
      node.remove_prefix(jsonld_node_start.size());
      const bool has_own = node.starts_with(jsonld_own_context);
      text.append(jsonld_node_start).append(jsonld_own_context).append(context).append(has_own ? ", " : "],");
      text += node.substr(has_own ? jsonld_own_context.size() : 0);
    }
    return text;
  }

  Output& output_;
  std::map<std::string, std::string> context_;
  std::vector<RdfText> held_;
  std::size_t held_bytes_ = 0;
  bool is_started_ = false;
  bool has_nodes_ = false;
};

}  // namespace

std::unique_ptr<RdfJoiner> make_jsonld_joiner(Output& output) {
  return std::make_unique<JsonLdJoiner>(output);
}

}  // namespace sujet
