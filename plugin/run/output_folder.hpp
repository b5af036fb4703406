#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "plugin/job/result.hpp"

namespace whirlmill {

/// The name of a job's folder: its own, with '_' for whatever could leave the output folder, hide, or clash with a file
/// of whirlmill's or with what a file system forbids.
[[nodiscard]] std::string folder_name(std::string_view job_name);

/// Makes `folder` hold these files, all at once or not at all. Files of an earlier run go, and the user's own stay.
/// Throws an InputError, with the earlier run untouched.
void replace_folder(const std::filesystem::path& folder, std::span<const OutputFile> files);

/// Renames the folder of an earlier run to `<name>.previous`, so that no old program passes for a failed job's result.
/// Returns the new name, if there was such a run. An older folder of that name gets a number.
std::optional<std::filesystem::path> set_aside(const std::filesystem::path& folder);

}  // namespace whirlmill
