#pragma once

#include <span>
#include <string>
#include <vector>

#include "plugin/job/result.hpp"

namespace whirlmill {

/// The little that a batch keeps of each job, so that its memory doesn't grow with their plans.
struct JobSummary {
    explicit JobSummary(const JobResult& result);

    std::string name;
    Status status;
    std::string error;
    std::vector<std::string> warnings;
    std::string machine;
    std::string material;
    std::string features;  ///< each operation's title
    std::string processes;
    double cycle_time = 0;  ///< of the program
    double machine_energy = 0;
    double removed_volume = 0;
    double cutting_energy = 0;
    std::string program;  ///< from the output folder, or empty
    std::string report;
};

/// `summary.csv`: a row for each job.
[[nodiscard]] std::string summary_csv(std::span<const JobSummary> jobs);

/// A line for each job, and one that counts them.
[[nodiscard]] std::string summary_text(std::span<const JobSummary> jobs);

}  // namespace whirlmill
