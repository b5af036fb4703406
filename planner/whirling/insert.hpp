#pragma once

#include "planner/whirling/envelope.hpp"

// An insert's edge has x along the ring's axis, toward the bar's free end, and y as the distance from that axis. It
// runs from the level of the bar's surface down to the tip, at the ring's radius, and up again.
namespace whirlmill {

/// The groove's axial section itself, which a tilted ring cuts too wide.
[[nodiscard]] Profile nominal_insert(const Thread& thread, const RingPose& pose);

/// At each level, the widest edge that stays inside the wanted groove through the whole contact. Where a steep flank
/// or a corner can't be reached, it leaves material. It never narrows upward, so that it can be ground.
[[nodiscard]] Profile corrected_insert(const Thread& thread, const RingPose& pose);

}  // namespace whirlmill
