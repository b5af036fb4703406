#include "geometry/toolpath.hpp"

#include <cmath>

#include "core/units.hpp"

namespace whirlmill {

Arc arc_of(const Position& from, const Move& move) {
    // Ends that differ by no more than the error of arithmetic make a full turn.
    constexpr double no_angle = 1e-12;
    const Point3 a = in_plane(from, move.plane);
    const Point3 b = in_plane(move.to, move.plane);
    const Point2 start = Point2{a.x, a.y} - move.centre;
    const Point2 end = Point2{b.x, b.y} - move.centre;
    const double sense = move.motion == Motion::clockwise ? -1 : 1;
    const double angle = std::atan2(sense * cross(start, end), dot(start, end));
    return {start, end, norm(start), sense * (angle > no_angle ? angle : angle + turn), b.z - a.z};
}

double path_length(const Position& from, const Move& move) {
    if (move.is_arc()) {
        const Arc arc = arc_of(from, move);
        return norm({arc.radius * arc.sweep, arc.rise});
    }
    const Point2 across{move.to.x - from.x, move.to.y - from.y};
    return std::sqrt(dot(across, across) + (move.to.z - from.z) * (move.to.z - from.z));
}

Position position_along(const Position& from, const Move& move, double t) {
    const auto between = [t](double a, double b) { return a + t * (b - a); };
    const Position& to = move.to;
    if (!move.is_arc())
        return {between(from.x, to.x), between(from.y, to.y), between(from.z, to.z), between(from.c, to.c)};
    const Arc arc = arc_of(from, move);
    const Point2 turned = direction(t * arc.sweep);
    const double growth = arc.radius > 0 ? between(1, norm(arc.end) / arc.radius) : 1;
    const Point2 point = move.centre + growth * (turned.x * arc.start + turned.y * left_of(arc.start));
    return from_plane({point.x, point.y, in_plane(from, move.plane).z + t * arc.rise}, move.plane,
                      between(from.c, to.c));
}

}  // namespace whirlmill
