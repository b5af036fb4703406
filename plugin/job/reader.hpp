#pragma once

#include "core/parallel.hpp"
#include "machines/catalogue.hpp"
#include "planner/job.hpp"
#include "plugin/job/documents.hpp"

namespace whirlmill {

inline constexpr std::size_t operation_limit = 1'000;

/// Reads a job strictly. Throws an InputError that names the file, the line, the cause and the remedy.
[[nodiscard]] Job read_job(const JobDocument& document, const Catalogue& catalogue, const Context& context = {});

}  // namespace whirlmill
