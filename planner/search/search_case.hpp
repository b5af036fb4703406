#pragma once

#include <optional>

#include "planner/search/refine.hpp"

namespace whirlmill {

/// One combination of a problem's choices, with its ranges still to be searched. The steps are taken in this order,
/// and each is dearer than the one before, so the search drops the hopeless cases between them.
class SearchCase {
public:
    /// `choices` holds the value of each variable that isn't a range.
    SearchCase(const Problem& problem, const Goal& goal, const Setting& choices);

    /// Finds the best setting with every range taken as continuous, from a coarse grid.
    void relax();

    /// The same, from a setting that is known to be near.
    void relax_from(const Setting& start);

    /// Moves the variables that have rungs onto them.
    void climb();

    /// Of the settings whose goal row is at most `cap`, finds the best by the tie-break, and rounds it to one that a
    /// program can state and that breaks no limit.
    [[nodiscard]] std::optional<Solution> settle(double cap);

    /// The setting so far, rounded, whatever limits it breaks.
    [[nodiscard]] Solution rounded();

    [[nodiscard]] const Setting& setting() const { return best_.setting; }
    [[nodiscard]] bool feasible() const { return aim_.met_by(best_); }
    [[nodiscard]] double excess() const { return aim_.excess(best_); }
    [[nodiscard]] double value() const {
        if (!feasible()) return infinity;
        return best_.rows[goal_row];
    }

private:
    [[nodiscard]] Trial dive(const Aim& aim, Trial trial, std::size_t count);
    [[nodiscard]] std::optional<Solution> print(const Trial& trial);

    Landscape landscape_;
    double tolerance_;
    Aim aim_;
    std::vector<std::size_t> free_;  ///< those with rungs first
    std::size_t with_rungs_ = 0;
    Trial best_;
};

}  // namespace whirlmill
