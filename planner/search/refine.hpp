#pragma once

#include <vector>

#include "planner/search/landscape.hpp"

namespace whirlmill {

/// Make one row least, and keep each row under its cap.
struct Aim {
    /// Caps every bound at zero, and leaves the goal and the tie-break free.
    Aim(const Landscape& landscape, std::size_t target_row);

    std::size_t target;
    std::vector<double> caps;

    /// How far the worst row is over its cap.
    [[nodiscard]] double excess(const Trial& trial) const;

    /// Within what the optimiser can resolve. Printed settings are checked exactly, later.
    [[nodiscard]] bool met_by(const Trial& trial) const { return excess(trial) <= 1e-7; }

    /// Whether `a` is better than `b`: within the caps first, and then lower.
    [[nodiscard]] bool prefers(const Trial& a, const Trial& b) const;
};

/// The best trial near `start`, changing only the `free` variables. If none is within the caps, the nearest miss.
[[nodiscard]] Trial refine(Landscape& landscape, const Aim& aim, const std::vector<std::size_t>& free,
                           const Trial& start);

}  // namespace whirlmill
