#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/files.hpp"
#include "machines/machine.hpp"
#include "postproc/report.hpp"

// From a toolpath to programs that have been read back, and from any program to its faults.
// Every function here is pure, and may be called from any thread.
namespace whirlmill {

inline constexpr std::size_t program_size_limit = 256 * megabyte;

struct Program {
    std::string suffix;     ///< for its file's name: empty, or such as "-2-T5" when a job has several programs
    std::string extension;  ///< ".ngc"
    std::string text;
};

/// Save the programs only if the report has passed. Its faults name the file `<name><suffix><extension>`.
struct Posted {
    std::vector<Program> programs;
    CheckReport report;
};

/// Writes the toolpath, reads the text back by the control's rules, and compares that with the toolpath, the machine's
/// limits and the toolpath's part. Throws an InputError if the machine's file lacks a code that the toolpath needs.
[[nodiscard]] Posted post_toolpath(const Toolpath& toolpath, const Machine& machine, Units units);

/// Reads any program for the machine. `plan`, unless null, gives the part, tools, rings and allowances to hold it to;
/// the moves may differ from the plan's. `text` has LF or CR LF line ends.
[[nodiscard]] CheckReport check_program(std::string_view text, const std::string& file, const Machine& machine,
                                        const Toolpath* plan = nullptr);

/// Rewrites a 3-axis program in LinuxCNC's dialect for a mill, in `units` or else in its own, and reads that back.
/// Throws an InputError, with the line, at the first thing that can't be carried over.
[[nodiscard]] Posted post_program(std::string_view text, const std::string& file, const Machine& machine,
                                  std::optional<Units> units = {});

}  // namespace whirlmill
