#pragma once

#include <span>
#include <vector>

#include "geometry/point.hpp"

namespace whirlmill {

/// What a piece of a groove is for. Flank errors are taken on the working flank alone.
enum class Role { flank, root };  // root: the root itself, its clearance and its fillets

/// A line or a circular arc.
struct Segment {
    Point2 from;
    Point2 to;
    double sweep = 0;  ///< rad, counter-clockwise, at most half a turn; 0 for a line
    Role role = Role::flank;

    [[nodiscard]] bool is_arc() const { return sweep != 0; }
    [[nodiscard]] double length() const;
    [[nodiscard]] double radius() const;  ///< of an arc
    [[nodiscard]] Point2 centre() const;  ///< of an arc

    /// The point and the unit tangent at the share `t` of the length, from 0 to 1.
    [[nodiscard]] Point2 point(double t) const;
    [[nodiscard]] Point2 tangent(double t) const;

    /// The part between two shares of the length.
    [[nodiscard]] Segment piece(double first, double last) const;
};

/// Segments, each of which starts where the one before ends.
using Profile = std::vector<Segment>;

/// The fewest lines and arcs, found greedily, that pass within `tolerance` of all the points, in their order.
/// Long arcs can bulge between points that lie far apart.
[[nodiscard]] Profile fit_profile(std::span<const Point2> points, double tolerance, Role role,
                                  double longest_sweep = 1.6);

}  // namespace whirlmill
