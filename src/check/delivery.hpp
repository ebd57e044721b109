#pragma once

#include <functional>
#include <map>

#include "check/census.hpp"
#include "check/check_item.hpp"

namespace sujet {

/// The part of a check that spans documents: it settles the claims, and sums the records up.
/// It takes the items of one document after another, on one thread at a time.
class Delivery {
 public:
  /// Either taker may be empty.
  Delivery(Language language, std::function<void(const Finding&)> take,
           std::function<void(const RecordResult&)> take_record)
      : language_{language}, take_{std::move(take)}, take_record_{std::move(take_record)} {}

  /// Counts in `census` what the item's document could not tell.
  void settle(CheckItem& item, Census& census);

 private:
  void settle(Claim& claim, Census& census);
  void settle(RecordRow& row, Census& census);

  Language language_;
  std::function<void(const Finding&)> take_;
  std::function<void(const RecordResult&)> take_record_;
  RepeatIndex index_;
  std::multimap<std::uint32_t, Severity> repeats_;  ///< Of the records whose rows are still to come.
};

}  // namespace sujet
