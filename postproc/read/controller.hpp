#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "postproc/read/reader.hpp"

namespace whirlmill {

/// Thrown where a control would stop with an alarm, or where its next step can't be told.
struct Alarm {
    FaultKind kind;
    std::string message;
};

[[noreturn]] void raise_alarm(std::string message, FaultKind kind = FaultKind::syntax);

/// A word's value as a count or a number of something, or an alarm.
[[nodiscard]] int whole_number(double value, std::string_view word, int least, int most);

/// A program's lines, and the place in them. Loops can't make it run for ever.
class Tape {
public:
    explicit Tape(std::string_view text);

    /// Moves on to the next line, if there is one.
    bool advance();
    [[nodiscard]] std::string_view text() const { return lines_[static_cast<std::size_t>(line_) - 1]; }
    [[nodiscard]] int line() const { return line_; }

    /// The next line will be the one after this.
    void resume_after(int line) { line_ = line; }

    /// Counts one step of work against the limit.
    void spend();

    /// Goes back to after `start`, for the first `repeats` times that the present line is reached.
    void repeat_from(int start, int repeats);

private:
    struct Repeat {
        int line;
        int left;
    };

    std::vector<std::string_view> lines_;
    int line_ = 0;
    std::size_t steps_left_;
    std::vector<Repeat> repeats_;
};

/// What all controls do alike, once a block has been understood. Lengths are in mm, and feeds in mm/s.
class Controller {
public:
    Controller(std::string_view text, const Machine& target, Purpose aim, Findings& findings)
        : machine(target), rules(target.control.dialect.rules), purpose(aim), tape(text), findings_(findings) {}

    const Machine& machine;
    const Rules rules;
    const Purpose purpose;
    Tape tape;

    /// Moves the tape on to a line that the control can hold.
    bool next_line();

    [[nodiscard]] const State& state() const { return recording_.state; }

    /// Where the program takes the tool to be.
    [[nodiscard]] Position at() const;

    void fault(FaultKind kind, std::string message) { findings_.fault(kind, tape.line(), std::move(message)); }
    void warn(const std::string& message) { findings_.warn(tape.line(), message); }

    /// A code that moves no axis, as far as is known: a warning in a check, and an alarm otherwise.
    void pass_over(const std::string& code);

    /// Whether the block, in upper case, holds one of the machine's passive codes.
    [[nodiscard]] bool is_passive(std::string_view block) const;

    void set_units(Units units);
    [[nodiscard]] std::optional<Units> units() const { return units_; }
    [[nodiscard]] double millimetres(double length) const;

    void event(Event::Kind kind, double value = 0, std::string text = {});
    void change_tool(int tool);
    void set_speed(double rpm);
    void turn_spindle(int direction);
    void stop(bool optional);
    void dwell(double seconds);

    /// A move of Z in the machine's coordinates.
    void machine_z(double height);

    /// A move with a feed of 0 has none that is known.
    void move(Move move);
    void rapid(const Position& to) { move({Motion::rapid, to}); }

    /// The centre of the arc of this radius from here: of the shorter arc if it is positive.
    [[nodiscard]] Point2 centre_by_radius(const Move& arc, double radius) const;

    /// Raises an alarm unless the tool's place is known.
    void need_place(std::string_view what) const;

    /// Runs `interpret`, and turns an alarm into a fault.
    [[nodiscard]] Reading run(void (*interpret)(Controller&));

private:
    void check_arc(const Move& move);
    void update_spindle();

    Findings& findings_;
    Recording recording_;
    std::optional<Units> first_units_;
    std::optional<Units> units_;
    std::optional<Position> before_change_;  ///< LinuxCNC keeps X and Y through a tool change
    double speed_ = 0;
    int direction_ = 0;
};

/// Each runs the tape to the program's end.
void interpret_iso(Controller& controller);
void interpret_klartext(Controller& controller);

}  // namespace whirlmill
