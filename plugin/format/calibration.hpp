#pragma once

#include <filesystem>

#include "plugin/job/calibration_file.hpp"

// A calibration's result as its material or machine file, as text and as JSON.
namespace whirlmill {

/// `folder` is where the file will lie, so that a base that is a path can be found from there.
[[nodiscard]] std::string calibrated_yaml(const Calibrated& result, const std::filesystem::path& folder);

/// Each estimate with its interval, then R² and the error on left-out tests.
[[nodiscard]] std::vector<std::vector<std::string>> estimate_rows(const Fit& fit);

/// The analysis of variance, under a row of headings; nothing if the fit has none.
[[nodiscard]] std::vector<std::vector<std::string>> effect_rows(const Fit& fit);

[[nodiscard]] std::string calibration_text(const Calibrated& result, const std::string& file, const std::string& plot);
[[nodiscard]] std::string calibration_json(const Calibrated& result, const std::string& file, const std::string& plot);

}  // namespace whirlmill
