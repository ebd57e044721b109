#pragma once

#include "json/json.hpp"

namespace sujet::jsonld {

/// For a URL without its protocol and its final slash.
bool is_schema_org(std::string_view address);

/// A context that gives schema.org's terms the meaning that they have in release 30 of its own. Of the
/// prefixes there it has those of this field.
Json schema_org_context();

}  // namespace sujet::jsonld
