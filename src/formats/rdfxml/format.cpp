#include "formats/rdfxml/format.hpp"

#include <algorithm>

#include "edm/schema_check.hpp"
#include "formats/editor.hpp"
#include "formats/rdfxml/edm_order.hpp"
#include "formats/rdfxml/edm_unnesting.hpp"
#include "formats/rdfxml/mended.hpp"
#include "formats/rdfxml/mended_elsewhere.hpp"
#include "formats/rdfxml/reader.hpp"
#include "formats/rdfxml/repairer.hpp"
#include "formats/rdfxml/writer.hpp"
#include "rdf/names.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

Likeness detect(const XmlElement& root) {
  const XmlName& name = root.name;
  if (name.space == ns::rdf) return Likeness::certain;
  // A class as the root: its name has a capital, and the RDF namespace is at hand.
  const bool is_class = !name.space.empty() && to_lower(name.local[0]) != name.local[0];
  if (is_class && std::ranges::count(root.declarations, ns::rdf, &XmlNamespace::iri) > 0)
    return Likeness::possible;
  const bool is_dublin_core_field =
      (name.space == ns::dc || name.space == ns::dcterms) && name.local != "Agent";
  const auto is_of_rdf = [](const XmlAttribute& attribute) { return attribute.name.space == ns::rdf; };
  return !is_dublin_core_field && std::ranges::any_of(root.attributes, is_of_rdf) ? Likeness::possible
                                                                                  : Likeness::none;
}

/// Reads a document, and holds it to Europeana's schema at the same time.
class CheckingReader final : public XmlHandler {
 public:
  explicit CheckingReader(const StatementTarget& target)
      : reader_{make_rdfxml_reader(target)},
        check_{edm::make_schema_check(
            [&mender = target.mender](const Notice& fault) { mender.remark(fault); })} {}

  void start(const XmlElement& element) override {
    reader_->start(element);
    check_->start(element);
  }
  void end(std::uint64_t offset) override {
    reader_->end(offset);
    check_->end(offset);
  }
  void text(const XmlText& text) override {
    reader_->text(text);
    check_->text(text);
  }
  void comment(std::string_view text) override { reader_->comment(text); }
  void instruction(std::string_view target, std::string_view data) override {
    reader_->instruction(target, data);
  }

 private:
  std::unique_ptr<XmlHandler> reader_;
  std::unique_ptr<XmlHandler> check_;
};

std::unique_ptr<XmlHandler> open(Intake& intake) {
  const StatementTarget target = intake.start_statements(Format::rdfxml);
  return target.checks_edm ? std::make_unique<CheckingReader>(target) : make_rdfxml_reader(target);
}

template <RdfXmlLayout layout>
std::unique_ptr<RdfWriter> make_writer(std::string_view /*base*/) {
  return make_rdfxml_writer(layout);
}

class Editor final : public DocumentEditor {
 public:
  Editor(const EditingBasis& basis, const XmlTree& tree, const XmlTree::Element& root)
      : basis_{basis}, tree_{tree}, root_{root}, repairer_{basis.document, tree, root, basis.file.editor} {}

  bool can_repair(const Plan& plan, TermId node, const Repair& repair) override {
    return repairer_.can_repair(plan, node, repair);
  }

  std::vector<std::uint32_t> carry_out(const Plan& plan) override {
    repairer_.carry_out(plan);
    if (!basis_.document.has_mended_fault()) return {};
    return respell_mended(basis_.document.graph, plan, tree_, basis_.file.editor);
  }

  bool can_set_object(std::uint32_t statement, const Term& value) override {
    return repairer_.can_set_object(statement, value);
  }

  std::vector<FormChange> write_mended_faults() override {
    return sujet::write_mended_faults(basis_.document, tree_, basis_.file.editor);
  }

  std::vector<FormChange> shape_as_edm() override {
    if (root_.space != ns::rdf || root_.local != "RDF") return {};
    std::vector<FormChange> changes = put_into_edm_order(root_, basis_.file.editor);
    return changes.empty() ? unnest_edm_nodes(tree_, root_, basis_.file.editor) : changes;
  }

 private:
  EditingBasis basis_;
  const XmlTree& tree_;
  const XmlTree::Element& root_;
  XmlRepairer repairer_;
};

/// Null in EDM, whose repairs need nodes beside the record.
const XmlTree::Element* node_of_part(const ParsedDocument& part, const XmlTree& tree,
                                     const XmlTree::Element& root) {
  if (part.is_edm || part.graph.triples().empty()) return nullptr;
  const XmlTree::Element* element = tree.at(part.graph.position(0).offset);
  while (element != nullptr && element->parent != &root) element = element->parent;
  return element;
}

std::unique_ptr<DocumentEditor> edit(const EditingBasis& basis) {
  const XmlPlace* place = basis.document.xml_place;
  const XmlTree* tree =
      place == nullptr ? nullptr : basis.file.tree_of(place->stretch, !basis.document.is_edm);
  const XmlTree::Element* root = tree == nullptr ? nullptr : tree->at(place->root);
  if (root != nullptr && basis.is_part) root = node_of_part(basis.document, *tree, *root);
  if (root != nullptr) return std::make_unique<Editor>(basis, *tree, *root);
  basis.ledger.add(Remark::not_editable, basis.document.name);
  return nullptr;
}

}  // namespace

constexpr FormatEntry rdfxml_format{
    .format = Format::rdfxml,
    .name = "rdfxml",
    .extensions = "rdf owl rdfxml",
    .holding = Holding::statements,
    .reading = XmlReading{.detect = detect, .open = open, .sliced_root = "RDF"},
    .writing = RdfWriting{make_writer<RdfXmlLayout::plain>},
    .editing = edit,
    .profile = "ddb",
    .advice = "",
};

constexpr FormatEntry ddb_format{
    .format = Format::ddb,
    .name = "ddb",
    .extensions = "",
    .holding = Holding::statements,
    .reading = ReadAs{Format::rdfxml},
    .writing = RdfWriting{.make = make_writer<RdfXmlLayout::ddb>, .needs_whole_documents = true},
    .editing = Unsupported{},
    .profile = "ddb",
    .advice = "",
};

}  // namespace sujet
