#include "postproc/post.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/text.hpp"
#include "postproc/check/checks.hpp"
#include "postproc/check/milling.hpp"
#include "postproc/read/reader.hpp"
#include "postproc/write/writer.hpp"

namespace whirlmill {
namespace {

Findings findings_for(const Machine& machine) {
    Findings findings;
    if (!machine.unconfirmed.empty()) {
        findings.warn(0, fmt::format("no source confirmed these for {}, so check them in its manual: {}",
                                     one_line(machine.name), one_line(join(machine.unconfirmed, "; "))));
    }
    return findings;
}

/// The checks that need no block of stock.
void judge(const Reading& reading, const Machine& machine, const Toolpath* plan, bool spindle_needed,
           Findings& findings) {
    check_conduct(reading.script, machine, spindle_needed, findings);
    check_whirling(reading.script, machine, plan, reading.whole, findings);
    findings.report.cycle_time += cycle_time(reading.script, machine);
    findings.report.moves += reading.script.moves.size();
}

std::optional<MillingCheck> milling_check(const Toolpath* plan, const Machine& machine, Findings& findings) {
    if (plan == nullptr || !plan->part) return std::nullopt;
    if (std::holds_alternative<Bar>(plan->part->stock) != machine.head.has_value()) {
        throw InputError(fmt::format("the job is {0}, and {1} is not a machine for that; choose one that is",
                                     machine.head ? "milled" : "whirled", quoted_text(machine.name)));
    }
    if (machine.head) return std::nullopt;
    return MillingCheck(*plan, *plan->part, machine, findings);
}

/// Writes a draft into `posted`, and reads it back.
Reading write_and_read(const Draft& draft, const Machine& machine, Units units, int& number, Posted& posted,
                       Findings& findings) {
    const std::string& extension = machine.control.dialect.extension;
    Written written = write_program(draft, machine, units, number);
    findings.open(draft.name + extension);
    Reading reading = read_program(written.text, machine, Purpose::check, findings);
    if (reading.whole) compare_scripts(draft.script, reading.script, written.hook_lines, machine, units, findings);
    posted.programs.push_back({draft.suffix, extension, std::move(written.text)});
    return reading;
}

/// Which of a job's programs this is: by the number in its file's name, or else by its tool.
std::size_t program_index(const std::vector<std::span<const Section>>& programs, const Script& script,
                          const std::string& file) {
    const auto change = std::ranges::find(script.events, Event::Kind::tool_change, &Event::kind);
    std::optional<std::size_t> by_tool;
    for (std::size_t i = 0; i < programs.size(); ++i) {
        const int tool = programs[i].front().cutter.number;
        if (file.find(fmt::format("-{}-T{}.", i + 1, tool)) != std::string::npos) return i;
        if (!by_tool && change != script.events.end() && change->value == tool) by_tool = i;
    }
    return by_tool.value_or(0);
}

/// What another system's program is read as.
Machine linuxcnc_mill() {
    Machine machine;
    machine.control.dialect.line_length = 255;
    return machine;
}

void throw_first_fault(const Findings& findings) {
    if (findings.report.passed()) return;
    throw InputError(findings.report.faults.front().location, findings.report.faults.front().message);
}

}  // namespace

Posted post_toolpath(const Toolpath& toolpath, const Machine& machine, Units units) {
    Findings findings = findings_for(machine);
    const std::vector<Draft> drafts = draft_toolpath(toolpath, machine);
    const std::vector<std::span<const Section>> sections = sections_by_program(toolpath, machine);
    std::optional<MillingCheck> milling = milling_check(&toolpath, machine, findings);
    Posted posted;
    int number = machine.control.options.program_number;
    for (std::size_t i = 0; i < drafts.size(); ++i) {
        const Reading reading = write_and_read(drafts[i], machine, units, number, posted, findings);
        judge(reading, machine, &toolpath, true, findings);
        if (milling) milling->run(reading.script, sections[i]);
        if (milling && reading.whole) milling->finish(sections[i]);
    }
    posted.report = std::move(findings.report);
    return posted;
}

CheckReport check_program(std::string_view text, const std::string& file, const Machine& machine,
                          const Toolpath* plan) {
    Findings findings = findings_for(machine);
    std::optional<MillingCheck> milling = milling_check(plan, machine, findings);
    findings.open(file);
    const Reading reading = read_program(text, machine, Purpose::check, findings);
    judge(reading, machine, plan, true, findings);
    if (reading.whole && reading.script.moves.empty()) findings.warn(0, "the program makes no move");
    if (milling && !plan->sections.empty()) {
        const std::vector<std::span<const Section>> programs = sections_by_program(*plan, machine);
        const std::size_t index = program_index(programs, reading.script, file);
        for (std::size_t i = 0; i < index; ++i) milling->assume(programs[i]);
        milling->run(reading.script, programs[index]);
        if (reading.whole) milling->finish(programs[index]);
    }
    return std::move(findings.report);
}

Posted post_program(std::string_view text, const std::string& file, const Machine& machine,
                    std::optional<Units> units) {
    if (machine.head)
        throw InputError(fmt::format("{} is not a mill; choose one for a 3-axis program", quoted_text(machine.name)));
    Findings findings = findings_for(machine);
    findings.open(file);
    const Reading source = read_program(text, linuxcnc_mill(), Purpose::translate, findings);
    throw_first_fault(findings);
    if (source.script.moves.empty()) {
        throw InputError({file, static_cast<int>(split(trim(text), '\n').size())},
                         "the program ends without a move; there is nothing to post");
    }
    const std::vector<Draft> drafts =
        draft_program(source.script, std::filesystem::path(file).stem(), machine, findings);
    // The drafts have the source's line numbers, which are the ones that its author can act on.
    for (const Draft& draft : drafts) check_conduct(draft.script, machine, false, findings);
    Posted posted;
    int number = machine.control.options.program_number;
    for (std::size_t i = 0; i < drafts.size() && findings.report.passed(); ++i) {
        const Units chosen = units.value_or(source.units.value_or(Units::mm));
        judge(write_and_read(drafts[i], machine, chosen, number, posted, findings), machine, nullptr, false, findings);
    }
    posted.report = std::move(findings.report);
    return posted;
}

}  // namespace whirlmill
