#pragma once

#include <algorithm>
#include <array>

#include "geometry/thread.hpp"

namespace whirlmill {

/// What an insert of any profile has in the material when it is sunk to a depth, tabulated once for a thread.
///
/// A piece of edge that slopes cuts a chip thinner than the radial feed, by the cosine of its slope. Under Kienzle's
/// law it then counts for more than its width, and the areas here are weighted so. With no exponent they are plain.
class GrooveTable {
public:
    struct Section {
        double area;
        double moment;  ///< of the area, about the tip
    };
    struct Edge {
        double length;
        double moment;  ///< of the length, about the tip
    };

    GrooveTable(const Thread& thread, double exponent);

    [[nodiscard]] Section section(double depth) const {
        const Row& row =
            rows_[static_cast<std::size_t>(std::min(static_cast<int>(depth * cells_per_mm_), +cell_count))];
        const double rest = depth - row.depth;
        const double added = rest * (row.width + rest * row.half_flare);
        return {row.area + added, row.moment + added * (row.depth + 0.5 * rest)};
    }

    [[nodiscard]] Edge edge(double depth) const;

private:
    static constexpr int cell_count = 128;

    struct Row {
        double depth;
        double width;
        double half_flare;  ///< half of the width's growth per depth, up to the next row
        double area;
        double moment;
        Edge edge;
    };

    double cells_per_mm_;
    std::array<Row, cell_count + 1> rows_{};
};

}  // namespace whirlmill
