#pragma once

#include <cstddef>
#include <cstdint>

/// Bounds on input, far above anything real. docs/input.md lists them for users.
namespace sujet::limits {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;

constexpr std::size_t nesting_depth = 1000;
constexpr std::size_t term_bytes = 32 * mebibyte;

/// Entities may expand to this much, and to `entity_ratio` times the text read on top.
constexpr std::uint64_t entity_bytes = 4 * mebibyte;
constexpr std::uint64_t entity_ratio = 20;
constexpr int entity_depth = 40;

/// An archive may expand to this much, and to `archive_ratio` times the bytes read on top.
constexpr std::uint64_t archive_bytes = 128 * mebibyte;
constexpr std::uint64_t archive_ratio = 500;
constexpr int archive_depth = 4;

}  // namespace sujet::limits
