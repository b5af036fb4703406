#include "postproc/read/switches.hpp"

namespace whirlmill {

Switches::Switches(const Machine& machine) {
    const Rules rules = machine.control.dialect.rules;
    const auto know = [&](int number, Code code) { meanings_.emplace(std::pair(0, number), code); };
    know(0, Code::stop);
    know(1, Code::optional_stop);
    know(2, Code::end);
    know(30, Code::end);
    // On other lathes, these turn the work or do what the builder chose.
    if (!machine.head || rules == Rules::linuxcnc) {
        know(3, Code::spindle_forward);
        know(4, Code::spindle_reverse);
        know(5, Code::spindle_stop);
        know(8, Code::coolant_flood);
        know(9, Code::coolant_off);
        tool_waits_ = rules != Rules::grbl;
        if (tool_waits_) know(6, Code::tool_change);
        if (rules == Rules::linuxcnc) know(7, Code::coolant_mist);
    }
    for (const Code code : {Code::spindle_forward, Code::spindle_reverse, Code::spindle_stop, Code::coolant_flood,
                            Code::coolant_mist, Code::coolant_off, Code::c_axis_on, Code::c_axis_off}) {
        learn(machine.control, code);
    }
    if (rules != Rules::grbl) learn(machine.control, Code::tool_change);
}

void Switches::learn(const Control& control, Code code) {
    const Rules rules = control.dialect.rules;
    std::string stripped;
    Block block;
    for (const std::string& text : control.blocks(code)) {
        try {
            strip_line(with_values(text, "0"), rules, stripped);
            parse_block(stripped, rules, nullptr, block);
        } catch (const Alarm&) {
            continue;  // it teaches nothing, and is judged where a program holds it
        }
        if (const std::optional<Word> s = block.take('S'); s && code == Code::spindle_forward) spindle_ = s->spindle;
        for (const Word& m : block.m_codes) {
            if (!meanings_.emplace(std::pair(m.spindle, whole_number(m.value, "M", 0, 9999)), code).second) continue;
            tool_waits_ = tool_waits_ || code == Code::tool_change;
        }
    }
}

std::optional<Code> Switches::meaning(const Word& m) const {
    const auto found = meanings_.find({m.spindle, whole_number(m.value, "M", 0, 9999)});
    return found != meanings_.end() ? std::optional(found->second) : std::nullopt;
}

void throw_switch(Controller& controller, Code code) {
    const int coolant = controller.state().coolant;
    switch (code) {
        case Code::spindle_forward:
            return controller.turn_spindle(1);
        case Code::spindle_reverse:
            return controller.turn_spindle(-1);
        case Code::spindle_stop:
            return controller.turn_spindle(0);
        case Code::coolant_flood:
            return controller.event(Event::Kind::coolant, coolant | flood_coolant);
        case Code::coolant_mist:
            return controller.event(Event::Kind::coolant, coolant | mist_coolant);
        case Code::coolant_off:
            return controller.event(Event::Kind::coolant, 0);
        default:
            return;
    }
}

}  // namespace whirlmill
