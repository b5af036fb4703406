#include <fmt/core.h>

#include "core/numbers.hpp"
#include "postproc/read/axes.hpp"
#include "postproc/read/flow.hpp"
#include "postproc/read/switches.hpp"

namespace whirlmill {
namespace {

/// Runs each block's words in the order that controls do: tool, spindle and coolant, modes, the move, and stops.
class IsoInterpreter {
public:
    explicit IsoInterpreter(Controller& controller)
        : controller_(controller),
          switches_(controller.machine),
          flow_(controller),
          modes_(modes_at_start(controller.machine)),
          axes_(controller, modes_) {}

    void run() {
        while (!ended_ && flow_.next(block_)) {
            follow_tool();
            follow_speed();
            const bool understood = follow_switches();
            const Action action = set_modes(block_, modes_, controller_);
            if (action != Action::dwell || controller_.rules != Rules::siemens) follow_feed();
            axes_.follow(block_, action);
            follow_stops();
            if (!understood) {
                for (const char letter : {'P', 'Q', 'E', 'L', 'R'}) block_.take(letter);
            }
            if (const std::optional<char> letter = block_.left_over()) refuse_word(*letter);
        }
    }

private:
    [[noreturn]] void refuse_word(char letter) const {
        const bool axis = std::string_view("ABCUVW").find(letter) != std::string_view::npos;
        if (axis && !controller_.machine.head)
            raise_alarm(fmt::format("{} is not one of a mill's three axes; remove it", letter));
        raise_alarm(
            fmt::format("{} has no meaning in this block; remove it, or add the code that it belongs to", letter));
    }

    void follow_tool() {
        const std::optional<Word> t = block_.take('T');
        if (!t) return;
        const int number = whole_number(t->value, "T", 0, 99'999);
        if (controller_.rules != Rules::fanuc_lathe) {
            next_tool_ = number;
            if (!switches_.tool_waits()) controller_.change_tool(number);
            return;
        }
        // Two digits for the station, and two for its offset.
        if (number >= 100 && number / 100 != controller_.state().tool) controller_.change_tool(number / 100);
        controller_.event(Event::Kind::length_offset, number % 100);
    }

    void follow_speed() {
        const std::optional<Word> s = block_.take('S');
        if (s && s->spindle == switches_.spindle()) controller_.set_speed(s->value);
    }

    [[nodiscard]] bool is_call(const Word& m) const {
        const Rules rules = controller_.rules;
        return m.spindle == 0 && is_fanuc(rules) &&
               (m.value == 98 || m.value == 99 || (m.value == 97 && rules == Rules::haas));
    }

    /// Returns whether every M code is known.
    bool follow_switches() {
        bool understood = true;
        for (const Word& m : block_.m_codes) {
            if (switches_.meaning(m) != Code::tool_change) continue;
            if (!next_tool_) raise_alarm("this tool change has no tool; add a T", FaultKind::tool);
            controller_.change_tool(*next_tool_);
        }
        for (const Word& m : block_.m_codes) {
            const std::optional<Code> code = switches_.meaning(m);
            if (code) throw_switch(controller_, *code);
            if (code == Code::c_axis_on || code == Code::c_axis_off) modes_.c_engaged = code == Code::c_axis_on;
            if (code == Code::c_axis_on) axes_.take_work_angle(block_);
            if (code || is_call(m)) continue;
            if (m.value >= 97 && m.value <= 99)
                raise_alarm("this call can't be followed on this control; write the moves out");
            controller_.pass_over(
                fmt::format("M{}{}", m.spindle != 0 ? fmt::format("{}=", m.spindle) : "", decimal(m.value, 0)));
            understood = false;
        }
        if (const std::optional<Word> edge = controller_.rules == Rules::siemens ? block_.take('D') : std::nullopt) {
            controller_.event(Event::Kind::length_offset, edge->value != 0 ? std::max(controller_.state().tool, 1) : 0);
        }
        return understood;
    }

    void follow_feed() {
        const std::optional<Word> f = block_.take('F');
        if (f || modes_.feed_mode == FeedMode::inverse_time) modes_.feed = f ? f->value : 0;
        if (f && !f->point && is_fanuc(controller_.rules)) {
            controller_.fault(
                FaultKind::number,
                fmt::format("what F{0} means without a point depends on the control's settings; write F{0}.",
                            decimal(f->value, 0)));
        }
    }

    void follow_call(const Word& m) {
        if (m.value == 99) return flow_.come_back();
        const std::optional<Word> p = block_.take('P');
        const std::optional<Word> l = block_.take('L');
        if (!p) raise_alarm("this call has no target; add a P");
        int target = whole_number(p->value, "P", 1, 99'999'999);
        int count = l ? whole_number(l->value, "L", 1, 9999) : 1;
        if (controller_.rules != Rules::haas && !l && target > 9999) {
            // Fanuc's other form has the count before the last four digits.
            count = target / 10'000;
            target %= 10'000;
        }
        flow_.call(m.value == 97 ? 'N' : 'O', target, count);
    }

    void follow_stops() {
        for (const Word& m : block_.m_codes) {
            const std::optional<Code> code = switches_.meaning(m);
            if (code == Code::stop || code == Code::optional_stop) controller_.stop(code == Code::optional_stop);
            ended_ = ended_ || code == Code::end;
            if (!code && is_call(m)) follow_call(m);
        }
    }

    Controller& controller_;
    Switches switches_;
    Flow flow_;
    Modes modes_;
    AxisReader axes_;
    Block block_;
    std::optional<int> next_tool_;
    bool ended_ = false;
};

}  // namespace

void interpret_iso(Controller& controller) {
    IsoInterpreter(controller).run();
}

}  // namespace whirlmill
