#include "round_trip.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using sujet::Format;
  sujet::demand_round_trip({data, size}, Format::rdfxml, size % 2 == 0 ? Format::turtle : Format::ddb);
  return 0;
}
