#include "plugin/report/outlines.hpp"

namespace whirlmill {

std::vector<Point2> points_along(const Profile& profile) {
    std::vector<Point2> points = {profile.front().from};
    for (const Segment& segment : profile) {
        const int pieces = 1 + static_cast<int>(std::abs(segment.sweep) * 8);
        for (int i = 1; i <= pieces; ++i) points.push_back(segment.point(static_cast<double>(i) / pieces));
    }
    return points;
}

std::vector<Point2> rectangle(Point2 corner, Point2 opposite) {
    return {corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}, corner};
}

}  // namespace whirlmill
