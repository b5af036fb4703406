#include "postproc/findings.hpp"

#include <algorithm>

namespace whirlmill {
namespace {

constexpr int fault_limit = 10;
constexpr std::size_t warning_limit = 50;

}  // namespace

void Findings::fault(FaultKind kind, int line, std::string message) {
    const auto same = [&](const Fault& other) {
        return other.kind == kind && other.location.line == line && other.location.file == file_ &&
               (line != 0 || other.message == message);
    };
    int& count = counts_.at(static_cast<std::size_t>(kind));
    if (count >= fault_limit || std::ranges::any_of(report.faults, same)) return;
    ++count;
    // In the order of the lines, with those about the whole program last.
    const auto later = std::ranges::find_if(report.faults, [&](const Fault& other) {
        return line != 0 && other.location.file == file_ && (other.location.line > line || other.location.line == 0);
    });
    report.faults.insert(later, {kind, {file_, line}, std::move(message)});
}

void Findings::warn(int line, const std::string& message) {
    if (warned_.size() >= warning_limit || !warned_.insert(message).second) return;
    report.warnings.push_back(line == 0 ? message : at({file_, line}, message));
}

}  // namespace whirlmill
