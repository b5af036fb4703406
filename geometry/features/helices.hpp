#pragma once

#include "core/parallel.hpp"
#include "geometry/features/body.hpp"

namespace whirlmill {

/// About half a turn of an edge that is a helix.
struct Rail {
    std::size_t edge = 0;
    double radius = 0;
    double sweep = 0;  ///< the angle that it covers
    Interval heights;  ///< its z
    double angle = 0;  ///< with `z`, a point near its middle
    double z = 0;
};

/// Rails with one axis and one lead.
struct Winding {
    Placement frame;  ///< z is the axis
    double rise = 0;  ///< of z per radian; negative for a left hand
    std::vector<Rail> rails;
};

/// Fits helices to the points of the edges, so that it doesn't matter what kind of curve a CAD system has used.
[[nodiscard]] std::vector<Winding> find_windings(const Body& body, const Context& context);

}  // namespace whirlmill
