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

constexpr std::size_t query_depth = 100;
constexpr std::size_t query_parts = 1000;
/// A query may take so many steps on one graph, and `query_steps_per_statement` for each statement on top.
constexpr std::uint64_t query_steps = 20'000'000;
constexpr std::uint64_t query_steps_per_statement = 1000;

/// JSON-LD contexts that name further ones, and terms that are defined by other terms.
constexpr std::size_t context_depth = 32;
constexpr std::size_t context_terms = 5'000'000;

}  // namespace sujet::limits
