#include "formats/oai_dc/format.hpp"

#include "formats/intake.hpp"
#include "formats/oai_dc/dspace.hpp"
#include "formats/oai_dc/elements.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

Likeness detect(const XmlElement& root) {
  if (root.name.is("http://www.openarchives.org/OAI/2.0/oai_dc/", "dc") || is_dspace_root(root.name))
    return Likeness::certain;
  // Repositories give these roots a namespace of their own.
  return is_one_of(root.name.local, "dc qualifieddc xMetaDiss") ? Likeness::possible : Likeness::none;
}

/// Chooses the reader by the root.
class DublinCoreReader final : public XmlHandler {
 public:
  explicit DublinCoreReader(SourceRecord& record) : record_{record} { record.has_weak_id = true; }

  void start(const XmlElement& element) override {
    if (!reader_)
      reader_ = (is_dspace_root(element.name) ? make_dspace_reader : make_element_reader)(record_);
    reader_->start(element);
  }
  void end(std::uint64_t offset) override { reader_->end(offset); }
  void text(const XmlText& text) override { reader_->text(text); }

 private:
  SourceRecord& record_;
  std::unique_ptr<XmlHandler> reader_;
};

std::unique_ptr<XmlHandler> open(Intake& intake) {
  return std::make_unique<DublinCoreReader>(intake.start_record(Format::oai_dc));
}

}  // namespace

constexpr FormatEntry oai_dc_format{
    .format = Format::oai_dc,
    .name = "oai-dc",
    .extensions = "",
    .holding = Holding::subjects,
    .reading = XmlReading{.detect = detect, .open = open, .is_telling_child = is_dublin_core_element},
    .writing = Unsupported{},
    .editing = Unsupported{},
    .profile = "ddb",
    .advice = "inDublinCore",
};

}  // namespace sujet
