#pragma once

#include <array>
#include <set>
#include <string>

#include "postproc/report.hpp"

namespace whirlmill {

/// Gathers a report, and keeps it short enough to read.
class Findings {
public:
    /// Names the file that further findings are about.
    void open(std::string file) { file_ = std::move(file); }
    [[nodiscard]] const std::string& file() const { return file_; }

    /// Keeps one fault of a kind for a line, and ten of a kind in all.
    void fault(FaultKind kind, int line, std::string message);

    /// Keeps the first line at which a message comes up.
    void warn(int line, const std::string& message);

    CheckReport report;

private:
    std::string file_;
    std::array<int, static_cast<std::size_t>(FaultKind::ring_collision) + 1> counts_{};
    std::set<std::string> warned_;
};

}  // namespace whirlmill
