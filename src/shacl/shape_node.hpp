#pragma once

#include <string>
#include <vector>

#include "shacl/shapes.hpp"

namespace sujet::shacl {

/// One shape in the shapes graph: reads its parameters, and refuses those of the wrong form.
class ShapeNode {
 public:
  ShapeNode(const ShapesSource& source, const Term& node, std::string name);

  [[nodiscard]] const Term& term() const { return node_; }
  [[nodiscard]] const std::vector<Statement>& statements() const { return statements_; }

  /// A parameter is the local name in SHACL's namespace. one() gives no term where there is none.
  [[nodiscard]] std::vector<Term> all(std::string_view parameter) const;
  [[nodiscard]] Term one(std::string_view parameter) const;
  /// True for the literal `true` alone, as SHACL has it.
  [[nodiscard]] bool flag(std::string_view parameter) const;

  /// These check and convert a value of the parameter.
  [[nodiscard]] const Term& iri(std::string_view parameter, const Term& value) const;
  [[nodiscard]] const Term& literal(std::string_view parameter, const Term& value) const;
  [[nodiscard]] std::uint64_t count(std::string_view parameter, const Term& value) const;
  [[nodiscard]] std::vector<Term> list(std::string_view parameter, Term head) const;
  [[nodiscard]] Path path(const Term& value, TermTable& constants) const;

  /// Another node that is a part of this shape, such as its query.
  [[nodiscard]] ShapeNode part(const Term& node) const { return {source_, node, name_}; }
  [[nodiscard]] bool is_deactivated() const { return flag("deactivated"); }
  /// Gives no term where there is none.
  [[nodiscard]] Term severity() const;
  [[nodiscard]] std::vector<Constant> messages(TermTable& constants) const;

  /// `value`, if given, says which of the parameter's values is at fault.
  [[noreturn]] void refuse(std::string_view parameter, const Message& problem, const Term& value = {}) const;

 private:
  Path path_part(const Term& value, TermTable& constants, int depth, int& parts_left) const;

  const ShapesSource& source_;
  const Model& model_ = source_.model;
  Term node_;
  std::string name_;
  std::vector<Statement> statements_;
};

/// The IRI of a term of SHACL.
std::string sh(std::string_view local);

/// The node's classes in the model, and all their superclasses.
std::vector<Term> classes_of(const Model& model, const Term& node);

}  // namespace sujet::shacl
