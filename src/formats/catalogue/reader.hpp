#pragma once

#include <string>
#include <vector>

#include "formats/intake.hpp"
#include "xml/xml.hpp"

namespace sujet {

/// What the readers of LIDO, MODS, MARCXML and EAD share. It lets a payload stream past, keeps only the
/// elements that the format's reader asks for, and hands on each record at its end.
class CatalogueReader : public XmlHandler {
 public:
  /// `record_name` is for the error where a payload has no record.
  CatalogueReader(Intake& intake, Format format, std::string_view record_name)
      : intake_{intake}, format_{format}, record_name_{record_name} {}

  void start(const XmlElement& element) final;
  void end(std::uint64_t offset) final;
  void text(const XmlText& text) final;
  void comment(std::string_view text) final;
  void instruction(std::string_view target, std::string_view data) final;

 protected:
  enum class Step {
    enter,  ///< Its children are asked about too.
    skip,
    keep  ///< For take(). It needs an open record.
  };

  virtual Step choose(const XmlElement& element) = 0;
  /// The element stays in the record only if this adds a heading.
  virtual void take(XmlNode element, SourceRecord& record) = 0;
  /// Before a record is handed on. False where it is none after all.
  virtual bool finish(SourceRecord& /*record*/) { return true; }

  [[nodiscard]] bool is_in_record() const { return !records_.empty(); }
  [[nodiscard]] SourceRecord& record() { return records_.back().record; }
  /// True where choose() is asked about a child of the record's own element.
  [[nodiscard]] bool is_at_record() const { return is_in_record() && records_.back().depth == open_.size(); }
  /// The local name of the element round the one that choose() is asked about; empty for the root.
  [[nodiscard]] std::string_view parent() const { return open_.empty() ? "" : open_.back().name; }
  [[nodiscard]] Intake& intake() const { return intake_; }

  /// True where the open record stands inside another.
  [[nodiscard]] bool is_nested() const { return records_.size() > 1; }

  /// Makes a record of the element that choose() is asked about, which is then to be entered.
  SourceRecord& open_record(const XmlElement& element);
  /// The same for the element round it.
  void open_parent_as_record();
  /// Hands the open record on before its end. Subjects that follow make a second one of the same id.
  void hand_on_early();

 private:
  struct OpenElement {
    std::string_view name;
    Position position;
  };

  struct OpenLanguage {
    std::size_t depth;
    std::string tag;
  };

  struct OpenRecord {
    SourceRecord record;
    std::size_t depth;
    bool is_handed_on = false;
  };

  void close_record();

  Intake& intake_;
  Format format_;
  std::string_view record_name_;
  std::vector<OpenElement> open_;  ///< Those that were entered.
  std::size_t depth_ = 0;          ///< With those that are kept or skipped.
  bool is_keeping_ = false;
  std::vector<OpenLanguage> languages_;
  std::vector<OpenRecord> records_;
  bool has_record_ = false;
};

}  // namespace sujet
