#pragma once

#include <optional>
#include <string_view>

#include "machines/machine.hpp"
#include "postproc/findings.hpp"
#include "postproc/script.hpp"

namespace whirlmill {

enum class Purpose {
    check,      ///< what is harmless but not understood gets a warning
    translate,  ///< all must be understood, and comments are kept
};

struct Reading {
    Script script;
    std::optional<Units> units;  ///< the first that the program states
    bool whole = false;          ///< no fault stopped the reading
};

/// Runs a program as the machine's control would. Of the machine's file it trusts only what no control fixes: the
/// builder's codes and the axes' signs. Faults go to `findings`; one that the control would stop at ends the reading.
[[nodiscard]] Reading read_program(std::string_view text, const Machine& machine, Purpose purpose, Findings& findings);

}  // namespace whirlmill
