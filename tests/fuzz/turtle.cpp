#include "round_trip.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using sujet::Format;
  for (const Format from : {Format::trig, Format::nquads})
    sujet::demand_round_trip({data, size}, from, size % 2 == 0 ? Format::trig : Format::rdfxml);
  return 0;
}
