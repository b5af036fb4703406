#include "geometry/profile.hpp"

#include <algorithm>
#include <optional>

namespace whirlmill {
namespace {

/// The distance from a point to a segment's whole line or circle.
double distance(const Segment& segment, Point2 point) {
    if (segment.is_arc()) return std::abs(norm(point - segment.centre()) - segment.radius());
    return std::abs(cross(segment.tangent(0), point - segment.from));
}

/// One line, or else one arc, from the first point to the last.
std::optional<Segment> fit_segment(std::span<const Point2> points, double tolerance, double longest_sweep) {
    const Point2 in = points[points.size() / 2] - points.front();
    const Point2 out = points.back() - points[points.size() / 2];
    for (const double sweep : {0.0, 2 * std::atan2(cross(in, out), dot(in, out))}) {
        const Segment segment{points.front(), points.back(), sweep};
        const auto near = [&](Point2 point) { return distance(segment, point) <= tolerance; };
        const bool settled = sweep == 0 || (points.size() > 3 && std::abs(sweep) < longest_sweep);
        if (points.size() == 2 || (settled && std::all_of(points.begin(), points.end(), near))) return segment;
    }
    return std::nullopt;
}

}  // namespace

double Segment::length() const {
    return is_arc() ? radius() * std::abs(sweep) : norm(to - from);
}

double Segment::radius() const {
    return norm(to - from) / (2 * std::abs(std::sin(sweep / 2)));
}

Point2 Segment::centre() const {
    return 0.5 * (from + to) + 0.5 / std::tan(sweep / 2) * left_of(to - from);
}

Point2 Segment::point(double t) const {
    const Point2 chord = to - from;
    if (!is_arc()) return from + t * chord;
    // From the chord, not the centre, which is far away and ill-defined for a nearly straight arc.
    const Point2 bend = direction((t - 1) * sweep / 2);
    return from + std::sin(t * sweep / 2) / std::sin(sweep / 2) * (bend.x * chord + bend.y * left_of(chord));
}

Point2 Segment::tangent(double t) const {
    const Point2 along = 1 / norm(to - from) * (to - from);
    const Point2 bend = direction((t - 0.5) * sweep);
    return bend.x * along + bend.y * left_of(along);
}

Segment Segment::piece(double first, double last) const {
    return {point(first), last == 1 ? to : point(last), sweep * (last - first), role};
}

Profile fit_profile(std::span<const Point2> points, double tolerance, Role role, double longest_sweep) {
    Profile profile;
    while (points.size() > 1) {
        std::size_t count = points.size();
        std::optional<Segment> segment = fit_segment(points, tolerance, longest_sweep);
        while (!segment) {
            count -= std::max<std::size_t>(1, count / 8);
            segment = fit_segment(points.first(count), tolerance, longest_sweep);
        }
        segment->role = role;
        if (segment->from != segment->to) profile.push_back(*segment);
        points = points.subspan(count - 1);
    }
    return profile;
}

}  // namespace whirlmill
