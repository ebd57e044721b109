#include <random>

#include "support.hpp"
#include "text/byte_counts.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

class Pieces {
 public:
  explicit Pieces(unsigned seed) : chance_{seed} {}

  std::size_t below(std::size_t count) { return chance_() % count; }
  std::string any(const Strings& pieces) { return pieces[below(pieces.size())]; }
  std::string many(std::size_t most, const Strings& pieces) {
    std::string text;
    for (std::size_t count = below(most + 1); count > 0; --count) text += any(pieces);
    return text;
  }

 private:
  std::mt19937 chance_;
};

std::string quad(Pieces& pieces) {
  const auto gap = [&] { return pieces.any({" ", " ", " ", "\t ", ""}); };
  const auto iri = [&] { return pieces.any({"<http://e.example/a>", "<urn:ä>", "<urn:\\u00E4>"}); };
  const auto node = [&] { return pieces.below(3) == 0 ? pieces.any({"_:b1 ", "_:B1 ", "_:a-b_ "}) : iri(); };
  const std::string literal =
      '"' + pieces.many(4, {"a", " ", "ü", "\\n", "\\\"", "\\u0000", "\\U0001F600", "#", "\t", "'"}) + '"' +
      pieces.any({"", "@de", "@DE-ch-1901", "^^<urn:t>", "^^<http://www.w3.org/2001/XMLSchema#string>"});
  std::string line = gap() + node() + gap() + iri() + gap() + (pieces.below(2) == 0 ? literal : node());
  line += gap() + (pieces.below(8) == 0 ? node() : "") + ".";
  return line + pieces.any({"\n", "\n", "\r\n", " # c\n", "\n\n"});
}

/// The statements or the error of all but the first line.
std::string read_behind(const std::string& first_line, const std::string& text, Format format) {
  std::string result;
  const auto note = [&](const Diagnostic& fault) { result += Error{fault}.what(); };
  const std::string error = error_of([&] {
    const std::string all =
        converted(first_line + text, {.to = Format::nquads, .read = {.from = format, .on_warning = note}});
    result += all.substr(all.find('\n'));
  });
  return result + error;
}

}  // namespace

TEST(PlainLines, GiveTheStatementsAndErrorsOfSerd) {
  int faulty = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    Pieces pieces{seed};
    std::string text = quad(pieces) + quad(pieces);
    if (seed % 3 > 0) {
      text.replace(pieces.below(text.size()), pieces.below(2),
                   pieces.any({"", "<", ">", "\"", "\\", "\\uD800", ".", "@", "_", ":", " ", "\r", "\n", "^",
                               "\xFF", "{", "\x01", "-", "1"}));
    }
    const Format format = seed % 2 == 0 ? Format::ntriples : Format::nquads;
    // An escape in an IRI leaves the rest of the file to Serd.
    const std::string by_serd = read_behind("<urn:\\u0073> <urn:p> <urn:o> .\n", text, format);
    ASSERT_EQ(read_behind("<urn:s> <urn:p> <urn:o> .\n", text, format), by_serd) << seed << '\n' << text;
    faulty += by_serd.starts_with('\n') ? 0 : 1;
  }
  EXPECT_GT(faulty, 500);
  EXPECT_LT(faulty, 2500);
}

TEST(ByteCounters, EveryVectorPathCountsAsThePortableOneDoes) {
  if (vector_counters().empty()) GTEST_SKIP() << "this processor has no vector path";
  for (unsigned seed = 0; seed < 400; ++seed) {
    Pieces pieces{seed};
    const std::string text = pieces.many(seed % 40 == 0 ? 40'000 : 200,
                                         {"<", ">", "/", "</", "</ab>", "</ab ", "!", "?", "\n", "a"}) +
                             "12345";
    for (const ByteCounters& counters : vector_counters()) {
      ASSERT_EQ(counters.line_feeds(text), portable_counters.line_feeds(text)) << seed;
      ASSERT_TRUE(counters.tags(text, text.size() - 5, "ab") ==
                  portable_counters.tags(text, text.size() - 5, "ab"))
          << seed;
    }
  }
  const std::string feeds(100'000, '\n');
  for (const ByteCounters& counters : vector_counters()) EXPECT_EQ(counters.line_feeds(feeds), feeds.size());
}

TEST(ByteCounters, NoPathSkipsAFaultOfUtf8) {
  std::vector<ByteCounters> paths = vector_counters();
  paths.push_back(portable_counters);
  const Strings sound{"a", "a long run of plain text ", "ä", "€", "\xED\x9F\xBF", "\xF4\x8F\xBF\xBF"};
  for (unsigned seed = 0; seed < 3000; ++seed) {
    Pieces pieces{seed};
    std::string text = pieces.many(60, sound);
    const std::size_t fault = text.size();
    text += pieces.any({"\x80", "\xC0\x80", "\xC1\xBF", "\xC3", "\xE0\x9F\xBF", "\xE2\x82", "\xED\xA0\x80",
                        "\xF0\x8F\xBF\xBF", "\xF0\x9F\x98", "\xF4\x90\x80\x80", "\xF5\x80\x80\x80", "\xFF"});
    text += pieces.many(40, sound);
    ASSERT_EQ(valid_utf8_length(text), fault) << seed;
    for (const ByteCounters& counters : paths) {
      const std::size_t skipped = counters.skip_utf8(text, 0);
      ASSERT_LE(skipped, fault) << seed;
      ASSERT_TRUE(skipped == fault || (static_cast<unsigned char>(text[skipped]) & 0xC0U) != 0x80) << seed;
    }
  }
}

}  // namespace sujet::test
