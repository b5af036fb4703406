#pragma once

#include <string>
#include <vector>

#include "machines/catalogue.hpp"
#include "plugin/job/result.hpp"

// Results as JSON. Keys carry their unit, and numbers have six significant digits.
namespace whirlmill {

/// One element of `jobs`.
[[nodiscard]] std::string job_json(const JobResult& result);

/// The whole document, from its elements.
[[nodiscard]] std::string jobs_json(const std::vector<std::string>& jobs);

/// What `check` or `post` found. `post` adds the files that it wrote or, if it wrote none, their text.
[[nodiscard]] std::string check_json(const CheckReport& report, const std::vector<std::string>& files = {},
                                     const std::vector<std::string>& texts = {});

struct ListedEntry {
    Entry entry;
    std::string description;
};

[[nodiscard]] std::string list_json(const std::vector<ListedEntry>& entries);

/// A YAML text that a command prints.
[[nodiscard]] std::string yaml_json(std::string_view name, std::string_view yaml);

/// A command that could not be carried out at all.
[[nodiscard]] std::string error_json(std::string_view error);

}  // namespace whirlmill
