#pragma once

#include <algorithm>
#include <string>

#include <sujet/check.hpp>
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

  [[nodiscard]] std::string_view word_for(Severity severity) const {
    return severity == Severity::error
               ? in("Error", "Fehler")
               : (severity == Severity::warning ? in("Warning", "Warnung") : in("Info", "Hinweis"));
  }
  [[nodiscard]] std::string badge(Severity severity) const {
    return fmt::format("<span class=\"badge {}\">{}</span>", name_of(severity), word_for(severity));
  }

  /// A row of a table of the class `chart`. The label is markup. A strict Content-Security-Policy would
  /// not let a style attribute give the width.
  void put_bar(const std::string& label, std::uint64_t count, std::uint64_t largest, std::string_view style) {
    put("<tr><th scope=\"row\">{}</th><td class=\"bar\"><svg class=\"{}\" aria-hidden=\"true\">"
        "<rect width=\"{:.1f}%\" height=\"100%\" rx=\"2\"/></svg></td><td class=\"number\">{}</td></tr>\n",
        label, style,
        count == 0 ? 0
                   : std::max(1.0, 100.0 * static_cast<double>(count) /
                                       static_cast<double>(std::max(largest, count))),
        text(number(count)));
  }

 private:
  Output& output_;
  Language language_;
};

}  // namespace sujet
