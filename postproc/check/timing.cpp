#include <algorithm>

#include "machines/motion.hpp"
#include "postproc/check/checks.hpp"

namespace whirlmill {
namespace {

constexpr std::array axes = {&Position::x, &Position::y, &Position::z, &Position::c};

/// Each axis that is not known is taken to stand where the moves first put it.
double run_time(const Machine& machine, Position start, std::span<const Move> run) {
    // In pieces, to bound the memory. A stop after so many moves costs nothing that shows.
    constexpr std::size_t piece = 1U << 16U;
    for (const auto axis : axes) {
        if (known(start.*axis)) continue;
        const auto first = std::ranges::find_if(run, [&](const Move& move) { return known(move.to.*axis); });
        start.*axis = first != run.end() ? first->to.*axis : 0;
    }
    double time = 0;
    std::vector<Move> filled;
    for (; !run.empty(); run = run.subspan(filled.size())) {
        filled.assign(run.begin(), run.begin() + static_cast<std::ptrdiff_t>(std::min(piece, run.size())));
        for (Move& move : filled) {
            for (const auto axis : axes) move.to.*axis = known(move.to.*axis) ? move.to.*axis : start.*axis;
        }
        time += motion_time(machine, start, filled);
        start = filled.back().to;
    }
    return time;
}

}  // namespace

double cycle_time(const Script& script, const Machine& machine) {
    double time = 0;
    for_each_run(
        script,
        [&](const State& /*state*/, const Event& event) {
            if (event.kind == Event::Kind::dwell) time += event.value;
            if (event.kind == Event::Kind::tool_change) time += machine.tool_change_time;
        },
        [&](const State& state, std::span<const Move> run) { time += run_time(machine, state.at, run); });
    return time;
}

}  // namespace whirlmill
