#pragma once

#include <string>
#include <vector>

#include "postproc/write/sequence.hpp"

namespace whirlmill {

/// The steps that every program takes between its cuts, in the order that keeps them safe.
class Sequencer {
public:
    /// `clearance` is a Z that is above the work everywhere.
    Sequencer(const Machine& machine, double clearance, int work_offset);

    int line = 0;  ///< of the source, for what is added from now on

    [[nodiscard]] const State& state() const { return recording_.state; }
    void add(Event::Kind kind, double value = 0, std::string text = {}) {
        recording_.add(kind, value, line, std::move(text));
    }
    void add(const Move& move) { recording_.add(move); }
    void rapid(const Position& to) { add({.motion = Motion::rapid, .to = to, .line = line}); }

    /// Adds the code's blocks, if the machine has any.
    void run(Code code);

    /// Takes the tool away from the work, in the way that the machine's options choose.
    void lift();

    /// Stops the coolant and the spindle, and lifts. A tool change starts with this.
    void end_tool();
    void change_tool(int tool);
    void set_spindle(double speed);
    void set_coolant(int coolant);

    /// The next speed and coolant are stated even if they are the same: a stop or a hook may have ended them.
    void doubt_switches() { spindle_in_doubt_ = coolant_in_doubt_ = true; }

    [[nodiscard]] Script finish();

private:
    const Machine& machine_;
    double clearance_;
    Recording recording_;
    bool spindle_in_doubt_ = false;
    bool coolant_in_doubt_ = false;
};

/// A draft without a script, for the program at `index` of `count`, whose header starts with its name and machine.
[[nodiscard]] Draft begin_draft(const std::string& name, const Machine& machine, std::size_t index, std::size_t count,
                                int tool);

/// Ends a header with the machine's unconfirmed codes.
void add_unconfirmed(const Machine& machine, std::vector<std::string>& header);

}  // namespace whirlmill
