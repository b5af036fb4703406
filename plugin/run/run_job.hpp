#pragma once

#include <filesystem>

#include "core/parallel.hpp"
#include "machines/catalogue.hpp"
#include "plugin/job/documents.hpp"
#include "plugin/job/result.hpp"

// The run of one job, from its text to the bytes of its files. Nothing is written here, and only Cancelled is thrown.
namespace whirlmill {

/// Which files a plan makes.
struct Outputs {
    bool program = true;
    bool plan = true;
    bool report = true;
    bool step = true;
    bool insert = true;
    bool stl = false;
    bool toolpath = false;
};

/// Reads a list such as "program,plan". "all" stands for the default ones, and "none" for none.
[[nodiscard]] Outputs parse_outputs(const std::vector<std::string>& names);

/// `with_front` asks for the trade-off front even if no file shows it.
[[nodiscard]] JobResult run_plan(const JobDocument& document, const Catalogue& catalogue, const Outputs& outputs,
                                 bool with_front, const std::filesystem::path& folder, const Context& context = {});

[[nodiscard]] JobResult run_evaluate(const JobDocument& document, const Catalogue& catalogue,
                                     const Context& context = {});

/// Turns a result into that of a job that failed, with no plan and no files.
void fail(JobResult& result, Status status, std::string error);

}  // namespace whirlmill
