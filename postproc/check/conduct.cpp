#include <fmt/core.h>

#include <algorithm>

#include "postproc/check/checks.hpp"

namespace whirlmill {
namespace {

constexpr double rounding = 1.001;  ///< of a limit, as a factor

class Conduct {
public:
    Conduct(const Machine& machine, bool spindle_needed, Findings& findings)
        : machine_(machine), spindle_needed_(spindle_needed), findings_(findings) {}

    void see(const State& state, const Event& event) {
        const bool has_lengths = machine_.control.has(Code::length_offset);
        if (event.kind == Event::Kind::tool_change) length_off_ = has_lengths;
        if (event.kind == Event::Kind::work_offset) reached_.fill(nothing);
        if (event.kind == Event::Kind::machine_xy && !machine_.head) check_height(state, event.line);
        if (event.kind != Event::Kind::length_offset) return;
        length_off_ = (has_lengths || machine_.head) && event.value == 0;
        if (!machine_.head && event.value != 0 && state.tool != 0 && event.value != state.tool) {
            findings_.fault(
                FaultKind::tool_length, event.line,
                fmt::format("this is the length of tool {}, but tool {} is in the spindle; give T and H one number",
                            event.value, state.tool));
        }
    }

    void see(const State& state, const Move& move) {
        if (length_off_ && (moves(state.at.z, move.to.z) || (machine_.head && moves(state.at.x, move.to.x)))) {
            findings_.fault(FaultKind::tool_length, move.line,
                            machine_.head ? "the ring moves without its offsets; apply them before this block"
                                          : "Z moves without the tool's length; apply it before this block");
            length_off_ = false;
        }
        if (!known(state.at)) check_approach(state, move);
        if (move.motion != Motion::rapid) check_cut(state, move);
        reach(move.to, move.line);
        if (move.is_arc()) reach_around(state.at, move);
    }

private:
    static constexpr Interval nothing{infinity, -infinity};

    void check_height(const State& state, int line) {
        if (known(state.at.z) || state.retracted) return;
        findings_.fault(FaultKind::position, line,
                        "X or Y moves while the height of the tool is not known; retract first");
    }

    void check_approach(const State& state, const Move& move) {
        const Position& from = state.at;
        const bool across = moves(from.x, move.to.x) || (!machine_.head && moves(from.y, move.to.y));
        const bool placed = known(from.x) && (machine_.head || known(from.y));
        if (move.motion != Motion::rapid && (across || !placed)) {
            findings_.fault(FaultKind::position, move.line,
                            "this cut starts from a place that is not known; bring every axis to its start first");
        } else if (!machine_.head && across) {
            check_height(state, move.line);
        }
        if (machine_.head || placed || !moves(from.z, move.to.z)) return;
        if (state.retracted || machine_.control.options.retract != RetractStyle::clearance) {
            findings_.warn(move.line, "Z moves before X and Y are in place; see that this height clears the clamps");
        }
    }

    void check_cut(const State& state, const Move& move) {
        const double speed = std::abs(state.spindle);
        const Interval range = machine_.spindle.speed;
        if (speed != told_speed_ && speed == 0 && !spindle_needed_) {
            findings_.warn(move.line, "this feed is made with the spindle off");
        } else if (speed != told_speed_ && speed == 0) {
            findings_.fault(FaultKind::spindle, move.line,
                            "this cut is made with the spindle off; start it, with a speed, before");
        } else if (speed != told_speed_ && (speed > range.max * rounding || speed * rounding < range.min)) {
            findings_.fault(
                FaultKind::limit, move.line,
                fmt::format("the spindle can't run at {}; keep within {} and {}", show(speed, Quantity::rotation_speed),
                            show(range.min, Quantity::rotation_speed), show(range.max, Quantity::rotation_speed)));
        }
        told_speed_ = speed;
        if (move.feed != told_feed_ && move.feed > machine_.max_feed * rounding) {
            findings_.fault(
                FaultKind::limit, move.line,
                fmt::format("the machine can't feed at {}; keep within {}", show(move.feed, Quantity::feed_rate),
                            show(machine_.max_feed, Quantity::feed_rate)));
        }
        told_feed_ = move.feed;
    }

    void reach(const Position& place, int line) {
        const std::array coordinates = {place.x, place.y, place.z};
        const std::array travels = {machine_.x.travel, machine_.y.travel, machine_.z.travel};
        for (std::size_t i = 0; i < reached_.size(); ++i) {
            Interval& span = reached_.at(i);
            if (!known(coordinates.at(i)) || span.contains(coordinates.at(i))) continue;
            const bool fitted = span.span() <= travels.at(i) + 0.01;
            span = {std::min(span.min, coordinates.at(i)), std::max(span.max, coordinates.at(i))};
            if (!fitted || span.span() <= travels.at(i) + 0.01) continue;
            findings_.fault(
                FaultKind::limit, line,
                fmt::format("by here {} has spanned {}, and its travel is {}; use a larger machine", "XYZ"[i],
                            show(span.span(), Quantity::length), show(travels.at(i), Quantity::length)));
        }
    }

    /// An arc is farthest out where it crosses its plane's axes.
    void reach_around(const Position& from, const Move& move) {
        const Arc arc = arc_of(from, move);
        const double sense = arc.sweep > 0 ? 1 : -1;
        for (const Point2 side : {Point2{1, 0}, Point2{0, 1}, Point2{-1, 0}, Point2{0, -1}}) {
            const bool after_start = sense * cross(arc.start, side) >= 0;
            const bool before_end = sense * cross(side, arc.end) >= 0;
            if (std::abs(arc.sweep) > pi ? !after_start && !before_end : !after_start || !before_end) continue;
            const Point2 point = move.centre + arc.radius * side;
            reach(from_plane({point.x, point.y, unknown}, move.plane), move.line);
        }
    }

    const Machine& machine_;
    bool spindle_needed_;
    Findings& findings_;
    bool length_off_ = false;
    double told_speed_ = unknown;  ///< a speed or feed is judged once, not in every block
    double told_feed_ = unknown;
    std::array<Interval, 3> reached_{nothing, nothing, nothing};
};

}  // namespace

void check_conduct(const Script& script, const Machine& machine, bool spindle_needed, Findings& findings) {
    Conduct conduct(machine, spindle_needed, findings);
    const auto see = [&](const State& state, const auto& step) { conduct.see(state, step); };
    for_each_step(script, see, see);
}

void check_feed(const Section& section, const Move& move, Findings& findings) {
    if (section.cutting_feed == 0 || move.feed <= 1.1 * section.cutting_feed) return;
    findings.fault(FaultKind::feed, move.line,
                   fmt::format("this cuts at {}, and the plan's forces hold for {}; correct F, or the job",
                               show(move.feed, Quantity::feed_rate), show(section.cutting_feed, Quantity::feed_rate)));
}

}  // namespace whirlmill
