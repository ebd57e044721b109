#include "xml/tokenizer.hpp"

#include <random>

#include "support.hpp"
#include "syntax/xml_events.hpp"

namespace sujet::test {
namespace {

using Parser = XmlEvents::Parser;

/// Well-formed documents with all that the tokenizer knows, and faults to put into them.
class XmlMaker {
 public:
  explicit XmlMaker(unsigned seed) : chance_{seed} {}

  std::size_t below(std::size_t count) { return chance_() % count; }

  std::string document() {
    return any({"", "", "<?xml version='1.0'?>",
                "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone='yes' ?>\r\n"}) +
           misc() + element(0) + misc();
  }

  std::string element(int depth) {
    const std::string name = any({"a", "b:c", "a-rather.long_name9", "d:a"});
    std::string text = "<" + name + (depth == 0 ? " xmlns:b='urn:b' xmlns:d = \"urn:&amp;d\"" : "");
    for (const char* attribute : {"x", "b:x", "xml:lang", "xmlns", "xmlns:e"}) {
      if (below(4) == 0) text += any({" ", "\n\t"}) + attribute + "='u" + words(true) + "'";
    }
    if (below(5) == 0) return text + any({"/>", " />"});
    text += any({">", ">", "\r\n>"});
    for (std::size_t count = depth > 3 ? 0 : below(5); count > 0; --count)
      text += below(2) == 0 ? element(depth + 1) : misc() + words(false);
    return text + "</" + name + any({">", ">", " >"});
  }

  std::string spoil(std::string text) {
    const std::string piece = any({"",
                                   "",
                                   "<",
                                   ">",
                                   "&",
                                   "'",
                                   "\"",
                                   "/",
                                   "=",
                                   ":",
                                   " ",
                                   "\x01",
                                   {"\0", 1},
                                   "\xFF",
                                   "\xEF\xBF\xBE",
                                   "]]>",
                                   "--",
                                   "?>",
                                   "ä",
                                   "<ä/>",
                                   "&#0;",
                                   "&#xD800;",
                                   "&#X41;",
                                   "&nbsp;",
                                   "<!DOCTYPE a>",
                                   "<?xml version='1.0'?>",
                                   "<a/>",
                                   "</a>",
                                   "<![CDATA[",
                                   "<!--",
                                   " x='1'",
                                   " xmlns:f=''",
                                   " xmlns:xml='urn:x'",
                                   " xmlns:f='urn:b' f:x=''",
                                   " g:x=''",
                                   "\xEF\xBB\xBF",
                                   "\r"});
    const std::size_t at = below(text.size() + 1);
    return below(12) == 0 ? text.substr(0, at) : text.replace(at, below(3), piece);
  }

 private:
  std::string any(const Strings& pieces) { return pieces[below(pieces.size())]; }

  std::string misc() {
    return any({"", "", "", "\n", "<!-- ä - <b> &\r\n-->", "<?xml-stylesheet  href='a'?>\t", "<?p?>"});
  }

  std::string words(bool is_value) {
    std::string text;
    for (std::size_t count = below(5); count > 0; --count) {
      text += any({"Musik", " ", "\n  ", "\r\n", "\r", "\t", "Gefäß", "\xEF\xAC\x81", "𝄞", "\"", ">", "]",
                   "&amp;", "&lt;", "&#228;", "&#x1D11E;", "&#13;", std::string(70, 'x'),
                   is_value ? "&apos;" : "<![CDATA[<&\r\n]]]>"});
    }
    return text;
  }

  std::mt19937 chance_;
};

bool is_read_without_libxml(const std::string& bytes) {
  MemorySource source{bytes};
  TextStream text{source, {.is_decoded = true}};
  XmlEvents events;
  return !Tokenizer{text, {}, events}.run();
}

}  // namespace

TEST(Tokenizer, EveryVectorPathClassifiesAsThePortableOneDoes) {
  std::string bytes;
  for (int shift = 0; shift < 64; ++shift) {
    for (int byte = 0; byte < 256; ++byte) bytes += static_cast<char>(byte + shift);
  }
  const auto blocks_by = [&](Classifier classify) {
    std::vector<ByteBlock> blocks(bytes.size() / ByteBlock::size);
    classify(bytes.data(), blocks.size(), blocks.data());
    return blocks;
  };
  if (vector_classifiers().empty()) GTEST_SKIP() << "this processor has no vector path";
  for (const Classifier classify : vector_classifiers())
    EXPECT_TRUE(blocks_by(classify) == blocks_by(classify_portably));
}

TEST(Tokenizer, GivesTheEventsPlacesAndErrorsOfLibxml2) {
  int plain = 0;
  int faulty = 0;
  for (unsigned seed = 0; seed < 6000; ++seed) {
    XmlMaker maker{seed};
    std::string text = maker.document();
    if (seed % 7 == 0) text += maker.document();
    for (std::size_t count = seed % 3; count > 0; --count) text = maker.spoil(text);
    const std::string events = XmlEvents::of(text, Parser::libxml);
    ASSERT_EQ(XmlEvents::of(text, Parser::tokenizer), events) << seed << '\n' << text;
    plain += is_read_without_libxml(text) ? 1 : 0;
    faulty += events.find("\nerror ") == std::string::npos ? 0 : 1;
  }
  EXPECT_GT(plain, 1500);
  EXPECT_GT(faulty, 1500);
}

TEST(Tokenizer, DoesSoInAStretch) {
  for (unsigned seed = 0; seed < 2000; ++seed) {
    XmlMaker maker{seed};
    std::string inner = maker.element(1) + (seed % 5 == 0 ? "</list>" : "\n") + maker.element(1);
    if (seed % 2 == 0) inner = maker.spoil(inner);
    const std::string text = "skipped\n" + inner + "</list></b:root>\n";
    const XmlStretch stretch{8, seed % 3 == 0 ? XmlStretch::open_end : 8 + inner.size(), 2,
                             "<b:root xmlns:b='urn:b' xmlns:d='urn:d'><list>", "</list></b:root>"};
    ASSERT_EQ(XmlEvents::of(text, Parser::tokenizer, stretch), XmlEvents::of(text, Parser::libxml, stretch))
        << seed << '\n'
        << text;
  }
}

TEST(Tokenizer, DoesSoWhereverItsWindowEnds) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    XmlMaker maker{seed};
    std::string text = "<all>" + std::string(seed * std::size_t{20'000}, 'x');
    while (text.size() < 400'000) {
      const std::string element = maker.element(0);
      if (is_read_without_libxml(element)) text += element;
    }
    text += "</all>";
    EXPECT_TRUE(is_read_without_libxml(text));
    if (seed % 2 == 1) text = maker.spoil(text);
    EXPECT_TRUE(XmlEvents::of(text, Parser::tokenizer) == XmlEvents::of(text, Parser::libxml)) << seed;
  }
}

}  // namespace sujet::test
