#pragma once

#include "jsonld/context_processor.hpp"
#include "rdf/sink.hpp"

namespace sujet::jsonld {

/// A node, value or list object in its expanded form, with its place in the text.
struct Item {
  enum class Kind { node, value, list };
  struct Name {
    std::string iri;
    Position position;
  };
  struct Property {
    Name name;
    bool is_reverse = false;
    std::vector<Item> values{};
  };

  Kind kind = Kind::node;
  Position position{};
  std::optional<Name> id{};
  std::vector<Name> types{};  ///< A value has one at most.
  std::vector<Property> properties{};
  std::optional<std::vector<Item>> graph{};
  std::vector<Item> items{};  ///< The members of a list, or the nodes that a node includes.

  Json::Type value_type = Json::Type::string;
  std::string value{};
  std::string language{};

  [[nodiscard]] bool is_only_graph() const {
    return graph && types.empty() && properties.empty() && items.empty();
  }
};
using Items = std::vector<Item>;

/// The expansion algorithm (5.1.2). It throws Error, and tells the sink of all that it drops.
class Expansion {
 public:
  /// All must outlive it.
  Expansion(const Contexts::Store& store, std::string_view base, StatementSink& sink)
      : processor_{store, base}, base_{base}, sink_{sink} {}

  /// Sets the context for the elements to come, from an object that may have `@context`.
  void enter(const Json& head);
  /// The nodes of a whole document, or of one element of its list.
  Items expand_top(const Json& element, bool is_whole);

 private:
  /// What an element has expanded to.
  enum class Shape { nothing, one, list };

  /// The active property: a key, or a keyword that stands for the place.
  using Property = std::string_view;

  /// An object while its members are read.
  struct Draft {
    Item item;
    Property property;
    const Context* type_context = nullptr;
    bool is_json = false;
    std::vector<std::string> keywords{};
    const Json* value = nullptr;
    bool has_type_list = false;

    [[nodiscard]] bool has(std::string_view keyword) const;
  };

  // expansion.cpp
  Shape expand(const SharedContext& context, Property property, const Json& element, Items& out,
               bool is_from_map = false);
  Shape expand_object(SharedContext context, Property property, const Json& object, Items& out,
                      bool is_from_map);
  SharedContext with_types(const SharedContext& context, const Json& object, Draft& draft);
  SharedContext with_property(const SharedContext& context, const TermDefinition* term, const Position& use);
  void read_members(const SharedContext& context, const Json& object, Draft& draft);
  void read_keyword(const SharedContext& context, std::string keyword, const Json& member, Draft& draft);
  void read_nest(const SharedContext& context, const Json& member, Draft& draft);
  Shape finish(Draft& draft, Items& out);
  static Shape finish_value(Draft& draft);
  void drop(Notice::Kind kind, std::string_view name, const Position& position);

  // expand_values.cpp
  void read_property(const SharedContext& context, std::string iri, const Json& member, Item& node);
  void read_language_map(const Context& context, const Json& map, Items& out);
  void drop_direction(const Context& context, Property property, const Position& position);
  void read_map(const SharedContext& context, const TermDefinition& term, const Json& map, Items& out);
  void add_key(const Context& context, const TermDefinition& term, const Json& entry, Item& item);
  [[nodiscard]] Item value_of(const Context& context, Property property, const Json& scalar);
  static void demand_nodes(const Item::Property& property);

  ContextProcessor processor_;
  std::string_view base_;
  StatementSink& sink_;
  SharedContext context_ = ContextProcessor::initial();
};

}  // namespace sujet::jsonld
