#include "formats/catalogue/heading_maker.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "rdf/iri.hpp"
#include "subject/language.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Form = HeadingId::Form;

/// The URI for a bare id. A wrong GND id gets one too, so that the rules report it.
std::string uri_for(const Scheme* scheme, std::string_view id) {
  if (scheme == nullptr || scheme->is_classification) return {};
  if (scheme->id == "gnd") return scheme->term_start + std::string{id};
  std::string uri = scheme->uri_of(scheme->id.starts_with("lc") ? replace_all(std::string{id}, " ", "") : id);
  return is_absolute_iri(uri) ? uri : "";
}

/// For `(SOURCE)ID`. The numbers of most sources, (DE-101) among them, are internal ones.
std::string uri_for_coded(std::string_view source, std::string_view id) {
  if (source == "DE-588") return uri_for(&scheme_named("gnd"), id);
  if (source == "DLC") return uri_for(&scheme_named(id.starts_with('n') ? "lcnaf" : "lcsh"), id);
  if (source == "DNLM") return uri_for(&scheme_named("mesh"), id);
  if (source != "OCoLC" || !id.starts_with("fst")) return {};
  return uri_for(&scheme_named("fast"), id.substr(std::min(id.find_first_not_of('0', 3), id.size())));
}

/// These addresses hold the DNB's internal number, which looks like a GND id and is none.
bool is_internal(std::string_view uri) {
  return contains(uri, "portal.dnb.de/") || contains(uri, "viaf.org/viaf/sourceID/");
}

std::pair<std::string, Form> read_id(std::string_view text, std::string_view source) {
  if (const auto close = text.find(')'); text.starts_with('(') && close != std::string_view::npos) {
    const std::string_view id = trim(text.substr(close + 1));
    if (contains(id, "://")) return {std::string{is_internal(id) ? "" : id}, Form::coded};
    return {id.empty() ? "" : uri_for_coded(text.substr(1, close - 1), id), Form::coded};
  }
  if (contains(text, "://") || starts_ignoring_case(text, "urn:") || contains(text, "d-nb.info/"))
    return {std::string{is_internal(text) ? "" : text}, Form::uri};
  return {uri_for(scheme_of_source(source), text), Form::bare};
}

/// True for an element with text, or with a link in place of it.
bool has_content(XmlNode element) {
  if (!trim(element.text()).empty()) return true;
  for (const std::string_view name :
       {"resource", "about", "href", "valueURI", "authfilenumber", "identifier", "normal"}) {
    if (!trim(element.attribute(name)).empty()) return true;
  }
  return element.any_child(has_content);
}

/// Two labels in one language may be two terms, which one id cannot stand for.
bool has_rival_labels(const Heading& heading) {
  if (heading.labels.size() < 2) return false;
  std::map<std::string, std::string_view> first_texts;
  return std::ranges::any_of(heading.labels, [&](const HeadingLabel& label) {
    return first_texts.try_emplace(language_key(label.language), trim(label.text)).first->second !=
           trim(label.text);
  });
}

}  // namespace

const Scheme* scheme_of_source(std::string_view source) {
  source = trim(source);
  if (source.empty()) return nullptr;
  if (is_one_of(source, "DE-588 d-nb.info")) return &scheme_named("gnd");
  const auto schemes = contains(source, "://") ? schemes_with_uri(source) : schemes_with_name(source);
  return schemes.size() == 1 ? schemes[0] : nullptr;
}

bool allows_gnd(std::string_view source) {
  const Scheme* scheme = scheme_of_source(source);
  return scheme == nullptr ? trim(source).empty() : scheme->id == "gnd";
}

bool looks_like_notation(std::string_view text) {
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  return std::ranges::any_of(text, is_digit) || std::ranges::count_if(text, is_small) < 3;
}

Heading& HeadingMaker::add(XmlNode element, Kind kind) {
  enter(element);
  return record_.headings.emplace_back(
      Heading{.element = element.index(), .kind = kind, .wants_uri = kind != Kind::time});
}

bool HeadingMaker::add_label(Heading& heading, XmlNode element) {
  if (take_part(heading, element).empty()) return false;
  heading.labels.push_back(
      {std::string{element.text()}, std::string{element.language()}, element.position(), element.index()});
  return true;
}

std::string_view HeadingMaker::take_part(Heading& heading, XmlNode element) {
  const std::string_view text = trim(element.text());
  if (text.empty()) return {};
  use(element);
  // The space behind an article parts it from the title.
  if (element.name() != "nonSort" && element.attribute("space") != "preserve")
    heading.texts.push_back(element.index());
  return text;
}

std::string HeadingMaker::language_of_parts(const Heading& heading, XmlNode element) const {
  const auto language = [&](XmlNode::Index part) { return record_.elements[part].language(); };
  const bool is_one = !heading.texts.empty() && std::ranges::adjacent_find(heading.texts, std::not_equal_to{},
                                                                           language) == heading.texts.end();
  return std::string{is_one ? language(heading.texts[0]) : element.language()};
}

bool HeadingMaker::add_id(Heading& heading, XmlNode element, std::string_view attribute,
                          std::string_view source) {
  const std::string_view text = trim(attribute.empty() ? element.text() : element.attribute(attribute));
  if (text.empty()) return false;
  auto [uri, form] = read_id(text, source);
  if (uri.empty()) return false;
  attribute.empty() ? use(element) : enter(element);
  heading.ids.push_back({std::move(uri), form, element.index(), attribute});
  return true;
}

void HeadingMaker::use(XmlNode element) {
  enter(element);
  use_of(element) = Use::whole;
}

void HeadingMaker::enter(XmlNode element) {
  for (; element && use_of(element) == Use::none; element = element.parent()) use_of(element) = Use::inside;
}

void HeadingMaker::pass_over(XmlNode element, std::string_view attribute) {
  if (trim(element.attribute(attribute)).empty()) return;
  record_.unread_parts.push_back(std::string{element.name()}.append("/@").append(attribute));
}

void HeadingMaker::find_unread(XmlNode element, std::vector<XmlNode>& unread) {
  const Use use = use_of(element);
  if (use == Use::whole) return;
  if (use == Use::none ? has_content(element) : element.has_own_text()) unread.push_back(element);
  if (use == Use::none) return;
  for (const XmlNode child : element) find_unread(child, unread);
}

bool HeadingMaker::may_be_qualified(XmlNode element) {
  std::vector<XmlNode> unread;
  find_unread(element, unread);
  return std::ranges::any_of(unread, [](XmlNode part) {
    return !is_one_of(part.name(), "term appellationValue nameActorSet namePlaceSet role");
  });
}

void HeadingMaker::finish(std::string (*name_of)(XmlNode element)) {
  if (root_.has_children()) enter(root_);
  std::vector<XmlNode> unread;
  find_unread(root_, unread);
  for (const XmlNode element : unread)
    record_.unread_parts.push_back(name_of == nullptr ? std::string{element.name()} : name_of(element));
  for (Heading& heading : std::span{record_.headings}.subspan(first_heading_)) {
    const XmlNode element = record_.elements[heading.element];
    if (heading.is_empty() && has_content(element)) heading.must_stay = true;
    if (heading.ids.empty() && !unread.empty() && may_be_qualified(element)) heading.is_qualified = true;
    if (has_rival_labels(heading)) heading.is_qualified = true;
  }
}

}  // namespace sujet
