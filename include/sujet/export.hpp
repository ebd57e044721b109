#pragma once

/// Marks what the shared library exports. All else in it is hidden.
#define SUJET_API __attribute__((visibility("default")))
/// Marks the private part of an exported class.
#define SUJET_HIDDEN __attribute__((visibility("hidden")))
