#pragma once

#include "geometry/point.hpp"

namespace whirlmill {

/// A rigid transform: the zero and the unit axes of a local system, such as the machine's, in a part's coordinates.
struct Placement {
    Point3 origin;
    Point3 x{1, 0, 0};
    Point3 y{0, 1, 0};
    Point3 z{0, 0, 1};

    [[nodiscard]] constexpr Point3 local_vector(Point3 vector) const {
        return {dot(vector, x), dot(vector, y), dot(vector, z)};
    }
    [[nodiscard]] constexpr Point3 local_point(Point3 point) const { return local_vector(point - origin); }
    [[nodiscard]] constexpr Point3 part_vector(Point3 local) const { return local.x * x + local.y * y + local.z * z; }
    [[nodiscard]] constexpr Point3 part_point(Point3 local) const { return origin + part_vector(local); }
};

/// The placement with the unit vector `z`, whose x is as near to `across` as it can be.
[[nodiscard]] inline Placement placement_along(Point3 origin, Point3 z, Point3 across) {
    const Point3 y = unit_vector(cross(z, across));
    return {origin, cross(y, z), y, z};
}

/// The placement with the unit vector `z`, whose x is near the part's X, or else its Y.
[[nodiscard]] inline Placement placement_along(Point3 origin, Point3 z) {
    return placement_along(origin, z, std::abs(z.x) < 0.9 ? Point3{1, 0, 0} : Point3{0, 1, 0});
}

}  // namespace whirlmill
