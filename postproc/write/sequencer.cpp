#include "postproc/write/sequencer.hpp"

#include <fmt/core.h>

#include <utility>

namespace whirlmill {

Sequencer::Sequencer(const Machine& machine, double clearance, int work_offset)
    : machine_(machine), clearance_(clearance) {
    if (work_offset != 0) add(Event::Kind::work_offset, work_offset);
    run(Code::at_start);
}

void Sequencer::run(Code code) {
    if (!machine_.control.has(code)) return;
    add(Event::Kind::code, static_cast<int>(code));
    if (code >= Code::at_start) doubt_switches();
}

void Sequencer::lift() {
    const Control& control = machine_.control;
    const RetractStyle style = control.options.retract;
    const Position& at = state().at;
    if (style != RetractStyle::clearance) {
        if (!state().retracted && control.has(style == RetractStyle::home ? Code::retract_home : Code::retract))
            add(Event::Kind::retract);
    } else if (!machine_.head && known(clearance_) && !(at.z >= clearance_)) {
        rapid({at.x, at.y, clearance_, at.c});
    }
}

void Sequencer::end_tool() {
    set_coolant(0);
    set_spindle(0);
    // The length of the tool that is in the spindle at the start is not known, and so no work Z is.
    if (state().tool != 0 || machine_.control.options.retract != RetractStyle::clearance) lift();
}

void Sequencer::change_tool(int tool) {
    end_tool();
    if (state().tool != 0 && machine_.control.options.optional_stop) add(Event::Kind::optional_stop);
    run(Code::before_tool_change);
    add(Event::Kind::tool_change, tool);
    add(Event::Kind::length_offset, tool);
    // A changer may leave Z anywhere. Without one, nothing has moved.
    if (!machine_.head && machine_.tool_changer) recording_.state.retracted = false;
    run(Code::after_tool_change);
}

void Sequencer::set_spindle(double speed) {
    const bool changes = speed != state().spindle;
    if (!changes && (speed == 0 || !spindle_in_doubt_)) return;
    if (speed * state().spindle < 0) add(Event::Kind::spindle, 0);
    add(Event::Kind::spindle, speed);
    spindle_in_doubt_ = false;
    const double wait = machine_.control.options.spindle_dwell;
    if (speed != 0 && wait > 0) add(Event::Kind::dwell, wait);
}

void Sequencer::set_coolant(int coolant) {
    if (coolant == state().coolant && (coolant == 0 || !coolant_in_doubt_)) return;
    add(Event::Kind::coolant, coolant);
    coolant_in_doubt_ = false;
}

Script Sequencer::finish() {
    run(Code::after_operation);
    set_coolant(0);
    set_spindle(0);
    lift();
    if (machine_.head) run(Code::c_axis_off);
    run(Code::at_end);
    return std::move(recording_.script);
}

Draft begin_draft(const std::string& name, const Machine& machine, std::size_t index, std::size_t count, int tool) {
    Draft draft;
    if (count > 1) draft.suffix = fmt::format("-{}-T{}", index + 1, tool);
    draft.name = name + draft.suffix;
    draft.header = {fmt::format("{} - written by whirlmill for {}", name, machine.name)};
    if (count > 1) draft.header.push_back(fmt::format("Program {} of {}", index + 1, count));
    if (!machine.tool_changer && !machine.head && tool != 0) {
        draft.header.push_back(fmt::format("Put in tool {} and set Z0 with it before the start", tool));
    }
    return draft;
}

void add_unconfirmed(const Machine& machine, std::vector<std::string>& header) {
    if (machine.unconfirmed.empty()) return;
    header.emplace_back("Unconfirmed - check these in the manual of the machine:");
    for (const std::string& code : machine.unconfirmed) header.push_back("- " + code);
}

}  // namespace whirlmill
