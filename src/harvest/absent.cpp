#include "harvest/harvest.hpp"

namespace sujet::harvest {

/// Stands in for the harvester in a build without libcurl.
Summary harvest(const Request& /*request*/, const std::string& /*folder*/, const Limits& /*limits*/,
                const Events& /*events*/) {
  throw Error{
      ErrorKind::usage,
      {.message = {"this sujet was built without the harvester; build it with -Dharvest=enabled",
                   "dieses sujet wurde ohne die Abholung gebaut; bauen Sie es mit -Dharvest=enabled"}}};
}

}  // namespace sujet::harvest
