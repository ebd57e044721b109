#pragma once

#include <curl/curl.h>

namespace sujet::harvest {

/// The functions of libcurl. It is loaded on first use, as linking it and its twenty libraries would nearly
/// double the time that every other command takes to start.
struct Curl {
  decltype(&curl_easy_init) init;
  decltype(&curl_easy_cleanup) cleanup;
  decltype(&curl_easy_setopt) setopt;
  decltype(&curl_easy_perform) perform;
  decltype(&curl_easy_getinfo) getinfo;
  decltype(&curl_easy_strerror) strerror;
  decltype(&curl_easy_escape) escape;
  decltype(&curl_free) free;
};

/// Throws Error where it is not installed.
const Curl& libcurl();

inline void end_curl(CURL* handle) { libcurl().cleanup(handle); }
inline void free_curl_text(char* text) { libcurl().free(text); }

}  // namespace sujet::harvest
