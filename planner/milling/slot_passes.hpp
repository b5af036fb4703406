#pragma once

#include "planner/milling/path_builder.hpp"

// The passes of an end mill that roughing and finishing share. All are climb cuts.
namespace whirlmill {

/// Once around the slot, `offset` from its middle, from and to the point to the right of its start. On a round end the
/// feed is lowered, so that the edge keeps it.
void go_around(const Site& site, double radius, double offset, double z, double feed, PathBuilder& path);

/// A full-width pass along the middle at each of the `levels`, then around it by the stepover, out to the walls. It
/// enters from outside if the start is open, and else by ramping. It begins above the start and ends in the slot.
void cut_levels(Site site, const Tool& tool, const std::vector<double>& levels, double stepover, double feed,
                PathBuilder& path);

/// How far to either side of the middle the tool's centre goes; 0 for a tool as wide as the slot.
[[nodiscard]] double side_room(const Site& site, const Tool& tool);

}  // namespace whirlmill
