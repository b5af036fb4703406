#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "geometry/toolpath.hpp"

// Everything that a program makes a machine do, in order. The writer starts from a script, and the reader ends in one.
namespace whirlmill {

/// A coordinate that the program has not stated since the start, a tool change or a retract.
inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
inline constexpr Position nowhere{unknown, unknown, unknown, unknown};

[[nodiscard]] inline bool known(double value) {
    return !std::isnan(value);
}

/// Whether x, y and z are all known.
[[nodiscard]] inline bool known(const Position& p) {
    return known(p.x + p.y + p.z);
}

/// Whether an axis moves. One that is not known afterwards has not been told to.
[[nodiscard]] inline bool moves(double from, double to) {
    return known(to) && from != to;
}

inline constexpr int flood_coolant = 1;
inline constexpr int mist_coolant = 2;

/// What a program does between moves.
struct Event {
    enum class Kind : std::uint8_t {
        tool_change,    ///< value: the tool's number
        length_offset,  ///< value: the number of the length that is in force from now on; 0 for none
        spindle,        ///< value: the tool's signed speed
        coolant,        ///< value: the sum of the coolants that run
        tilt,           ///< value: the ring's
        work_offset,    ///< value: counts from 1
        work_angle,     ///< value: where C stands now, after homing or zeroing
        dwell,          ///< value: s
        stop,
        optional_stop,
        retract,     ///< Z goes to the top of its travel
        machine_z,   ///< Z goes elsewhere in the machine's coordinates
        machine_xy,  ///< X or Y goes somewhere in the machine's coordinates
        comment,
        code,  ///< value: the Code whose blocks are written as they are
    };

    Kind kind;
    double value = 0;
    std::size_t move = 0;  ///< the index of the move that follows
    int line = 0;
    std::string text;  ///< of a comment
};

/// With the ring's zero at its centre, x in a script counts from there, since a program doesn't say what R is.
struct Script {
    std::vector<Move> moves;
    std::vector<Event> events;
};

/// The machine between two steps of a script.
struct State {
    Position at = nowhere;
    bool retracted = false;  ///< Z is not known, but is clear of the work
    int tool = 0;            ///< 0 until the program names one
    double spindle = 0;
    int coolant = 0;
    double tilt = unknown;
    int work_offset = 0;

    void apply(const Event& event);

    void arrive(const Position& to) {
        at = to;
        retracted = retracted && !known(to.z);
    }
};

/// A script in the making, and the state at its end.
struct Recording {
    Script script;
    State state;

    void add(Event::Kind kind, double value = 0, int line = 0, std::string text = {});

    /// Leaves out a straight move that goes nowhere.
    void add(const Move& move);
};

/// Calls `on_event(state, event)` and `on_moves(state, moves)` in the script's order, each with the state before.
template <class OnEvent, class OnMoves>
void for_each_run(const Script& script, OnEvent&& on_event, OnMoves&& on_moves) {
    State state;
    std::size_t done = 0;
    const auto run_to = [&](std::size_t end) {
        if (end == done) return;
        on_moves(static_cast<const State&>(state), std::span(script.moves).subspan(done, end - done));
        state.arrive(script.moves[end - 1].to);
        done = end;
    };
    for (const Event& event : script.events) {
        run_to(event.move);
        on_event(static_cast<const State&>(state), event);
        state.apply(event);
    }
    run_to(script.moves.size());
}

/// As `for_each_run`, but with `on_move(state, move)` for each move.
template <class OnEvent, class OnMove>
void for_each_step(const Script& script, OnEvent&& on_event, OnMove&& on_move) {
    for_each_run(script, on_event, [&](State state, std::span<const Move> run) {
        for (const Move& move : run) {
            on_move(static_cast<const State&>(state), move);
            state.arrive(move.to);
        }
    });
}

}  // namespace whirlmill
