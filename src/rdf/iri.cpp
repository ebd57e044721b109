#include "rdf/iri.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sujet {
namespace {

void append_percent_encoded(std::string& out, char c) {
  out += fmt::format("%{:02X}", static_cast<unsigned char>(c));
}

std::size_t end_at(std::string_view text, std::string_view delimiters, std::size_t start = 0) {
  return std::min(text.find_first_of(delimiters, start), text.size());
}

/// RFC 3986 5.2.4.
void append_without_dot_segments(std::string& out, std::string_view path) {
  const std::size_t floor = out.size();
  while (!path.empty()) {
    const bool rooted = path[0] == '/';
    const std::size_t end = end_at(path, "/", 1);
    const std::string_view segment = path.substr(0, end).substr(rooted ? 1 : 0);
    if (segment != "." && segment != "..") {
      out += path.substr(0, end);
      path.remove_prefix(end);
    } else if (!rooted) {
      path.remove_prefix(std::min(end + 1, path.size()));
    } else {
      const auto slash = out.rfind('/');
      if (segment == "..") out.resize(slash == std::string::npos ? floor : std::max(slash, floor));
      path = end == path.size() ? "/" : path.substr(end);
    }
  }
}

}  // namespace

bool has_scheme(std::string_view reference) {
  if (reference.empty() || !is_letter(reference[0])) return false;
  for (const char c : reference) {
    if (!is_alphanumeric(c) && c != '+' && c != '-' && c != '.') return c == ':';
  }
  return false;
}

std::string mend_iri(std::string_view text) {
  std::string iri;
  for (const char c : trim(text)) {
    if (not_in_iri.has(c)) {
      append_percent_encoded(iri, c);
    } else {
      iri += c;
    }
  }
  return iri;
}

void resolve_iri(std::string_view base, std::string_view reference, std::string& out) {
  base = base.substr(0, base.find('#'));
  if (reference.empty() || reference[0] == '#') {
    out.assign(base).append(reference);
    return;
  }
  base = base.substr(0, base.find('?'));
  if (reference[0] == '?') {
    out.assign(base).append(reference);
    return;
  }
  const std::size_t scheme_end = base.find(':') + 1;
  const bool has_authority = base.substr(scheme_end).starts_with("//");
  const std::size_t path_start = has_authority ? end_at(base, "/", scheme_end + 2) : scheme_end;
  std::string_view path = reference.substr(0, end_at(reference, "?#"));
  const std::string_view tail = reference.substr(path.size());
  std::string merged;
  if (path.starts_with("//")) {
    const std::size_t authority_end = end_at(path, "/", 2);
    out.assign(base.substr(0, scheme_end)).append(path.substr(0, authority_end));
    path.remove_prefix(authority_end);
  } else {
    out.assign(base.substr(0, path_start));
    if (!path.starts_with('/')) {
      const std::string_view base_path = base.substr(path_start);
      merged = has_authority && base_path.empty() ? "/" : base_path.substr(0, base_path.rfind('/') + 1);
      path = merged.append(path);
    }
  }
  append_without_dot_segments(out, path);
  out += tail;
}

std::string file_iri(std::string_view path) {
  static constexpr ByteSet plain{"/-._~!$&'()*+,;=:@"};
  const auto is_plain = [](char c) { return is_alphanumeric(c) || plain.has(c); };
  const auto plain_size = static_cast<std::size_t>(std::ranges::find_if_not(path, is_plain) - path.begin());
  std::string iri = std::string{"file://"}.append(path.substr(0, plain_size));
  for (const char c : path.substr(plain_size)) {
    if (is_plain(c)) {
      iri += c;
    } else {
      append_percent_encoded(iri, c);
    }
  }
  return iri;
}

std::string relative_iri(std::string_view base, std::string_view iri) {
  constexpr std::string_view root = "file:///";
  if (!base.starts_with(root) || !iri.starts_with(root)) return std::string{iri};
  std::string reference;
  std::string_view shared =
      iri.substr(0, iri.find_first_of("?#")) == base ? base : base.substr(0, base.rfind('/') + 1);
  for (; !iri.starts_with(shared); reference += "../")
    shared = shared.substr(0, shared.rfind('/', shared.size() - 2) + 1);
  if (shared == root && !reference.empty()) reference = "/";
  reference += iri.substr(shared.size());
  if (has_scheme(reference) || (reference.empty() && iri != base)) reference.insert(0, "./");
  std::string resolved;
  resolve_iri(base, reference, resolved);
  return resolved == iri ? reference : std::string{iri};
}

std::string_view local_name(std::string_view iri) {
  std::size_t start = iri.size();
  while (start > 0 && iri[start - 1] != '/' && iri[start - 1] != '#' && iri[start - 1] != ':') --start;
  return iri.substr(start);
}

bool is_language_tag(std::string_view tag) {
  bool in_first_subtag = true;
  char before = '-';
  for (const char c : tag) {
    if (c == '-' ? before == '-' : !is_letter(c) && (in_first_subtag || !is_digit(c))) return false;
    in_first_subtag = in_first_subtag && c != '-';
    before = c;
  }
  return before != '-';
}

std::string mend_language_tag(std::string_view tag) {
  std::string mended = replace_all(std::string{trim(tag)}, "_", "-");
  return is_language_tag(mended) ? mended : "";
}

}  // namespace sujet
