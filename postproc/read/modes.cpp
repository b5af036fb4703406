#include "postproc/read/modes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/numbers.hpp"
#include "core/text.hpp"

namespace whirlmill {
namespace {

/// Whether this reader follows the G code, given in tenths, on the control.
bool has_code(Rules rules, int code) {
    const auto among = [code](std::initializer_list<int> codes) {
        return std::ranges::find(codes, code) != codes.end();
    };
    if (among({0, 10, 20, 30, 40, 170, 180, 190, 400, 530, 540, 550, 560, 570})) return true;
    if (rules == Rules::siemens)
        return among({600, 640, 700, 710, 900, 910, 930, 940, 950, 970, 1530, 5050, 5060, 6410, 6420, 7000, 7100});
    if (among({200, 210, 280, 300, 580, 590, 800})) return true;
    if (rules == Rules::fanuc_lathe) return among({970, 980, 990});
    if (among({490, 610, 900, 910, 930, 940})) return true;
    if (rules == Rules::grbl) return code == 911;
    if (among({430, 640, 730, 810, 820, 830, 850, 890, 950, 980, 990})) return true;
    return rules == Rules::linuxcnc ? among({70, 80, 100, 591, 592, 593, 611, 901, 911, 920, 921, 970}) : code == 690;
}

[[noreturn]] void refuse_code(Rules rules, int code) {
    const std::string name = "G" + decimal(code / 10.0, 1);
    if (rules == Rules::fanuc_lathe && (code == 900 || code == 920 || code == 940)) {
        raise_alarm(name + " is a cutting cycle on this lathe; remove it");
    }
    if (code / 10 == 41 || code / 10 == 42) {
        raise_alarm(name + " takes the cutter's radius from the machine's table; let the CAM system offset the path");
    }
    raise_alarm(
        fmt::format("{} is not a code that {}; write the moves without it or, if it moves nothing, list it in the "
                    "machine's passive_codes",
                    name, rules == Rules::grbl ? "Grbl takes, or that can be followed" : "can be followed"));
}

void set_feed_mode(Modes& modes, FeedMode mode, Rules rules) {
    // LinuxCNC forgets the feed even if the mode stays.
    if (mode != modes.feed_mode || rules == Rules::linuxcnc) modes.feed = 0;
    modes.feed_mode = mode;
}

void set_units(Units units, const Block& block, Modes& modes, Controller& controller) {
    if (controller.units() && controller.units() != units) {
        if (block.has('F') && controller.rules == Rules::linuxcnc) {
            raise_alarm("LinuxCNC reads this F before it changes the unit; move it to the next block", FaultKind::feed);
        }
        modes.feed = 0;
    }
    controller.set_units(units);
}

void set_blending(Block& block, Controller& controller, int code) {
    const bool linuxcnc = controller.rules == Rules::linuxcnc;
    const bool bounded = linuxcnc && code == 640 && block.take('P');
    if (bounded) block.take('Q');
    if (controller.purpose == Purpose::translate) {
        controller.warn("G61 and G64 are not carried over: corners are blended as the machine's file sets up");
    } else if (linuxcnc && code == 640 && !bounded) {
        controller.warn("G64 without P lets the control round corners by any amount; add a tolerance");
    }
}

void set_length_offset(Block& block, Controller& controller) {
    const std::optional<Word> h = block.take('H');
    if (!h && controller.rules != Rules::linuxcnc)
        raise_alarm("G43 needs the number of a length; add an H", FaultKind::tool_length);
    controller.event(Event::Kind::length_offset, h ? whole_number(h->value, "H", 0, 99'999) : controller.state().tool);
}

void set_work_offset(int code, Controller& controller) {
    const int offset = code > 5000 ? code / 10 - 500 : code / 10 - 53 + code % 10;
    if (offset != controller.state().work_offset) controller.event(Event::Kind::work_offset, offset);
}

/// Follows a code that sets a mode.
void set_mode(int code, Block& block, Modes& modes, Controller& controller) {
    const Rules rules = controller.rules;
    switch (code) {
        case 70:
        case 80:
            modes.diameter = code == 70;
            break;
        case 170:
        case 180:
        case 190:
            modes.plane = static_cast<Plane>(code / 10 - 17);
            break;
        case 200:
        case 700:
            set_units(Units::inch, block, modes, controller);
            break;
        case 210:
        case 710:
            set_units(Units::mm, block, modes, controller);
            break;
        case 7000:
        case 7100:
            modes.feed_units = code == 7000 ? Units::inch : Units::mm;
            set_units(*modes.feed_units, block, modes, controller);
            break;
        case 430:
            set_length_offset(block, controller);
            break;
        case 490:
            controller.event(Event::Kind::length_offset, 0);
            break;
        case 540:
        case 550:
        case 560:
        case 570:
        case 580:
        case 590:
        case 591:
        case 592:
        case 593:
        case 5050:
        case 5060:
            set_work_offset(code, controller);
            break;
        case 610:
        case 611:
        case 640:
            set_blending(block, controller, code);
            break;
        case 900:
        case 910:
            modes.incremental = code == 910;
            break;
        case 901:
        case 911:
            modes.absolute_centres = code == 901;
            break;
        case 921:
            if (controller.purpose == Purpose::translate)
                controller.warn("G92.1 is left out, since the program sets no G92 offset");
            break;
        case 930:
            set_feed_mode(modes, FeedMode::inverse_time, rules);
            break;
        case 940:
            set_feed_mode(modes, FeedMode::per_minute, rules);
            break;
        case 950:
            set_feed_mode(modes, FeedMode::per_turn, rules);
            break;
        case 980:
        case 990:
            modes.cycles_end_at_r = code == 990;
            if (rules == Rules::fanuc_lathe)
                set_feed_mode(modes, code == 980 ? FeedMode::per_minute : FeedMode::per_turn, rules);
            break;
        default:
            break;  // the rest switch off what is never on
    }
    if (code == 700 || code == 710) modes.feed_units = Units::mm;
}

Action action_of(int code) {
    switch (code) {
        case 40:
            return Action::dwell;
        case 100:
        case 920:
            return Action::set_position;
        case 280:
        case 300:
            return Action::home;
        case 530:
        case 1530:
            return Action::machine_move;
        default:
            return Action::none;
    }
}

bool is_cycle(int code) {
    return code == 730 || (code > 800 && code < 900);
}

void set_motion(const Block& block, Modes& modes, Rules rules) {
    bool found = false;
    for (const int code : block.g_codes) {
        if (code > 30 && !is_cycle(code)) continue;
        if (std::exchange(found, true)) raise_alarm("this block has two kinds of move; keep one");
        modes.cycle = is_cycle(code) ? code / 10 : 0;
        if (modes.cycle == 0) modes.motion = static_cast<Motion>(code / 10);
    }
    if (found || std::ranges::find(block.g_codes, 800) == block.g_codes.end()) return;
    modes.cycle = 0;
    if (rules == Rules::linuxcnc || rules == Rules::grbl) modes.motion.reset();
}

Action follow_keyword(std::string_view keyword, Modes& modes, Controller& controller) {
    if (keyword == "SUPA") return Action::machine_move;
    if (keyword == "DIAMON" || keyword == "DIAMOF") {
        modes.diameter = keyword == "DIAMON";
    } else if (take_text(keyword, "FGROUP(")) {
        if (keyword.find('Z') == std::string_view::npos) raise_alarm("F can't be followed without Z in FGROUP; add it");
        modes.rotary_feed = keyword.find('C') == std::string_view::npos ? RotaryFeed::linear : RotaryFeed::combined;
    } else if (controller.machine.head && take_text(keyword, "SPOS=")) {
        modes.c_engaged = true;
        const double angle = take_number(keyword) * unit::degree * controller.machine.control.axes.c_sign;
        controller.event(Event::Kind::work_angle, angle);
    } else if (!keyword.starts_with("MSG(") && keyword != "STOPRE") {
        raise_alarm(fmt::format("{} can't be followed; if it moves nothing, list it in the machine's passive_codes",
                                quoted_text(keyword)));
    }
    return Action::none;
}

}  // namespace

Modes modes_at_start(const Machine& machine) {
    const Control& control = machine.control;
    const Rules rules = control.dialect.rules;
    Modes modes;
    if (rules != Rules::siemens)
        modes.rotary_feed = rules == Rules::linuxcnc ? RotaryFeed::linear : RotaryFeed::combined;
    if (!machine.head) return modes;
    modes.plane = Plane::zx;
    // Only on Fanuc is the diameter a matter of the machine, not of the program.
    modes.diameter = rules == Rules::fanuc_lathe && control.axes.diameter;
    if (rules != Rules::linuxcnc) {
        modes.feed_mode = FeedMode::per_turn;
        modes.c_engaged = !control.has(Code::c_axis_on);
    }
    return modes;
}

Action set_modes(Block& block, Modes& modes, Controller& controller) {
    Action action = Action::none;
    const auto note = [&](Action other) {
        if (other == Action::none) return;
        if (std::exchange(action, other) != Action::none)
            raise_alarm("this block has two codes that use its axes; split it");
    };
    for (const int code : block.g_codes) {
        if (!has_code(controller.rules, code) || (code == 70 && !controller.machine.head))
            refuse_code(controller.rules, code);
        set_mode(code, block, modes, controller);
        note(action_of(code));
    }
    set_motion(block, modes, controller.rules);
    for (const std::string_view keyword : block.keywords) note(follow_keyword(keyword, modes, controller));
    return action;
}

}  // namespace whirlmill
