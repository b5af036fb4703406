#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "postproc/check/shape.hpp"
#include "postproc/check/stroke.hpp"

namespace whirlmill {

/// The height of the stock at one place.
struct Probe {
    Point2 place;
    double height;
};

/// The stock that is still to be cut, as heights at places in the hollows. A grid would need to be finer than the
/// tolerance. These places instead follow each wall at just the distances that matter, and are scattered in between so
/// that no rib, whatever its direction, lies between their rows.
class Probes {
public:
    /// `wall_insets` has, for each hollow, the distances from its walls at which to follow them.
    Probes(const Shape& shape, const std::vector<std::vector<double>>& wall_insets);

    [[nodiscard]] const std::vector<Probe>& all() const { return probes_; }

    /// Calls `visit` with each probe that is higher than `z` and may lie within `radius` of the stroke.
    template <class Visit>
    void near(const Stroke& stroke, double radius, double z, Visit&& visit) {
        if (stroke.y.max + radius < bottom_ || row_of(stroke.y.min - radius) + 1 >= row_starts_.size()) return;
        const std::size_t last = std::min(row_of(stroke.y.max + radius), row_starts_.size() - 2);
        for (std::size_t row = row_of(stroke.y.min - radius); row <= last; ++row) {
            Probe* const end = probes_.data() + row_starts_[row + 1];
            Probe* probe = std::partition_point(probes_.data() + row_starts_[row], end,
                                                [&](const Probe& p) { return p.place.x < stroke.x.min - radius; });
            for (; probe != end && probe->place.x <= stroke.x.max + radius; ++probe) {
                if (probe->height > z) visit(*probe);
            }
        }
    }

private:
    [[nodiscard]] std::size_t row_of(double y) const {
        return static_cast<std::size_t>(std::max(0.0, y - bottom_) / row_height_);
    }
    void sort_into_rows();

    std::vector<Probe> probes_;  ///< by row, and in a row by x
    std::vector<std::size_t> row_starts_;
    double bottom_;
    double row_height_;
};

}  // namespace whirlmill
