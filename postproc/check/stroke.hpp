#pragma once

#include <vector>

#include "core/interval.hpp"
#include "geometry/toolpath.hpp"

namespace whirlmill {

/// A short piece of the path of a tool's tip: a line, or up to half a turn about an upright axis. It is kept with its
/// higher end first, since what a tool sweeps doesn't depend on its direction.
class Stroke {
public:
    Stroke(Point3 a, Point3 b);
    Stroke(Point3 a, Point3 b, Point2 centre, double sweep);

    Interval x;  ///< bounds of the path
    Interval y;
    Interval z;

    [[nodiscard]] double length() const;  ///< seen from above
    [[nodiscard]] Point3 point(double share) const;

    /// The lowest that the tip comes while it is within `radius` of the place, or infinity.
    [[nodiscard]] double lowest(Point2 place, double radius) const;

private:
    [[nodiscard]] double lowest_on_arc(Point2 place, double radius) const;

    Point2 from_;
    Point2 to_;
    Point2 centre_;
    double sweep_ = 0;
    double radius_ = 0;
};

/// Appends the strokes of a move, in its order. None is longer than `longest`.
void add_strokes(const Position& from, const Move& move, double longest, std::vector<Stroke>& strokes);

}  // namespace whirlmill
