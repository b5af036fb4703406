#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"
#include "postproc/write/sequencer.hpp"

namespace whirlmill {
namespace {

void check_section(const Section& section, const Machine& machine) {
    const auto refuse = [&](std::string_view why) {
        throw InputError(fmt::format("{} {}", quoted_text(section.title), why));
    };
    if (section.ring.has_value() != machine.head.has_value()) {
        refuse(machine.head ? "is milled, and this machine whirls; choose a mill"
                            : "is whirled, and this machine is a mill; choose one with a whirling head");
    }
    const int most = machine.control.dialect.rules == Rules::fanuc_lathe ? 99 : 99'999;
    if (tool_number(section, machine) < 1 || tool_number(section, machine) > most) {
        refuse(fmt::format("has a tool number that the control can't call; give one from 1 to {}", most));
    }
    if (section.moves.empty() || section.moves.front().motion != Motion::rapid)
        refuse("doesn't start with a rapid to a safe place");
    for (const Move& move : section.moves) {
        const double sum = move.to.x + move.to.y + move.to.z + move.to.c + move.feed + move.centre.x + move.centre.y;
        if (!(std::abs(sum + section.spindle_speed) < 1e9))
            refuse("has a number that is beyond any machine; check the job's sizes");
    }
}

std::string describe_tool(const Section& section, const Machine& machine) {
    const Cutter& cutter = section.cutter;
    std::string text = fmt::format("T{} {}", tool_number(section, machine), cutter.name);
    if (section.ring) return text;
    return fmt::format("{} - diameter {}, flute length {}, reach {} mm", text, decimal(cutter.diameter, 3),
                       decimal(cutter.flute_length, 3), decimal(cutter.reach, 3));
}

void fill_header(const Toolpath& toolpath, std::span<const Section> sections, const Machine& machine,
                 std::vector<std::string>& header) {
    header.insert(header.end(), toolpath.notes.begin(), toolpath.notes.end());
    for (const Section& section : sections) {
        const std::string tool = describe_tool(section, machine);
        if (machine.control.options.tool_list && std::ranges::find(header, tool) == header.end())
            header.push_back(tool);
    }
    for (const Section& section : sections) {
        if (sections.size() > 1 && !section.notes.empty()) header.push_back(section.title + ":");
        header.insert(header.end(), section.notes.begin(), section.notes.end());
    }
    if (machine.head) {
        const AxisWords& words = machine.control.axes;
        header.push_back(fmt::format(
            fmt::runtime(words.zero_at_centre ? "{0} is the offset of the ring as a {1}, with {0}0 when it is centred"
                                              : "{0} is the {1} at the tips of the inserts"),
            words.offset_letter, words.diameter ? "diameter" : "radius"));
        if (words.z_sign < 0)
            header.emplace_back("This machine counts Z the other way, so here the cut runs toward +Z");
        header.emplace_back("Start with the ring clear of the bar, beyond its free end");
        header.emplace_back("After a stop in the cut, centre the ring, then leave along Z");
    }
    add_unconfirmed(machine, header);
}

/// Starts the spindle and the coolant.
void start_cutting(const Section& section, const Machine& machine, Sequencer& sequencer) {
    const Coolant coolant = machine.control.options.coolant;
    sequencer.set_spindle(section.spindle_speed);
    sequencer.set_coolant(coolant == Coolant::flood ? flood_coolant : coolant == Coolant::mist ? mist_coolant : 0);
}

/// Whether a control whose rapids are not straight could stray into the stock on this one.
bool may_stray(const Position& from, const Move& move, const std::optional<Box>& blank) {
    const int axes = int{from.x != move.to.x} + int{from.y != move.to.y} + int{from.z != move.to.z};
    return move.motion == Motion::rapid && axes > 1 && blank && std::min(from.z, move.to.z) < blank->high.z;
}

void mill(const Section& section, const Machine& machine, const std::optional<Box>& blank, Sequencer& sequencer) {
    const Position first = section.moves.front().to;
    if (!known(sequencer.state().at)) sequencer.lift();
    start_cutting(section, machine, sequencer);
    const Position at = sequencer.state().at;
    if (at.z < first.z) sequencer.rapid({at.x, at.y, first.z, unknown});
    sequencer.rapid({first.x, first.y, sequencer.state().at.z, unknown});
    for (Move move : section.moves) {
        move.to.c = unknown;
        if (!machine.control.dialect.straight_rapids && may_stray(sequencer.state().at, move, blank)) {
            move = {Motion::line, move.to, machine.max_feed};
        }
        sequencer.add(move);
    }
}

void whirl(const Section& section, const Ring& ring, const Machine& machine, Sequencer& sequencer) {
    if (machine.head && machine.head->tilt_axis && sequencer.state().tilt != ring.tilt) {
        sequencer.add(Event::Kind::tilt, ring.tilt);
    }
    start_cutting(section, machine, sequencer);
    const Position first = section.moves.front().to;
    const Position at = sequencer.state().at;
    // Whole turns change nothing, and take time to unwind.
    const double turns = std::round(((known(at.c) ? at.c : 0) - first.c) / turn);
    const double zero = machine.control.axes.zero_at_centre ? ring.radius : 0;
    sequencer.rapid({at.x, at.y, first.z, at.c});
    sequencer.rapid({first.x - zero, 0, first.z, at.c});
    for (Move move : section.moves) {
        move.to = {move.to.x - zero, 0, move.to.z, move.to.c + turns * turn};
        sequencer.add(move);
    }
}

Script script_of(std::span<const Section> sections, const Machine& machine, const std::optional<Box>& blank) {
    double clearance = -infinity;
    for (const Section& section : sections)
        clearance = std::max({clearance, section.moves.front().to.z, section.moves.back().to.z});
    Sequencer sequencer(machine, clearance, machine.control.options.work_offset);
    const Section* before = nullptr;
    for (const Section& section : sections) {
        if (before != nullptr) sequencer.run(Code::after_operation);
        const int tool = tool_number(section, machine);
        if (before != nullptr && tool != sequencer.state().tool) sequencer.end_tool();
        sequencer.add(Event::Kind::comment, 0, section.title);
        if (tool != sequencer.state().tool) sequencer.change_tool(tool);
        if (before == nullptr && machine.head) sequencer.run(Code::c_axis_on);
        if (before != nullptr && machine.head) {
            // Each thread has inserts of its own form.
            sequencer.set_coolant(0);
            sequencer.set_spindle(0);
            sequencer.add(Event::Kind::comment, 0,
                          "Set the ring, inserts and tilt for this thread, as the header says");
            sequencer.add(Event::Kind::stop);
        }
        sequencer.run(Code::before_operation);
        if (section.ring) {
            whirl(section, *section.ring, machine, sequencer);
        } else {
            mill(section, machine, blank, sequencer);
        }
        before = &section;
    }
    return sequencer.finish();
}

}  // namespace

std::vector<std::span<const Section>> sections_by_program(const Toolpath& toolpath, const Machine& machine) {
    std::vector<std::span<const Section>> programs;
    const std::span<const Section> all = toolpath.sections;
    for (std::size_t first = 0, end = 1; first < all.size(); ++end) {
        if (end < all.size() &&
            (machine.tool_changer || tool_number(all[end], machine) == tool_number(all[first], machine)))
            continue;
        programs.push_back(all.subspan(first, end - first));
        first = end;
    }
    return programs;
}

std::vector<Draft> draft_toolpath(const Toolpath& toolpath, const Machine& machine) {
    if (toolpath.sections.empty()) throw InputError("the toolpath has no moves; give the job an operation");
    for (const Section& section : toolpath.sections) {
        check_section(section, machine);
        const auto clashes = [&](const Section& other) {
            return other.cutter.number == section.cutter.number && other.cutter.diameter != section.cutter.diameter;
        };
        if (!machine.head && std::ranges::any_of(toolpath.sections, clashes)) {
            throw InputError(
                fmt::format("two different tools have the number {}; give each its own", section.cutter.number));
        }
    }
    const std::vector<std::span<const Section>> programs = sections_by_program(toolpath, machine);
    const Box* box = toolpath.part ? std::get_if<Box>(&toolpath.part->stock) : nullptr;
    std::vector<Draft> drafts;
    for (const std::span<const Section> sections : programs) {
        Draft draft =
            begin_draft(toolpath.name, machine, drafts.size(), programs.size(), tool_number(sections[0], machine));
        if (box != nullptr) draft.blank = *box;
        fill_header(toolpath, sections, machine, draft.header);
        draft.script = script_of(sections, machine, draft.blank);
        drafts.push_back(std::move(draft));
    }
    return drafts;
}

}  // namespace whirlmill
