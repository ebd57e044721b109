#include "harvest/curl.hpp"

#include <dlfcn.h>

#include <sujet/error.hpp>

namespace sujet::harvest {
namespace {

template <class Function>
void find(void* library, const char* name, Function& function) {
  function = library == nullptr ? nullptr : reinterpret_cast<Function>(::dlsym(library, name));
  if (function != nullptr) return;
  throw Error{ErrorKind::machine,
              {.message = {"harvest needs libcurl.so.4; on Debian, install libcurl4",
                           "harvest braucht libcurl.so.4; installieren Sie unter Debian libcurl4"}}};
}

Curl load() {
  void* library = ::dlopen("libcurl.so.4", RTLD_NOW);  // It stays until the program ends.
  Curl curl{};
  find(library, "curl_easy_init", curl.init);
  find(library, "curl_easy_cleanup", curl.cleanup);
  find(library, "curl_easy_setopt", curl.setopt);
  find(library, "curl_easy_perform", curl.perform);
  find(library, "curl_easy_getinfo", curl.getinfo);
  find(library, "curl_easy_strerror", curl.strerror);
  find(library, "curl_easy_escape", curl.escape);
  find(library, "curl_free", curl.free);
  return curl;
}

}  // namespace

const Curl& libcurl() {
  static const Curl loaded = load();
  return loaded;
}

}  // namespace sujet::harvest
