#include "harvest/fetcher.hpp"

#include <algorithm>
#include <array>

#include <sujet/version.hpp>

namespace sujet::harvest {
namespace {

constexpr long most_redirects = 10;
constexpr long longest_connect_seconds = 30;

struct Body {
  std::string text;
  std::uint64_t limit = 0;
  bool is_too_large = false;
};

std::size_t on_bytes(char* bytes, std::size_t /*one*/, std::size_t size, void* target) noexcept {
  auto& body = *static_cast<Body*>(target);
  try {
    body.is_too_large = body.text.size() + size > body.limit;
    if (!body.is_too_large) body.text.append(bytes, size);
  } catch (const std::bad_alloc&) {
    body.is_too_large = true;
  }
  return body.is_too_large ? 0 : size;
}

bool may_pass(CURLcode code) {
  constexpr std::array passing{
      CURLE_COULDNT_RESOLVE_HOST, CURLE_COULDNT_CONNECT,     CURLE_OPERATION_TIMEDOUT,
      CURLE_PARTIAL_FILE,         CURLE_GOT_NOTHING,         CURLE_SEND_ERROR,
      CURLE_RECV_ERROR,           CURLE_SSL_CONNECT_ERROR,   CURLE_HTTP2,
      CURLE_HTTP2_STREAM,         CURLE_BAD_CONTENT_ENCODING};
  return std::ranges::count(passing, code) > 0;
}

}  // namespace

Fetcher::Fetcher(const Limits& limits) : limits_{limits}, curl_{libcurl().init()} {
  if (!curl_) throw std::bad_alloc{};
  CURL* curl = curl_.get();
#if LIBCURL_VERSION_NUM >= 0x075500
  libcurl().setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
#else
  libcurl().setopt(curl, CURLOPT_PROTOCOLS, long{CURLPROTO_HTTP | CURLPROTO_HTTPS});
#endif
  libcurl().setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
  libcurl().setopt(curl, CURLOPT_MAXREDIRS, most_redirects);
  libcurl().setopt(curl, CURLOPT_ACCEPT_ENCODING, "gzip, deflate");
  libcurl().setopt(curl, CURLOPT_COOKIEFILE, "");  // Some repositories keep their tokens in a session.
  libcurl().setopt(curl, CURLOPT_USERAGENT, ("sujet/" + std::string{version()}).c_str());
  libcurl().setopt(curl, CURLOPT_CONNECTTIMEOUT, longest_connect_seconds);
  libcurl().setopt(curl, CURLOPT_TIMEOUT, static_cast<long>(limits.timeout.count()));
  libcurl().setopt(curl, CURLOPT_WRITEFUNCTION, on_bytes);
}

Response Fetcher::get(const std::string& url) {
  CURL* curl = curl_.get();
  Body body{{}, limits_.page_bytes};
  libcurl().setopt(curl, CURLOPT_URL, url.c_str());
  libcurl().setopt(curl, CURLOPT_WRITEDATA, &body);
  const CURLcode code = libcurl().perform(curl);

  Response response;
  response.body = std::move(body.text);
  libcurl().getinfo(curl, CURLINFO_RESPONSE_CODE, &response.status);
  curl_off_t seconds = 0;
  libcurl().getinfo(curl, CURLINFO_RETRY_AFTER, &seconds);
  response.retry_after = std::chrono::seconds{seconds};
  response.may_pass = code == CURLE_OK
                          ? response.status == 408 || response.status == 429 || response.status >= 500
                          : may_pass(code);
  if (body.is_too_large) {
    const std::string size = std::to_string(limits_.page_bytes >> 20U);
    response.failure = {"the page is larger than " + size + " MiB; --max-page allows more",
                        "die Seite ist größer als " + size + " MiB; --max-page erlaubt mehr"};
    response.may_pass = false;
  } else if (code == CURLE_OPERATION_TIMEDOUT) {
    response.failure = {"the request has timed out; --timeout allows a page more time",
                        "die Zeit für die Anfrage ist abgelaufen; --timeout gibt einer Seite mehr"};
  } else if (code != CURLE_OK) {
    const std::string cause = libcurl().strerror(code);
    response.failure = {"the request has failed: " + cause, "die Anfrage ist fehlgeschlagen: " + cause};
  }
  return response;
}

std::string Fetcher::escape(const std::string& text) const {
  const Handle<char, free_curl_text> escaped{
      libcurl().escape(curl_.get(), text.data(), static_cast<int>(text.size()))};
  if (!escaped) throw std::bad_alloc{};
  return escaped.get();
}

}  // namespace sujet::harvest
