#pragma once

#include <string>

#include "text/message.hpp"
#include "xml/libxml_parse.hpp"

namespace sujet::test {

/// All that a parser reports of a text, as lines. The pieces of one text are joined.
class XmlEvents final : public XmlHandler {
 public:
  enum class Parser { tokenizer, libxml };

  static std::string of(std::string_view bytes, Parser parser, XmlStretch stretch = {}) {
    XmlEvents events;
    try {
      MemorySource source{bytes};
      TextStream text{source, {.is_decoded = true}};
      if (stretch.begin > text.end()) return {};
      for (;;) {
        const auto next =
            parser == Parser::tokenizer
                ? parse_first_xml(text, stretch, events)
                : parse_with_libxml(text, {.stretch = stretch, .is_at_start = true}, Sequel::allowed, events);
        if (!next || *next >= stretch.end) break;
        events.add(fmt::format("next {}", *next));
        stretch = {*next, stretch.end};
      }
    } catch (const Error& error) {
      // How much of a faulty text is reported depends on where libxml2's buffer ends.
      events.text_.clear();
      events.add(
          fmt::format("error {} {}", place(error.diagnostic().position), error.diagnostic().message.english));
    }
    return std::move(events.lines_);
  }

  void start(const XmlElement& element) override { add("start " + describe(element)); }
  void enclose(const XmlElement& element) override { add("enclose " + describe(element)); }
  void end(std::uint64_t offset) override { add(fmt::format("end {}", offset)); }
  void comment(std::string_view text) override { add(fmt::format("comment {}", text)); }
  void instruction(std::string_view target, std::string_view data) override {
    add(fmt::format("instruction {}|{}", target, data));
  }
  void doctype() override { add("doctype"); }
  void text(const XmlText& text) override {
    const bool is_first_word = text.value.find_first_not_of(" \t\r\n") != std::string_view::npos &&
                               text_.find_first_not_of(" \t\r\n") == std::string::npos;
    if (is_first_word) text_place_ = place(text.locate());
    text_ += text.value;
  }

 private:
  static std::string place(const Position& position) {
    return fmt::format("{}:{}@{}", position.line, position.column, position.offset);
  }
  static std::string describe(const XmlName& name) {
    return fmt::format("{{{}}}{}", name.space, name.qualified());
  }
  static std::string describe(const XmlElement& element) {
    std::string line = describe(element.name) + " " + place(element.position);
    for (const auto& [name, value] : element.attributes)
      line += fmt::format(" {}=[{}]", describe(name), value);
    for (const auto& [prefix, iri] : element.declarations) line += fmt::format(" xmlns:{}=[{}]", prefix, iri);
    return line;
  }

  void add(const std::string& line) {
    if (!text_.empty()) lines_ += fmt::format("text {} [{}]\n", text_place_, text_);
    text_.clear();
    text_place_.clear();
    lines_ += line + "\n";
  }

  std::string lines_;
  std::string text_;
  std::string text_place_;
};

}  // namespace sujet::test
