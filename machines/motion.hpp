#pragma once

#include <span>

#include "geometry/toolpath.hpp"
#include "machines/machine.hpp"

namespace whirlmill {

/// The time of moves that start and end at rest, in s. It looks ahead as a control does: each axis keeps to its speed
/// and acceleration, arcs to the speed that their radius allows, and corners to the machine's tolerance.
///
/// `times`, unless it is empty, has one place for each move, and receives that move's share.
[[nodiscard]] double motion_time(const Machine& machine, const Position& start, std::span<const Move> moves,
                                 std::span<double> times = {});

}  // namespace whirlmill
