#pragma once

#include <algorithm>
#include <string>

#include <sujet/output.hpp>

#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {

/// For text and for attribute values.
inline std::string html(std::string_view text) {
  return replace_all(xml_text(printable(text)), "\"", "&quot;");
}

/// Writes the parts of a report's page, in its language.
class HtmlPage {
 public:
  HtmlPage(Output& output, Language language) : output_{output}, language_{language} {}

  template <class... Arguments>
  void put(std::string_view pattern, const Arguments&... arguments) {
    output_.write(fmt::vformat(pattern, fmt::make_format_args(arguments...)));
  }

  [[nodiscard]] std::string_view in(std::string_view english, std::string_view german) const {
    return language_ == Language::german ? german : english;
  }
  [[nodiscard]] std::string text(const Message& message) const { return html(message.in(language_)); }

  /// A row of a table of the class `chart`. The label is markup.
  void put_bar(const std::string& label, std::uint64_t count, std::uint64_t largest, std::string_view style) {
    put("<tr><th scope=\"row\">{}</th><td class=\"bar\"><span class=\"{}\" "
        "style=\"width:{:.1f}%\"></span></td><td class=\"number\">{}</td></tr>\n",
        label, style,
        100.0 * static_cast<double>(count) / static_cast<double>(std::max<std::uint64_t>(largest, 1)),
        text(number(count)));
  }

 private:
  Output& output_;
  Language language_;
};

}  // namespace sujet
