#pragma once

#include <cmath>

#include "core/interval.hpp"

namespace whirlmill {

/// Where a function of one variable is highest: the best of `samples` even points, closed in on by golden sections.
template <class Function>
[[nodiscard]] double highest_point(const Function& function, Interval range, int samples, int sections) {
    const double spacing = range.span() / (samples - 1);
    double best = range.min;
    double best_value = function(best);
    for (int i = 1; i < samples; ++i) {
        const double x = range.min + i * spacing;
        if (const double value = function(x); value > best_value) {
            best = x;
            best_value = value;
        }
    }
    Interval bracket = range.within({best - spacing, best + spacing});
    for (int i = 0; i < sections; ++i) {
        const double far = bracket.max - best > best - bracket.min ? bracket.max : bracket.min;
        const double x = best + 0.381966 * (far - best);
        if (const double value = function(x); value > best_value) {
            (x > best ? bracket.min : bracket.max) = best;
            best = x;
            best_value = value;
        } else {
            (x > best ? bracket.max : bracket.min) = x;
        }
    }
    return best;
}

}  // namespace whirlmill
