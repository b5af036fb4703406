#pragma once

#include <map>
#include <vector>

#include "planner/search/problem.hpp"

namespace whirlmill {

/// A setting with its rows: the logarithms of the goal's measure, of its tie-break, and of each bound's use, which
/// is above zero where the bound is broken. Cutting follows power laws, so the rows are nearly linear in the
/// logarithms of the variables, and a few linearised steps land on a corner of the limits.
struct Trial {
    Setting setting{};
    std::vector<double> rows;
};

inline constexpr std::size_t goal_row = 0;
inline constexpr std::size_t tie_break_row = 1;
inline constexpr std::size_t first_bound_row = 2;

/// A problem as the optimiser sees it.
class Landscape {
public:
    Landscape(const Problem& problem, const Goal& goal);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] std::size_t row_count() const { return first_bound_row + sides_.size(); }

    /// Between two rungs of a variable, the rows are interpolated.
    [[nodiscard]] Trial at(const Setting& setting);

    [[nodiscard]] Prediction printed(const Setting& setting) { return predict_(setting, Precision::printed); }
    [[nodiscard]] std::vector<double> rows_of(const Prediction& predicted) const;

private:
    struct Side {
        const Limit* limit;
        bool upper;
    };

    std::vector<double> interpolate(Setting setting, std::size_t variable);

    const Problem& problem_;
    Goal goal_;
    Predictor predict_;
    std::vector<Side> sides_;
    bool has_rungs_ = false;
    std::map<Setting, std::vector<double>> known_;  ///< neighbouring points between rungs share their corners
};

/// The values of a range variable on either side of `value` that a program can state; one, if `value` is such a value.
[[nodiscard]] std::vector<double> neighbours(const Variable& variable, double value);

}  // namespace whirlmill
