#pragma once

#include <optional>
#include <string>
#include <vector>

namespace whirlmill {

/// One measured value, and what each unknown adds to it.
struct Observation {
    std::vector<double> terms;
    double value = 0;
    double weight = 1;     ///< the inverse of its variance, up to a common factor
    std::size_t test = 0;  ///< the observations of one test are left out together
};

using Observations = std::vector<Observation>;

/// The weighted least-squares solution. Unknowns that the observations don't fix come out as small as can be.
[[nodiscard]] std::vector<double> solve(const Observations& observations);

/// The weighted sum of squares that a solution leaves.
[[nodiscard]] double residual(const Observations& observations, const std::vector<double>& solution);

struct Regression {
    std::vector<double> values;
    std::vector<double> errors;  ///< standard ones
    std::size_t freedom;         ///< observations less unknowns
    double variance;             ///< of an observation of weight 1
    double r_squared;
    /// The mean, over the tests, of the relative error of a fit that left that test out. None if no test can be spared.
    std::optional<double> left_out_error;

    /// Half the width of an unknown's 95 % confidence interval.
    [[nodiscard]] double half_width(std::size_t unknown) const;
};

/// Solves, and says how well. The first unknowns have `names`, and any others belong to single tests. Throws an
/// InputError without a place, ending in `remedy`, if the observations are too few or can't tell named unknowns apart.
[[nodiscard]] Regression regress(const Observations& observations, const std::vector<std::string>& names,
                                 const std::string& remedy);

/// The chance that Student's t with this freedom lies beyond ±t.
[[nodiscard]] double chance_beyond(double t, std::size_t freedom);

}  // namespace whirlmill
