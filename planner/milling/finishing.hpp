#pragma once

#include "planner/milling/strategy.hpp"

namespace whirlmill {

/// The highest ridges that roughing may leave for a finishing pass, whose forces allow for them, mm.
inline constexpr double scallop_for_finishing = 0.15;

/// Takes the stock off a roughed slot: first around the walls, then over the floor. `site` is the finished slot.
/// Throws Unsuitable.
[[nodiscard]] std::unique_ptr<Strategy> finishing(const Site& site, const Site& roughed, const Tool& tool);

}  // namespace whirlmill
