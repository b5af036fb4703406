#include "postproc/check/shape.hpp"

#include <algorithm>
#include <numbers>

namespace whirlmill {
namespace {

Hollow hollow_of(const Slot& slot, const Box& box) {
    const double length = norm(slot.to - slot.from);
    const double floor = box.high.z - slot.depth;
    Hollow hollow{.origin = slot.from, .half_width = slot.width / 2, .floor = -infinity};
    if (length > 0) hollow.along = 1 / length * (slot.to - slot.from);
    if (!box.leaves_open(slot.from)) hollow.ends.min = 0;
    if (!box.leaves_open(slot.to)) hollow.ends.max = length;
    if (floor > box.low.z) hollow.floor = floor;
    return hollow;
}

}  // namespace

double Hollow::inset(Point2 point) const {
    const Point2 offset = point - origin;
    return half_width - norm(offset - ends.clamp(dot(offset, along)) * along);
}

Shape::Shape(const Box& block, const std::vector<Feature>& features) : box(block) {
    for (const Feature& feature : features) {
        const Slot* slot = std::get_if<Slot>(&feature);
        hollows.push_back(slot != nullptr ? hollow_of(*slot, box)
                                          : Hollow{.floor = box.high.z - std::get<Face>(feature).depth});
    }
}

double Shape::outside(Point2 point) const {
    const Point2 beyond{std::max(box.low.x - point.x, point.x - box.high.x),
                        std::max(box.low.y - point.y, point.y - box.high.y)};
    return beyond.x > 0 && beyond.y > 0 ? norm(beyond) : std::max(beyond.x, beyond.y);
}

double Shape::distance(Point2 point, double z) const {
    if (z >= box.high.z) return infinity;
    double least = outside(point);
    for (const Hollow& hollow : hollows) {
        if (hollow.floor <= z) least = std::max(least, hollow.inset(point));
    }
    return least;
}

bool Shape::is_hit(Point2 centre, double radius, double z) const {
    // Near a corner the distance is too cautious, so squares of the disc are halved until each is clear or holds a hit.
    constexpr double finest = 0.0005;
    struct Square {
        Point2 middle;
        double half;
    };
    if (distance(centre, z) >= radius) return false;
    std::vector<Square> open = {{centre, radius}};
    while (!open.empty()) {
        const Square square = open.back();
        open.pop_back();
        const double gap = std::max(distance(square.middle, z), norm(square.middle - centre) - radius);
        if (gap < 0) return true;
        if (gap > square.half * std::numbers::sqrt2 || square.half < finest) continue;
        const double half = square.half / 2;
        for (const Point2 way : {Point2{1, 1}, Point2{1, -1}, Point2{-1, 1}, Point2{-1, -1}})
            open.push_back({square.middle + half * way, half});
    }
    return false;
}

}  // namespace whirlmill
