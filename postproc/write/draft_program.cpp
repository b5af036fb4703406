#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "core/text.hpp"
#include "postproc/write/sequencer.hpp"

namespace whirlmill {
namespace {

using Kind = Event::Kind;

/// Carries another system's script over to a mill, one step at a time.
class Translator {
public:
    Translator(const Script& source, const Machine& machine, Findings& findings)
        : machine_(machine), findings_(findings) {
        for (const Move& move : source.moves) clearance_ = std::fmax(clearance_, move.to.z);
        keeps_offsets_ = std::ranges::any_of(
            source.events, [](const Event& e) { return e.kind == Kind::work_offset && e.value != 1; });
        begin_program(0);
    }

    void follow(const State& source, const Event& event) {
        sequencer().line = event.line;
        switch (event.kind) {
            case Kind::tool_change:
                return change_tool(static_cast<int>(event.value), source);
            case Kind::length_offset:
                return follow_length(static_cast<int>(event.value), source);
            case Kind::spindle:
                begin_operation();
                return sequencer().set_spindle(event.value);
            case Kind::coolant:
                return sequencer().set_coolant(coolant_for(static_cast<int>(event.value)));
            case Kind::work_offset:
                return follow_offset(static_cast<int>(event.value));
            case Kind::machine_z:
                refuse("this height is in another machine's coordinates; use G53 Z0, or a work Z");
            case Kind::machine_xy:
                warn("this place is in another machine's coordinates, so the tool only retracts; a hook can park it");
                [[fallthrough]];
            case Kind::retract:
                return sequencer().lift();
            case Kind::stop:
            case Kind::optional_stop:
                sequencer().add(event.kind);
                return sequencer().doubt_switches();
            default:
                return sequencer().add(event.kind, event.value, event.text);
        }
    }

    void follow(const State& source, Move move) {
        sequencer().line = move.line;
        begin_operation();
        sequencer().set_spindle(source.spindle);
        sequencer().set_coolant(coolant_for(source.coolant));
        if (moves(source.at.z, move.to.z) && length_ == Length::cancelled) {
            refuse("this Z is without the tool's length, which can't be carried over; use G53 to retract");
        }
        if (moves(source.at.z, move.to.z) && length_ == Length::missing) {
            warn("the program has no G43 after its tool change; the length in the machine's tool table is applied");
        }
        if (move.feed > machine_.max_feed) {
            warn(fmt::format("feeds are lowered to the machine's {}", show(machine_.max_feed, Quantity::feed_rate)));
            move.feed = machine_.max_feed;
        }
        const Position& from = source.at;
        const bool across = moves(from.x, move.to.x) || moves(from.y, move.to.y);
        if (move.motion == Motion::rapid && !machine_.control.dialect.straight_rapids && known(from) && across &&
            from.z != move.to.z) {
            warn("this rapid moves Z with X or Y, and this control may not keep it straight; see that it has room");
        }
        if (!known(move.to.z)) move.to.z = sequencer().state().at.z;
        sequencer().add(move);
    }

    std::vector<Draft> finish(const std::string& name) {
        end_program();
        std::vector<Draft> drafts;
        for (auto& [script, tools] : done_) {
            Draft draft = begin_draft(name, machine_, drafts.size(), done_.size(), tools.empty() ? 0 : *tools.begin());
            std::vector<std::string> words;
            for (const int tool : tools) words.push_back(fmt::format("T{}", tool));
            if (tools.empty())
                draft.header.emplace_back("Cuts with the tool in the spindle, and the length that is in force");
            if (!tools.empty() && machine_.control.options.tool_list)
                draft.header.push_back("Tools " + join(words, " "));
            add_unconfirmed(machine_, draft.header);
            draft.script = std::move(script);
            drafts.push_back(std::move(draft));
        }
        return drafts;
    }

private:
    enum class Length { as_found, missing, applied, cancelled };

    Sequencer& sequencer() { return sequencers_.back(); }
    [[noreturn]] void refuse(const std::string& message) {
        throw InputError({findings_.file(), sequencer().line}, message);
    }
    void warn(const std::string& message) { findings_.warn(sequencer().line, message); }

    void begin_program(int offset) {
        sequencers_.emplace_back(machine_, clearance_,
                                 keeps_offsets_ ? std::max(offset, 1) : machine_.control.options.work_offset);
        in_operation_ = false;
    }

    void end_program() { done_.emplace_back(sequencer().finish(), std::exchange(tools_, {})); }

    void begin_operation() {
        if (std::exchange(in_operation_, true)) return;
        sequencer().run(Code::before_operation);
        sequencer().lift();
    }

    void change_tool(int tool, const State& source) {
        if (tool == 0) refuse("T0 empties the spindle, which can't be carried over; remove this change");
        length_ = Length::missing;
        if (!machine_.tool_changer && tool != sequencer().state().tool && !tools_.empty()) {
            end_program();
            begin_program(source.work_offset);
        } else if (!machine_.tool_changer && tools_.empty() && known(source.at.z)) {
            warn("the moves before this first tool change are made with its tool, since the machine has no changer");
        }
        if (std::exchange(in_operation_, false)) sequencer().run(Code::after_operation);
        sequencer().change_tool(tool);
        tools_.insert(tool);
    }

    void follow_length(int number, const State& source) {
        if (number == 0) {
            if (length_ == Length::applied) length_ = Length::cancelled;
            return;
        }
        if (sequencer().state().tool == 0 && !known(source.at.z)) {
            warn(fmt::format("no tool has been called, so tool {0} is called for its length H{0}", number));
            change_tool(number, source);
        }
        if (number != sequencer().state().tool)
            refuse(
                fmt::format("H{} is not the length of a tool that was just called; give T and H one number", number));
        length_ = Length::applied;
    }

    void follow_offset(int offset) {
        if (!keeps_offsets_) {
            // The source forgets where the tool is, so it must be clear.
            if (in_operation_) sequencer().lift();
            return;
        }
        if (static_cast<std::size_t>(offset) > machine_.control.dialect.work_offsets.size()) {
            refuse(fmt::format("the machine has no work offset number {}; use a lower one", offset));
        }
        if (offset != sequencer().state().work_offset) sequencer().add(Kind::work_offset, offset);
    }

    int coolant_for(int wanted) {
        const Control& control = machine_.control;
        if (wanted != 0 && control.options.coolant == Coolant::none) {
            warn("coolant is left out, since the machine's options say 'coolant: none'");
            return 0;
        }
        const int offered = (control.has(Code::coolant_flood) ? flood_coolant : 0) |
                            (control.has(Code::coolant_mist) ? mist_coolant : 0);
        if ((wanted & ~offered) == 0) return wanted;
        warn("the machine lacks this kind of coolant, so its other kind is used");
        return offered;
    }

    const Machine& machine_;
    Findings& findings_;
    double clearance_ = unknown;
    bool keeps_offsets_ = false;  ///< a program that uses G54 alone takes the machine's choice
    bool in_operation_ = false;
    Length length_ = Length::as_found;
    std::vector<Sequencer> sequencers_;  ///< one for each program so far
    std::set<int> tools_;
    std::vector<std::pair<Script, std::set<int>>> done_;
};

}  // namespace

std::vector<Draft> draft_program(const Script& source, const std::string& name, const Machine& machine,
                                 Findings& findings) {
    Translator translator(source, machine, findings);
    const auto follow = [&](const State& state, const auto& step) { translator.follow(state, step); };
    for_each_step(source, follow, follow);
    return translator.finish(name);
}

}  // namespace whirlmill
