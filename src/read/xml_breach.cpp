#include "read/xml_breach.hpp"

#include "read/envelope.hpp"
#include "text/skipping.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// As far as a seam is looked at.
constexpr std::size_t lookahead = 4096;

/// Of the tag that `rest` starts with; that of an end tag starts with the slash.
std::string_view tag_name(std::string_view rest) {
  if (!rest.starts_with('<')) return {};
  return rest.substr(1, rest.find_first_of(" \t\r\n/><", 2) - 1);
}

bool ends_with_end_tag(std::string_view text, std::string_view name) {
  text = trim(text);
  const std::string_view last = after(text, text.rfind('<'), 0);
  return !name.empty() && last.starts_with("</") && last.ends_with('>') && tag_name(last).substr(1) == name;
}

std::size_t first_element_in(std::string_view text) {
  std::size_t at = text.find('<');
  while (at != std::string_view::npos && (at + 1 == text.size() || !is_letter(text[at + 1])))
    at = text.find('<', at + 1);
  return at;
}

/// The length of the whole comment that the text starts with; 0 where it starts with none.
std::size_t length_of_comment(std::string_view text) {
  const std::size_t dashes = text.starts_with("<!--") ? text.find("--", 4) : std::string_view::npos;
  return after(text, dashes, 0).starts_with("-->") ? dashes + 3 : 0;
}

bool starts_record(std::string_view rest) {
  if (local_name_of(tag_name(rest)) != "record" || rest.starts_with("</")) return false;
  rest = skip_space(after(rest, rest.find('>')));
  while (rest.starts_with("<!--")) rest = skip_space(after(rest, rest.find("-->"), 3));
  return !rest.starts_with("</") && starts_envelope_record(local_name_of(tag_name(rest)));
}

}  // namespace

std::optional<XmlStretch> SeamFinder::first(std::uint64_t fault) {
  std::uint64_t offset = text_.go_back_to(breach_.resume_from).offset;
  if (breach_.root_name.empty()) {
    // The parser has not come as far as the root, which belongs to the broken document all the same.
    const std::string_view head = text_.from(offset).substr(0, lookahead);
    if (const std::size_t root = first_element_in(head); root != std::string_view::npos) {
      breach_.root_name = tag_name(head.substr(root));
      offset += root + 1;
    }
  }
  for (bool is_last = false;;) {
    const bool is_all_at_hand = is_last || text_.is_at_bad_bytes();
    const std::uint64_t limit =
        text_.end() - (is_all_at_hand ? 0 : std::min<std::uint64_t>(text_.end(), lookahead));
    while (const auto seam = next(offset, limit)) {
      // A record whose own start tag has the fault is the one that is refused.
      const bool has_the_fault = *seam < fault && fault - *seam <= text_.from(*seam).find('>');
      const bool is_the_broken_one = *seam == breach_.resume_from.offset && breach_.has_started_there;
      if (!is_the_broken_one && (breach_.is_in_record || !has_the_fault)) return from(*seam, fault);
      offset = *seam + 1;
    }
    if (is_last) return std::nullopt;
    offset = std::max(offset, limit);
    text_.locate(offset);
    try {
      is_last = !text_.more_despite_bad_bytes();
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::document) throw;
      is_last = !text_.is_at_bad_bytes();
    }
  }
}

XmlStretch SeamFinder::from(std::uint64_t seam, std::uint64_t doubtful_to) const {
  XmlStretch stretch = breach_.list;
  stretch.begin = seam;
  const std::string_view start = text_.from(seam);
  if (stretch.depth > 0 && start.starts_with("</")) return stretch;
  // A declaration and its root would both look like a seam.
  const std::size_t own = start.starts_with("<?xml") ? start.substr(0, lookahead).find('<', 1) : 0;
  stretch.end = next(seam + 1 + (own == std::string_view::npos ? 0 : own), std::min(doubtful_to, text_.end()))
                    .value_or(XmlStretch::open_end);
  return stretch;
}

std::optional<std::uint64_t> SeamFinder::next(std::uint64_t offset, std::uint64_t limit) const {
  if (offset >= limit) return std::nullopt;
  // The window keeps this much before the last place located.
  const std::uint64_t start =
      std::max(text_.start(), offset - std::min<std::uint64_t>(offset, TextCopy::bytes_before));
  const std::string_view window = text_.from(start);
  const std::string_view searched = window.substr(0, limit - start);
  for (auto at = searched.find('<', offset - start); at != std::string_view::npos;
       at = searched.find('<', at + 1)) {
    if (const std::size_t comment = length_of_comment(window.substr(at))) {
      at += comment - 1;
      continue;
    }
    const std::size_t back = std::min(at, TextCopy::bytes_before);
    const std::string_view before = window.substr(at - back, back);
    const std::string_view rest = window.substr(at, lookahead);
    if (breach_.list.depth > 0 ? is_seam_of_list(before, rest) : is_seam_of_file(before, rest))
      return start + at;
  }
  return std::nullopt;
}

bool SeamFinder::is_seam_of_list(std::string_view before, std::string_view rest) const {
  const std::string_view name = tag_name(rest);
  if (name.starts_with('/')) return name.substr(1) == breach_.list_name;
  if (!breach_.member.empty()) return local_name_of(name) == breach_.member;
  return starts_record(rest) ||
         is_one_of(local_name_of(name), breach_.record_name.empty()
                                            ? "resumptionToken ListRecords GetRecord records"
                                            : "resumptionToken") ||
         (name == breach_.record_name && !breach_.has_inner_records && ends_with_end_tag(before, name));
}

bool SeamFinder::is_seam_of_file(std::string_view before, std::string_view rest) const {
  const std::string_view root = breach_.root_name;
  // An envelope may have the declarations of its payloads pasted in.
  if (rest.starts_with("<?xml ")) return !breach_.is_in_envelope || ends_with_end_tag(before, root);
  if (root.empty() || tag_name(rest) != root) return false;
  // Nested elements of the root's name seldom declare a namespace.
  const bool declares = contains(rest.substr(0, rest.find('>')), "xmlns");
  return starts_record(rest) || (declares && (before.ends_with('\n') || ends_with_end_tag(before, root)));
}

}  // namespace sujet
