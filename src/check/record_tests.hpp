#pragma once

#include "shacl/shapes.hpp"

namespace sujet {

/// Adds the native tests that compare a value with others of its record.
void add_record_tests(shacl::NativeTests& tests);

}  // namespace sujet
