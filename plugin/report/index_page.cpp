#include <fmt/core.h>

#include "plugin/format/words.hpp"
#include "plugin/report/html.hpp"
#include "plugin/report/pages.hpp"

namespace whirlmill {

std::string index_page(std::span<const JobSummary> jobs) {
    std::vector<std::vector<std::string>> planned;
    std::vector<std::vector<std::string>> failed;
    double time = 0;
    double energy = 0;
    for (const JobSummary& job : jobs) {
        if (job.status != Status::planned) {
            failed.push_back(
                {escaped(job.name), text_element("span", to_string(job.status), "tag"), escaped(job.error)});
            continue;
        }
        time += job.cycle_time;
        energy += job.machine_energy;
        planned.push_back({job.report.empty() ? escaped(job.name) : link(job.report, job.name), escaped(job.features),
                           escaped(job.machine + ", " + job.material),
                           text_element("span", duration(job.cycle_time), "whole"),
                           text_element("span", show(job.machine_energy, Quantity::energy, 3), "whole"),
                           job.warnings.empty() ? "" : std::to_string(job.warnings.size()),
                           job.program.empty() ? "" : link(job.program, "program")});
    }
    std::string html;
    if (!failed.empty()) html += text_element("h2", "Not planned") + table({"Job", "Status", "Why"}, failed);
    if (!planned.empty())
        html += text_element("h2", "Planned") +
                table({"Job", "Features", "Machine, material", "Cycle time", "Energy", "Warnings", ""}, planned);
    return page("Batch",
                fmt::format("{} of {} jobs planned, which take {} and about {} together", planned.size(), jobs.size(),
                            duration(time), show(energy, Quantity::energy, 3)),
                html + element("p", "As a table: " + link("summary.csv", "summary.csv")));
}

}  // namespace whirlmill
