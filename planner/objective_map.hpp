#pragma once

#include "planner/option.hpp"

namespace whirlmill {

/// The objective around a solution, over the option's two map axes.
[[nodiscard]] ObjectiveMap map_around(const Option& option, const Solution& solution, Measure objective);

}  // namespace whirlmill
