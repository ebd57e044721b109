#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "xml/byte_classes.hpp"
#include "xml/libxml_parse.hpp"
#include "xml/name_table.hpp"
#include "xml/xml.hpp"

namespace sujet {

/// Parses XML as far as it is plain and well-formed: without a DTD, and with names in ASCII. It reports no
/// fault. At anything else it stops, and libxml2 goes on from there. The views that it has given out last as
/// long as it does.
class Tokenizer {
 public:
  /// All must outlive it.
  Tokenizer(TextStream& text, const XmlStretch& stretch, XmlHandler& handler);
  Tokenizer(const Tokenizer&) = delete;
  Tokenizer& operator=(const Tokenizer&) = delete;
  ~Tokenizer();

  /// Nothing where it has read all of the stretch.
  std::optional<Handover> run();

 private:
  enum class Step { done, needs_more, gives_up };

  struct OpenElement {
    const NameTable::Entry* name;
    std::size_t bindings;  ///< Their number before its own.
    std::uint32_t line;
  };

  struct Binding {
    NameTable::Entry* prefix;
    const NameTable::Entry* space;
    const NameTable::Entry* hidden;  ///< What the prefix stood for further out.
  };

  struct WrittenAttribute {
    const NameTable::Entry* name;
    std::string_view value;
  };

  /// What is worth keeping from one parse to the next on a thread.
  struct Tables {
    NameTable names;
    ByteClasses classes;
    std::vector<OpenElement> open;
    std::vector<Binding> bindings;
    std::vector<WrittenAttribute> written;
    std::vector<XmlAttribute> attributes;
    std::vector<XmlNamespace> declarations;
    std::deque<std::string> decoded;  ///< By attribute; the first serves for text too.
  };

  static std::unique_ptr<Tables>& spare_tables();

  void load(std::string_view text, std::uint64_t offset);
  void load_window(std::uint64_t offset);
  bool read_on();
  bool open_enclosing();
  bool pass_prolog();
  Step pass_misc(bool reports);

  Step content();
  Step characters();
  Step start_tag();
  Step read_attributes(std::size_t& at);
  Step read_value(std::size_t& at, std::string_view& value);
  bool bind_prefixes();
  bool resolve_attributes();
  Step end_tag();
  void close(std::size_t behind);
  void unbind(std::size_t count);
  Step rare_markup(bool reports);

  Position locate(std::size_t at);
  [[nodiscard]] std::size_t skip_spaces(std::size_t at) const;
  [[nodiscard]] Handover hand_over() const;

  TextStream& text_;
  const XmlStretch& stretch_;
  XmlHandler& handler_;
  std::unique_ptr<Tables> tables_;

  std::string_view view_;
  std::uint64_t view_offset_ = 0;
  std::size_t at_ = 0;  ///< All before it has been reported.
  bool is_enclosing_ = false;
  bool is_at_end_ = false;  ///< Of the stretch, and without a fault of the bytes.
  std::size_t least_depth_ = SIZE_MAX;
  std::uint64_t markup_end_ = 0;
  const std::function<Position()> locate_text_ = [this] { return place_of_text(text_, markup_end_); };
};

}  // namespace sujet
