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
