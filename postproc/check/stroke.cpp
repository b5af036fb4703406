#include "postproc/check/stroke.hpp"

#include <algorithm>
#include <cmath>

#include "core/units.hpp"

namespace whirlmill {

Stroke::Stroke(Point3 a, Point3 b)
    : x{std::min(a.x, b.x), std::max(a.x, b.x)},
      y{std::min(a.y, b.y), std::max(a.y, b.y)},
      z{std::min(a.z, b.z), std::max(a.z, b.z)},
      from_{a.x, a.y},
      to_{b.x, b.y} {
    if (b.z > a.z) std::swap(from_, to_);
}

Stroke::Stroke(Point3 a, Point3 b, Point2 centre, double sweep) : Stroke(a, b) {
    centre_ = centre;
    sweep_ = b.z > a.z ? -sweep : sweep;
    radius_ = norm(from_ - centre);
    const double bulge = radius_ * (1 - std::cos(sweep / 2));
    x = Interval{x.min - bulge, x.max + bulge}.within({centre.x - radius_, centre.x + radius_});
    y = Interval{y.min - bulge, y.max + bulge}.within({centre.y - radius_, centre.y + radius_});
}

double Stroke::length() const {
    return sweep_ != 0 ? radius_ * std::abs(sweep_) : norm(to_ - from_);
}

Point3 Stroke::point(double share) const {
    Point2 place = from_ + share * (to_ - from_);
    if (sweep_ != 0) {
        const Point2 turned = direction(share * sweep_);
        place = centre_ + turned.x * (from_ - centre_) + turned.y * left_of(from_ - centre_);
    }
    return {place.x, place.y, z.max - share * z.span()};
}

double Stroke::lowest(Point2 place, double radius) const {
    if (dot(place - to_, place - to_) <= radius * radius) return z.min;
    if (sweep_ != 0) return lowest_on_arc(place, radius);
    const Point2 along = to_ - from_;
    const Point2 offset = place - from_;
    const double squared = dot(along, along);
    const double room = radius * radius * squared - cross(along, offset) * cross(along, offset);
    if (room < 0 || squared == 0) return infinity;
    // The share at which the tool leaves the place behind.
    const double leaves = (dot(along, offset) + std::sqrt(room)) / squared;
    return leaves >= 0 && dot(along, offset) <= squared ? z.max - std::min(leaves, 1.0) * z.span() : infinity;
}

double Stroke::lowest_on_arc(Point2 place, double radius) const {
    const Point2 offset = place - centre_;
    const double distance = norm(offset);
    if (std::abs(distance - radius_) > radius) return infinity;
    const Point2 start = from_ - centre_;
    const double sense = sweep_ > 0 ? 1 : -1;
    const bool abreast = sense * cross(start, offset) >= 0 && sense * cross(offset, to_ - centre_) >= 0;
    if (!abreast && dot(place - from_, place - from_) > radius * radius) return infinity;
    if (z.span() == 0 || distance == 0) return z.min;
    const double cosine = (radius_ * radius_ + distance * distance - radius * radius) / (2 * radius_ * distance);
    double leaves =
        std::atan2(sense * cross(start, offset), dot(start, offset)) + std::acos(std::clamp(cosine, -1.0, 1.0));
    if (leaves > turn) leaves -= turn;
    return z.max - std::clamp(leaves / std::abs(sweep_), 0.0, 1.0) * z.span();
}

void add_strokes(const Position& from, const Move& move, double longest, std::vector<Stroke>& strokes) {
    constexpr double chord_error = 0.0005;
    const Arc arc = move.is_arc() ? arc_of(from, move) : Arc{};
    const bool upright = move.is_arc() && move.plane == Plane::xy;
    double pieces =
        (move.is_arc() ? arc.radius * std::abs(arc.sweep) : norm({move.to.x - from.x, move.to.y - from.y})) / longest;
    if (move.is_arc())
        pieces =
            std::max(pieces, std::abs(arc.sweep) / (upright ? 0.51 * pi : std::sqrt(8 * chord_error / arc.radius)));
    const int count = std::max(1, static_cast<int>(std::ceil(pieces)));
    Point3 a{from.x, from.y, from.z};
    for (int i = 1; i <= count; ++i) {
        const Position end = i == count ? move.to : position_along(from, move, static_cast<double>(i) / count);
        const Point3 b{end.x, end.y, end.z};
        strokes.push_back(upright ? Stroke(a, b, move.centre, arc.sweep / count) : Stroke(a, b));
        a = b;
    }
}

}  // namespace whirlmill
