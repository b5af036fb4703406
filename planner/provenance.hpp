#pragma once

#include "planner/job.hpp"
#include "planner/plan.hpp"

// How far the figures behind a prediction can be trusted.
namespace whirlmill {

/// The cutting law's coefficients and the machine's idle power, with where they come from.
[[nodiscard]] std::vector<Source> sources_of(const CuttingLaw& law, const Machine& machine, ProcessKind process);

/// What holds for every prediction with this law: that it is an estimate, or was measured in another process.
[[nodiscard]] std::vector<std::string> doubts_about(const CuttingLaw& law, const Material& material,
                                                    ProcessKind process);

/// The measure that lies outside the range where something was measured, and a warning that says so.
struct Extrapolation {
    Measure measure;
    std::string warning;
};

[[nodiscard]] std::vector<Extrapolation> extrapolations(const Candidate& candidate, const CuttingLaw& law,
                                                        const Job& job);

}  // namespace whirlmill
