#include <cstdlib>

#include "syntax/xml_events.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using sujet::test::XmlEvents;
  const std::string_view text{data, size};
  if (XmlEvents::of(text, XmlEvents::Parser::tokenizer) != XmlEvents::of(text, XmlEvents::Parser::libxml))
    std::abort();
  return 0;
}
