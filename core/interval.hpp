#pragma once

#include <algorithm>
#include <limits>

namespace whirlmill {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The numbers from `min` to `max`, both included. By default, all of them.
struct Interval {
    double min = -infinity;
    double max = infinity;

    [[nodiscard]] constexpr bool contains(double value) const { return min <= value && value <= max; }
    [[nodiscard]] constexpr bool empty() const { return min > max; }
    [[nodiscard]] constexpr double span() const { return max - min; }
    [[nodiscard]] constexpr double clamp(double value) const { return std::min(std::max(value, min), max); }
    [[nodiscard]] constexpr Interval within(Interval other) const {
        return {std::max(min, other.min), std::min(max, other.max)};
    }
};

}  // namespace whirlmill
