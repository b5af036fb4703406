#pragma once

#include <span>

#include "machines/machine.hpp"
#include "postproc/findings.hpp"
#include "postproc/script.hpp"

namespace whirlmill {

/// That the script which was read back does what the planned one does, within one output step. What the user's hooks
/// do is not compared, but what they leave behind is.
void compare_scripts(const Script& planned, const Script& read, std::span<const int> hook_lines, const Machine& machine,
                     Units units, Findings& findings);

/// The machine's speeds and travel, the spindle and the tool's length, and on a mill the moves from unknown places.
/// If `spindle_needed` is false, a cut with the spindle off is only a warning.
void check_conduct(const Script& script, const Machine& machine, bool spindle_needed, Findings& findings);

/// The ring against the bar, chuck and bushing and, unless `plan` is null, the threads that it cuts. A script that is
/// not `whole` is not asked to finish them.
void check_whirling(const Script& script, const Machine& machine, const Toolpath* plan, bool whole, Findings& findings);

/// s. A move from a place that is not known counts only along the axes that are.
[[nodiscard]] double cycle_time(const Script& script, const Machine& machine);

/// Holds a move that cuts to the feed that its section was planned for, with a tenth to spare.
void check_feed(const Section& section, const Move& move, Findings& findings);

}  // namespace whirlmill
