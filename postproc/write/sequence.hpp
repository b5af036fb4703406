#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "machines/machine.hpp"
#include "postproc/findings.hpp"
#include "postproc/script.hpp"

// Puts around the moves what a machine needs: retracts, tool changes, the spindle, coolant and the user's hooks.
namespace whirlmill {

/// All that one program's text is made from.
struct Draft {
    std::string name;  ///< of its file, without the extension
    std::string suffix;
    std::vector<std::string> header;
    std::optional<Box> blank;
    Script script;
};

/// The sections that each program cuts: all of them, or each run with one tool if the machine has no changer.
[[nodiscard]] std::vector<std::span<const Section>> sections_by_program(const Toolpath& toolpath,
                                                                        const Machine& machine);

[[nodiscard]] std::vector<Draft> draft_toolpath(const Toolpath& toolpath, const Machine& machine);

/// For another system's program. What the machine will do differently gets a warning; what it can't do, an InputError.
[[nodiscard]] std::vector<Draft> draft_program(const Script& source, const std::string& name, const Machine& machine,
                                               Findings& findings);

}  // namespace whirlmill
