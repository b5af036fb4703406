#include "planner/whirling/groove_table.hpp"

#include <cmath>

namespace whirlmill {

GrooveTable::GrooveTable(const Thread& thread, double exponent) : cells_per_mm_(cell_count / thread.depth()) {
    for (std::size_t i = 0; i < rows_.size(); ++i) rows_[i].depth = static_cast<double>(i) / cells_per_mm_;

    const double flat = 1e-9 * thread.depth();
    for (const Segment& segment : thread.groove) {
        const int pieces = 1 + static_cast<int>(std::abs(segment.sweep) * 40);
        const double length = segment.length() / pieces;
        for (int piece = 0; piece < pieces; ++piece) {
            const Point2 from = segment.point(piece / static_cast<double>(pieces));
            const Point2 to = segment.point((piece + 1.0) / pieces);
            const double width = length * std::pow(std::abs(to.x - from.x) / length, 1 - exponent);
            const double low = std::min(from.y, to.y) - thread.root_diameter / 2;
            const double rise = std::abs(to.y - from.y);
            for (Row& row : rows_) {
                const double sunk =
                    rise > flat ? std::clamp((row.depth - low) / rise, 0.0, 1.0) : (row.depth + flat >= low ? 1 : 0);
                row.width += sunk * width;
                row.edge.length += sunk * length;
                row.edge.moment += sunk * length * (low + sunk * rise / 2);
            }
        }
    }

    for (std::size_t i = 0; i + 1 < rows_.size(); ++i) {
        Row& row = rows_[i];
        Row& next = rows_[i + 1];
        row.half_flare = (next.width - row.width) * cells_per_mm_ / 2;
        const double added = (row.width + next.width) / 2 / cells_per_mm_;
        next.area = row.area + added;
        next.moment = row.moment + added * (row.depth + next.depth) / 2;
    }
}

GrooveTable::Edge GrooveTable::edge(double depth) const {
    const auto index = static_cast<std::size_t>(std::min(static_cast<int>(depth * cells_per_mm_), cell_count - 1));
    const Edge& below = rows_[index].edge;
    const Edge& above = rows_[index + 1].edge;
    const double share = (depth - rows_[index].depth) * cells_per_mm_;
    return {below.length + share * (above.length - below.length), below.moment + share * (above.moment - below.moment)};
}

}  // namespace whirlmill
