#pragma once

#include <vector>

#include "geometry/profile.hpp"

// Shapes as the points of their outlines.
namespace whirlmill {

[[nodiscard]] std::vector<Point2> points_along(const Profile& profile);

[[nodiscard]] std::vector<Point2> rectangle(Point2 corner, Point2 opposite);

}  // namespace whirlmill
