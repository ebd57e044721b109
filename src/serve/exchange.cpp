#include "serve/exchange.hpp"

#include <charconv>
#include <nlohmann/json.hpp>

#include "serve/refusal.hpp"

namespace sujet::serve {
namespace {

Refusal too_large(std::uint64_t largest) {
  constexpr std::uint64_t mebibyte = 1 << 20;
  const std::string size =
      largest < mebibyte ? std::to_string(largest) + " B" : std::to_string(largest / mebibyte) + " MB";
  return {413,
          {"this server takes at most " + size + " at a time; split the delivery, or leave the images out",
           "dieser Server nimmt höchstens " + size +
               " auf einmal an; teilen Sie die Lieferung oder lassen Sie die Bilder weg"}};
}

void demand_acceptable_body(const httplib::Request& request, std::uint64_t largest) {
  if (request.is_multipart_form_data()) {
    throw Refusal{400,
                  {"send the file itself as the body, and no form; with curl that is --data-binary @FILE",
                   "senden Sie die Datei selbst als Inhalt und kein Formular; mit curl geht das über "
                   "--data-binary @DATEI"}};
  }
  if (::strcasecmp(request.get_header_value("Transfer-Encoding").c_str(), "chunked") == 0) return;
  const std::string length = request.get_header_value("Content-Length");
  std::uint64_t size = UINT64_MAX;
  const char* end = length.data() + length.size();
  if (length.empty() || std::from_chars(length.data(), end, size).ptr != end)
    throw Refusal{400,
                  {"the request needs a body with a Content-Length",
                   "die Anfrage braucht einen Inhalt mit Content-Length"}};
  if (size > largest) throw too_large(largest);
}

}  // namespace

void Exchange::read_body(std::uint64_t largest, const std::function<void(std::string_view)>& take) const {
  demand_acceptable_body(request, largest);
  std::uint64_t size = 0;
  const bool is_whole = (*body)([&](const char* bytes, std::size_t count) {
    if ((size += count) > largest) throw too_large(largest);
    take({bytes, count});
    return true;
  });
  if (!is_whole)
    throw Refusal{400,
                  {"the upload broke off, or was too slow", "das Hochladen brach ab oder war zu langsam"}};
}

std::string in_quotes(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string percent_encoded(std::string_view text) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string encoded;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (std::isalnum(byte) != 0 || c == '-' || c == '.' || c == '_') {
      encoded += c;
    } else {
      encoded += {'%', digits[byte / 16], digits[byte % 16]};
    }
  }
  return encoded;
}

}  // namespace sujet::serve
