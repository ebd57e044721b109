#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sujet::harvest {

/// What a response says of itself and of its list.
struct Page {
  bool is_oai = false;
  bool is_whole = false;  ///< It has the end tag of OAI-PMH.
  bool has_list = false;
  std::string error_code;
  std::string error_text;
  std::string token;          ///< That of the next page; empty on the last.
  std::uint64_t records = 0;  ///< Deleted ones included.
  std::uint64_t deleted = 0;
  std::uint64_t announced = 0;  ///< Those of the whole list; 0 where it does not say.
  std::size_t digest = 0;       ///< Of the records' text.
  /// Where the XML is, without what a server has printed round it, such as PHP's notices.
  std::size_t start = 0;
  std::size_t end = std::string_view::npos;
};

/// It looks at tags alone, as an XML parser would give up at the first of the faults that records often have,
/// and so miss the token at the page's end.
Page scan_page(std::string_view text);

}  // namespace sujet::harvest
