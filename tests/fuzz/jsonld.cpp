#include "round_trip.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using sujet::Format;
  sujet::demand_round_trip({data, size}, Format::jsonld, size % 2 == 0 ? Format::jsonld : Format::nquads);
  return 0;
}
