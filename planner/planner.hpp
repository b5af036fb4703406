#pragma once

#include "core/parallel.hpp"
#include "planner/job.hpp"
#include "planner/plan.hpp"

// The two ways into the planner. Both are pure, and give the same result on any number of threads.
namespace whirlmill {

inline constexpr std::size_t candidate_limit = 100'000;  ///< in the sweep of one operation

/// What a plan holds beyond the chosen parameters, their predictions and the toolpath.
struct Extras {
    bool front = true;  ///< the trade-off of energy against time
    bool map = false;   ///< the objective around the chosen point
};

/// The best parameters for each operation, and the toolpath of them all. Throws Infeasible or an InputError.
[[nodiscard]] Plan plan_job(const Job& job, Extras extras = {}, const Context& context = {});

/// Predicts every combination of the job's values, whether or not it keeps the limits.
[[nodiscard]] Evaluation evaluate_job(const Job& job, const Context& context = {});

}  // namespace whirlmill
