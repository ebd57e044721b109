#pragma once

#include <optional>

#include "edm/schema.hpp"
#include "text/notice.hpp"
#include "xml/xml.hpp"

namespace sujet::edm {

// The faults that one element has by itself. Each function gives at most one, without its position.

Notice fault(std::string_view rule, std::string value, Message message);

/// For an element that stands where a class belongs.
Notice unknown_class(const XmlName& name);
Notice unknown_property(const XmlName& name, const Class& owner);

/// The attributes of one element, as its class or form wants them.
struct AttributeRules {
  unsigned allowed = 0;
  unsigned needed = 0;
  const Form* form = nullptr;
};

/// The fault of one attribute.
std::optional<Notice> check_attribute(const XmlName& element, const XmlAttribute& attribute,
                                      const AttributeRules& rules);
/// For an element that lacks the attribute which it needs.
Notice missing_attribute(const XmlName& element, const AttributeRules& rules);

/// `text` is all that stands in the property's element.
std::optional<Notice> check_text(const XmlName& element, const Form& form, std::string_view text,
                                 bool has_resource);

}  // namespace sujet::edm
