#include "postproc/script.hpp"

#include <utility>

namespace whirlmill {

void State::apply(const Event& event) {
    using Kind = Event::Kind;
    const auto forget_place = [&] { at = {unknown, unknown, unknown, at.c}; };
    switch (event.kind) {
        case Kind::tool_change:
            tool = static_cast<int>(event.value);
            forget_place();
            break;
        case Kind::work_offset:
            // Nothing moves, so the tool is as clear as the program had put it.
            retracted = retracted || known(at.z);
            work_offset = static_cast<int>(event.value);
            forget_place();
            break;
        case Kind::code:
            retracted = false;
            forget_place();
            break;
        case Kind::retract:
        case Kind::machine_z:
            retracted = event.kind == Kind::retract;
            at.z = unknown;
            break;
        case Kind::machine_xy:
            at.x = at.y = unknown;
            break;
        case Kind::spindle:
            spindle = event.value;
            break;
        case Kind::coolant:
            coolant = static_cast<int>(event.value);
            break;
        case Kind::tilt:
            tilt = event.value;
            break;
        case Kind::work_angle:
            at.c = event.value;
            break;
        default:
            break;
    }
}

void Recording::add(Event::Kind kind, double value, int line, std::string text) {
    script.events.push_back({kind, value, script.moves.size(), line, std::move(text)});
    state.apply(script.events.back());
}

void Recording::add(const Move& move) {
    const Position& at = state.at;
    const Position& to = move.to;
    if (!move.is_arc() && !moves(at.x, to.x) && !moves(at.y, to.y) && !moves(at.z, to.z) && !moves(at.c, to.c)) return;
    script.moves.push_back(move);
    state.arrive(to);
}

}  // namespace whirlmill
