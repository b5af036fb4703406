#include <fmt/core.h>

#include <algorithm>

#include "core/numbers.hpp"
#include "postproc/check/checks.hpp"

namespace whirlmill {
namespace {

/// A place in a script, with what has happened up to it.
class Cursor {
public:
    Cursor(const Script& script, std::span<const int> hook_lines) : script_(script), hook_lines_(hook_lines) {}

    State state;
    double dwelt = 0;
    int stops = 0;

    /// The next move that is not a hook's, after all that comes before it; null at the end.
    const Move* next() {
        for (;; advance()) {
            for (; event_is_next(); ++event_) take(script_.events[event_]);
            if (move_ == script_.moves.size()) return nullptr;
            if (!of_hook(script_.moves[move_].line)) return &script_.moves[move_];
        }
    }

    void advance() { state.arrive(script_.moves[move_++].to); }

private:
    [[nodiscard]] bool event_is_next() const {
        return event_ < script_.events.size() && script_.events[event_].move <= move_;
    }
    [[nodiscard]] bool of_hook(int line) const { return std::ranges::binary_search(hook_lines_, line); }

    void take(const Event& event) {
        const int work_offset = state.work_offset;
        state.apply(event);
        if (of_hook(event.line)) {
            state.work_offset = work_offset;

        } else if (event.kind == Event::Kind::dwell) {
            dwelt += std::round(event.value / unit::ms);
        } else if (event.kind == Event::Kind::stop || event.kind == Event::Kind::optional_stop) {
            ++stops;
        }
    }

    const Script& script_;
    std::span<const int> hook_lines_;
    std::size_t move_ = 0;
    std::size_t event_ = 0;
};

/// The largest difference on x, y or z. What is not known in the plan may be anything.
double gap(const Position& planned, const Position& read) {
    const auto on = [](double a, double b) { return !known(a) ? 0 : known(b) ? std::abs(a - b) : infinity; };
    return std::max({on(planned.x, read.x), on(planned.y, read.y), on(planned.z, read.z)});
}

/// The point of a move that is nearest to `point`, which lies at about the share `guess` of it.
Position nearest_on(const Position& from, const Move& move, const Position& point, double guess) {
    constexpr double nudge = 1e-6;
    for (int round = move.is_arc() ? 3 : 1; round > 0; --round) {
        const Position a = position_along(from, move, guess);
        const Position b = position_along(from, move, guess + nudge);
        const Point3 along{b.x - a.x, b.y - a.y, b.z - a.z};
        const double squared = along.x * along.x + along.y * along.y + along.z * along.z;
        const double ahead = along.x * (point.x - a.x) + along.y * (point.y - a.y) + along.z * (point.z - a.z);
        guess = std::clamp(squared > 0 ? guess + nudge * ahead / squared : guess, 0.0, 1.0);
    }
    return position_along(from, move, guess);
}

class Comparison {
public:
    Comparison(const Script& planned, const Script& read, std::span<const int> hook_lines, const Machine& machine,
               Units units)
        : planned_(planned, {}),
          read_(read, hook_lines),
          machine_(machine),
          step_(resolution(machine, units)),
          tolerance_(std::max(step_.length, 0.001) * (1 + 1e-6)),
          angle_tolerance_(unit::degree / std::pow(10, machine.control.dialect.decimals.angle)) {}

    int line = 0;

    /// The first difference, or nothing.
    std::string run() {
        for (const Move* move = planned_.next(); move != nullptr; move = planned_.next()) {
            if (std::string difference = follow(*move); !difference.empty()) return difference;
            planned_.advance();
        }
        if (const Move* extra = settle()) {
            line = extra->line;
            return "a move that is not in the toolpath";
        }
        return state_difference(true);
    }

private:
    [[nodiscard]] bool has_reached(const Position& to) {
        const Position& at = read_.state.at;
        if (gap(to, at) > tolerance_) return false;
        if (!known(to.c)) return true;
        // The whole turns before the first C don't count.
        if (!known(turns_)) turns_ = std::round((at.c - to.c) / turn);
        return std::abs(at.c - turns_ * turn - to.c) <= angle_tolerance_;
    }

    [[nodiscard]] std::string state_difference(bool cutting) const {
        const State& wanted = planned_.state;
        const State& found = read_.state;
        if (wanted.tool != found.tool) return fmt::format("tool {} instead of {}", found.tool, wanted.tool);
        if (wanted.work_offset != found.work_offset) return "another work offset";
        if (known(wanted.tilt) && !(std::abs(wanted.tilt - found.tilt) <= angle_tolerance_)) return "another tilt";
        if (planned_.stops != read_.stops) return "another number of stops";
        if (std::abs(planned_.dwelt - read_.dwelt) > 1 + planned_.dwelt / 100) {
            return fmt::format("dwells of {} instead of {}", show(read_.dwelt * unit::ms, Quantity::time),
                               show(planned_.dwelt * unit::ms, Quantity::time));
        }
        // A hook may add a coolant of its own.
        if (cutting && (wanted.coolant & ~found.coolant) != 0) return "no coolant";
        if (cutting && std::abs(wanted.spindle - found.spindle) > 0.501 * step_.spindle_speed) {
            return fmt::format("a speed of {} instead of {}", show(found.spindle, Quantity::rotation_speed, 6),
                               show(wanted.spindle, Quantity::rotation_speed, 6));
        }
        return {};
    }

