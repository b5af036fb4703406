#pragma once

#include <cmath>

namespace whirlmill {

/// A point or a vector in a plane.
struct Point2 {
    double x = 0;
    double y = 0;

    friend constexpr bool operator==(Point2, Point2) = default;
    friend constexpr Point2 operator+(Point2 a, Point2 b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Point2 operator-(Point2 a, Point2 b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Point2 operator*(double scale, Point2 a) { return {scale * a.x, scale * a.y}; }
};

struct Point3 {
    double x = 0;
    double y = 0;
    double z = 0;

    friend constexpr bool operator==(Point3, Point3) = default;
    friend constexpr Point3 operator+(Point3 a, Point3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend constexpr Point3 operator-(Point3 a, Point3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend constexpr Point3 operator*(double scale, Point3 a) { return {scale * a.x, scale * a.y, scale * a.z}; }
    friend constexpr double dot(Point3 a, Point3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
    friend constexpr Point3 cross(Point3 a, Point3 b) {
        return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    }
    friend double norm(Point3 a) { return std::sqrt(dot(a, a)); }
    friend Point3 unit_vector(Point3 a) { return 1 / norm(a) * a; }
};

[[nodiscard]] constexpr double dot(Point2 a, Point2 b) {
    return a.x * b.x + a.y * b.y;
}

[[nodiscard]] constexpr double cross(Point2 a, Point2 b) {
    return a.x * b.y - a.y * b.x;
}

[[nodiscard]] inline double norm(Point2 a) {
    return std::sqrt(dot(a, a));
}

/// Turned a quarter turn counter-clockwise.
[[nodiscard]] constexpr Point2 left_of(Point2 a) {
    return {-a.y, a.x};
}

/// The unit vector at `angle` from the x axis.
[[nodiscard]] inline Point2 direction(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

}  // namespace whirlmill
