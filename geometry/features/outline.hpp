#pragma once

#include <optional>
#include <vector>

#include "geometry/thread.hpp"

namespace whirlmill {

/// The groove that a point lies on, as lines and arcs from crest to crest, out of the curves of an axial section. Those
/// may come in any order and direction. There is none if the groove is not whole in this section.
[[nodiscard]] std::optional<Profile> groove_at(std::vector<std::vector<Point2>> curves, Point2 point);

/// Gives a thread of known pitch that groove, its diameters, and the roles of its segments.
void set_groove(Thread& thread, const Profile& groove);

}  // namespace whirlmill
