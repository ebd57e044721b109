#include "serve/server.hpp"

namespace sujet::serve {

/// Stands in for the server in a build without cpp-httplib.
void run_server(const Settings& /*settings*/, const Events& /*events*/) {
  throw Error{ErrorKind::usage,
              {.message = {"this sujet was built without the server; build it with -Dserve=enabled",
                           "dieses sujet wurde ohne den Server gebaut; bauen Sie es mit -Dserve=enabled"}}};
}

}  // namespace sujet::serve
