#include "serve/address.hpp"

#include "serve/refusal.hpp"

namespace sujet::serve {
namespace {

constexpr auto npos = std::string::npos;

std::string without_final_slash(const std::string& url) {
  return url.substr(0, url.find_last_not_of('/') + 1);
}

/// The host with its port, in lower case.
std::string authority_in(const std::string& url) {
  const std::size_t start = url.find("://") == npos ? 0 : url.find("://") + 3;
  std::string authority = url.substr(start, url.find('/', start) - start);
  for (char& c : authority) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return authority;
}

std::string host_in(const std::string& url) {
  const std::string authority = authority_in(url);
  return authority.starts_with('[') ? authority.substr(1, authority.find(']') - 1)
                                    : authority.substr(0, authority.find(':'));
}

/// Of several proxies, the one next to the client comes first.
std::string forwarded(const httplib::Request& request, const std::string& what) {
  const std::string list = request.get_header_value("X-Forwarded-" + what);
  return list.substr(0, list.find(','));
}

std::string prefix_of(const httplib::Request& request, const Settings& settings) {
  const std::string& url = settings.public_url;
  if (url.empty()) return without_final_slash(forwarded(request, "Prefix"));
  return without_final_slash(url.substr(std::min(url.find('/', url.find("://") + 3), url.size())));
}

std::string name_of_machine() {
  std::array<char, 256> name{};
  return ::gethostname(name.data(), name.size() - 1) == 0 ? host_in(name.data()) : "";
}

}  // namespace

bool is_loopback(const std::string& host) {
  in_addr address{};
  const bool is_ipv4 = ::inet_pton(AF_INET, host.c_str(), &address) == 1;
  return is_ipv4 ? host.starts_with("127.") : host == "localhost" || host == "::1";
}

void demand_own_host(const httplib::Request& request, const Settings& settings) {
  // The port does not count, as a tunnel has another.
  const std::string host = host_in(request.get_header_value("Host"));
  const bool is_own = is_loopback(host) || host == request.local_addr ||
                      "::ffff:" + host == request.local_addr || host == host_in(settings.host) ||
                      host == host_in(settings.public_url) ||
                      (!is_loopback(settings.host) && host == name_of_machine());
  if (!host.empty() && is_own) return;
  throw Refusal{403,
                {"this server does not go by the name \"" + host +
                     "\"; start it with --public-url and the address that its users see",
                 "dieser Server hört nicht auf den Namen „" + host +
                     "“; starten Sie ihn mit --public-url und der Adresse, die seine Nutzer sehen"}};
}

void demand_own_origin(const httplib::Request& request, const Settings& settings) {
  if (!request.has_header("Origin") || request.get_header_value("Sec-Fetch-Site") == "same-origin") return;
  // A page of another site cannot set these headers.
  const std::string origin = authority_in(request.get_header_value("Origin"));
  for (const std::string& own :
       {request.get_header_value("Host"), forwarded(request, "Host"), settings.public_url}) {
    if (!own.empty() && origin == authority_in(own)) return;
  }
  throw Refusal{
      403,
      {"pages of other sites may only use /reconcile; behind a proxy, start the server with --public-url",
       "Seiten anderer Herkunft dürfen nur /reconcile nutzen; starten Sie den Server hinter einem Proxy mit "
       "--public-url"}};
}

std::string route_of(const httplib::Request& request, const Settings& settings) {
  const std::string prefix = prefix_of(request, settings);
  const bool has_prefix = request.path == prefix || request.path.starts_with(prefix + "/");
  return has_prefix ? request.path.substr(prefix.size()) : request.path;
}

std::string base_url_of(const httplib::Request& request, const Settings& settings) {
  if (!settings.public_url.empty()) return without_final_slash(settings.public_url);
  const std::string host = forwarded(request, "Host");
  return (forwarded(request, "Proto") == "https" ? "https://" : "http://") +
         (host.empty() ? request.get_header_value("Host") : host) + prefix_of(request, settings);
}

}  // namespace sujet::serve