    [[nodiscard]] std::string manner_difference(const Move& wanted, const Move& found, double length) const {
        const bool rapid = wanted.motion == Motion::rapid;
        if (rapid != (found.motion == Motion::rapid))
            return rapid ? "a feed instead of a rapid" : "a rapid instead of a feed";
        // Where C sets the pace, the rounding of the length shows in the feed.
        const double allowed =
            step_.feed + (known(wanted.to.c) && length > 0 ? 2 * wanted.feed * tolerance_ / length : 0);
        if (!rapid && std::abs(wanted.feed - found.feed) > allowed) {
            return fmt::format("a feed of {} instead of {}", show(found.feed, Quantity::feed_rate, 6),
                               show(wanted.feed, Quantity::feed_rate, 6));
        }
        return state_difference(!rapid);
    }

    /// Whether the middle and the end of `found` lie on `wanted`, between about these shares of it.
    [[nodiscard]] bool keeps_to(const Move& wanted, const Move& found, double first, double last) const {
        const Position& from = planned_.state.at;
        if (!known(from) || !known(read_.state.at)) return gap(wanted.to, found.to) <= tolerance_;
        const double allowed = 3 * tolerance_ + (wanted.is_arc() ? machine_.control.options.arc_tolerance + 0.003 : 0);
        const auto near = [&](const Position& point, double guess) {
            return gap(nearest_on(from, wanted, point, guess), point) <= allowed;
        };
        return near(found.to, last) && near(position_along(read_.state.at, found, 0.5), (first + last) / 2);
    }

    /// Whether a move stays so near to the end of the last planned move that it may be part of that one or the next.
    [[nodiscard]] bool is_crumb(const Move& found) const {
        const Position& at = read_.state.at;
        const Position& to = found.to;
        const auto stays = [](double last, double from, double end) { return known(last) || !moves(from, end); };
        return stays(last_.x, at.x, to.x) && stays(last_.y, at.y, to.y) && stays(last_.z, at.z, to.z) &&
               std::max(gap(last_, at), gap(last_, to)) <= crumb_ &&
               (!found.is_arc() || path_length(at, found) <= 2 * crumb_) &&
               (!moves(at.c, to.c) || std::abs(to.c - at.c) <= 2 * angle_tolerance_);
    }

    /// The next move that was read, after the crumbs and the events before it.
    const Move* settle() {
        const Move* move = read_.next();
        for (; move != nullptr && is_crumb(*move); move = read_.next()) read_.advance();
        return move;
    }

    std::string follow(const Move& wanted) {
        const Position& from = planned_.state.at;
        // What has made the plan forget its place must act on the reading too.
        if (gap(last_, from) == infinity) settle();
        const double whole = known(from) ? path_length(from, wanted) : 0;
        // A full circle ends where it starts.
        const double least = wanted.is_arc() ? whole / 2 - crumb_ : 0;
        for (double done = 0; done < least || !has_reached(wanted.to); read_.advance()) {
            const Move* found = read_.next();
            if (found == nullptr) return "no move where the toolpath has one";
            line = found->line;
            const double length = known(read_.state.at) ? path_length(read_.state.at, *found) : 0;
            const double per = whole > 0 ? 1 / whole : 0;
            done += length;
            if (is_crumb(*found)) continue;
            if (std::string difference = manner_difference(wanted, *found, length); !difference.empty())
                return difference;
            if (!keeps_to(wanted, *found, (done - length) * per, done * per)) return "a move off the toolpath";
        }
        last_ = wanted.to;
        return {};
    }

    Cursor planned_;
    Cursor read_;
    const Machine& machine_;
    Resolution step_;
    double tolerance_;
    double angle_tolerance_;
    double crumb_ = 6 * tolerance_ + 4 * machine_.control.options.arc_tolerance;
    Position last_ = nowhere;
    double turns_ = unknown;
};

}  // namespace

void compare_scripts(const Script& planned, const Script& read, std::span<const int> hook_lines, const Machine& machine,
                     Units units, Findings& findings) {
    Comparison comparison(planned, read, hook_lines, machine, units);
    const std::string difference = comparison.run();
    if (difference.empty()) return;
    findings.fault(
        FaultKind::mismatch, comparison.line,
        fmt::format("by here the control would read {}; check the machine's dialect, codes and hooks", difference));
}

}  // namespace whirlmill
