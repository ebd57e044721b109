#include "run/cut_links.hpp"

#include <utility>

#include "rdf/blank_labels.hpp"
#include "subject/subject_graph.hpp"

namespace sujet {

void CutLinks::start_file() {
  ++file_;
  has_cut_ = false;
}

bool CutLinks::meet(std::uint64_t node, Use use) {
  constexpr std::size_t slots = std::size_t{1} << 17U;
  slots_.resize(slots);
  const std::uint64_t hash = node + file_ * 0x9E3779B97F4A7C15U;
  const std::uint64_t entry = (hash << 1U) | static_cast<std::uint64_t>(use);
  return std::exchange(slots_[hash % slots], entry) == (entry ^ 1U);
}

std::optional<CutLinks::Cut> CutLinks::first_in(const Mentions& mentions) {
  for (std::size_t index = 0, start = 0; index < mentions.list.size() && !has_cut_;
       start = mentions.list[index++].end) {
    const auto& [hash, use, position, kind, end] = mentions.list[index];
    has_cut_ = meet(hash, use);
    if (has_cut_)
      return Cut{to_string(Term{kind, std::string_view{mentions.names}.substr(start, end - start)}),
                 position};
  }
  return std::nullopt;
}

void CutLinks::Mentions::add(const Graph& part) {
  const SubjectGraph subjects{part};
  for (std::size_t index = 0; index < part.triples().size(); ++index) {
    const auto [subject, predicate, object] = part.triples()[index];
    const bool is_link = subjects.is_link(predicate);
    // Whatever has a class or a label may be another record's subject.
    if (!is_link && !subjects.describes(predicate) && (index > 0 || subjects.is_record(subject))) continue;
    const TermId node = is_link ? object : subject;
    const Term term = part.term(node);
    if (term.is_literal() || (term.is_blank() && BlankLabels::is_anonymous(term.value))) continue;
    names += term.value;
    list.push_back({std::hash<std::string_view>{}(term.value),
                    part.outgoing(node).empty() ? Use::cited_bare : Use::described, part.position(index),
                    term.kind, names.size()});
  }
}

}  // namespace sujet
