#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <sujet/error.hpp>

#include "text/pattern.hpp"

namespace sujet::edm {

/// A name of EDM. The views last as long as the program.
struct Name {
  std::string_view space;
  std::string local;
  std::string_view prefix;  ///< The customary one.

  [[nodiscard]] bool is(std::string_view in_space, std::string_view name) const {
    return local == name && space == in_space;
  }
  [[nodiscard]] std::string qualified() const { return std::string{prefix} + ':' + local; }
};

/// Splits an IRI. The prefix is empty for a namespace that EDM does not use, which is then a view of `iri`.
Name name_of(std::string_view iri);

/// The attributes that EDM has, as bits.
enum Attribute : unsigned {
  about = 1U << 0U,
  resource = 1U << 1U,
  language = 1U << 2U,
  datatype = 1U << 3U,
  generated_by = 1U << 4U,
  confidence = 1U << 5U
};

/// 0 for any other.
unsigned attribute_named(std::string_view space, std::string_view local);

struct Class;

/// How a property's element is written.
struct Form {
  unsigned allowed = 0;  ///< Attributes.
  unsigned needed = 0;
  bool takes_text = false;
  bool is_compared_exactly = false;
  std::string datatype;  ///< The one value that rdf:datatype may have, where it is needed.
  std::string lexical_form;
  std::optional<Pattern> pattern;
  Message description;            ///< Of the texts that those two admit.
  const Class* nested = nullptr;  ///< The one node that stands inside the element.
};

struct Property {
  Name name;
  const Form* form = nullptr;
  std::uint32_t order = 0;
  std::uint32_t most = UINT32_MAX;
  bool is_needed = false;  ///< And no rule of its own reports its lack.
};

struct Class {
  Name name;
  bool has_uri = true;               ///< Such a class stands at the top level.
  std::vector<Property> properties;  ///< By their order.

  /// Null for one that the class does not have.
  [[nodiscard]] const Property* find(std::string_view space, std::string_view local) const;
};

/// ontologies/edm-classes.ttl, read on first use.
const std::deque<Class>& classes();

/// Null for a class that cannot stand at the top level of a record.
const Class* find_class(std::string_view space, std::string_view local);

/// For each element, whether it is among the fewest that must move for the `orders` to ascend.
std::vector<bool> out_of_order(const std::vector<std::uint32_t>& orders);

}  // namespace sujet::edm
