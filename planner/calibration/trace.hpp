#pragma once

#include <array>
#include <vector>

#include "core/error.hpp"

namespace whirlmill {

/// In milling: along the feed, across it, and along the tool. In whirling: tangential, radial and axial.
using Force = std::array<double, 3>;

/// A dynamometer's record of one cut. A channel that wasn't measured is zero throughout.
struct Trace {
    Location location;
    std::vector<double> times;  ///< rising, from any start
    std::vector<Force> forces;
};

inline constexpr std::size_t trace_bins = 512;

/// The steady part of a trace, with all its periods laid over each other.
struct FoldedTrace {
    struct Bin {
        double place;  ///< the mean of its samples' places in the period, from 0 to 1
        Force force;
        double count;
    };
    std::vector<Bin> bins;
    Force in_air{};        ///< the mean before the cut, which is the dynamometer's zero
    double air_count = 0;  ///< 0 if the record starts in the cut
    double steady_from = 0;
    double steady_to = 0;
    double speed = 0;  ///< as found in the trace, rad/s

    /// Of the steady cut, from the zero.
    [[nodiscard]] Force mean() const;
};

/// Finds the steady cut and the spindle's true speed, within 3 % of `speed`. The force repeats after `period` radians.
/// Throws an InputError if the record is too short or too coarse.
[[nodiscard]] FoldedTrace fold(const Trace& trace, double speed, double period);

}  // namespace whirlmill
