#pragma once

#include <string>
#include <vector>

#include "plugin/job/result.hpp"

// Results as text for a terminal.
namespace whirlmill {

/// What a machinist needs to know of a planned job, in a few lines for each operation.
[[nodiscard]] std::string plan_text(const JobResult& result);

/// A table of each operation's candidates.
[[nodiscard]] std::string evaluation_text(const JobResult& result);

/// The faults of a program, with their lines, and its cycle time.
[[nodiscard]] std::string check_text(const CheckReport& report, const std::string& file);

/// Rows of cells in aligned columns.
[[nodiscard]] std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view indent = "");

}  // namespace whirlmill
