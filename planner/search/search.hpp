#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/parallel.hpp"
#include "planner/search/problem.hpp"

namespace whirlmill {

inline constexpr std::size_t case_limit = 20'000;  ///< combinations of choices in one search

/// Where a search came to rest, for one combination of choices that keeps the limits.
struct Seed {
    std::size_t problem;
    Setting setting;
};

struct Outcome {
    std::optional<Solution> best;          ///< none if no setting keeps every limit
    std::optional<Solution> nearest_miss;  ///< then, the one whose worst limit is broken least
    std::vector<Seed> seeds;
};

/// The best setting of any of the problems that a program can state and that breaks no limit. Each combination of
/// choices is a task of its own, so the result is the same on any number of threads.
[[nodiscard]] Outcome search(std::span<const Problem> problems, const Goal& goal, const Context& context = {});

/// The same, but only near the seeds of an earlier search of these problems, which is much quicker.
[[nodiscard]] Outcome search_near(std::span<const Problem> problems, const Goal& goal, std::span<const Seed> seeds,
                                  const Context& context = {});

/// The settings that no other beats in both time and `energy`, from the fastest to the most frugal.
[[nodiscard]] std::vector<Solution> trade_off(std::vector<Problem> problems, Measure energy,
                                              std::span<const Seed> seeds, const Context& context = {});

/// Every combination of one value from each list, with the last list changing fastest. Throws an InputError without
/// a place if there are more than `limit`.
[[nodiscard]] std::vector<Setting> combinations(const std::vector<std::vector<double>>& values, std::size_t limit);

/// The goal of making a measure least, with the usual tie-break: time or, for time itself, the machine's energy.
[[nodiscard]] Goal least(Measure measure);

}  // namespace whirlmill
