#pragma once

#include <optional>

#include "postproc/read/drilling.hpp"
#include "postproc/read/modes.hpp"

namespace whirlmill {

/// Turns the axis words of ISO blocks into moves.
class AxisReader {
public:
    AxisReader(Controller& controller, Modes& modes) : controller_(controller), modes_(modes) {}

    /// Takes the words that the action, or else the present kind of move, uses.
    void follow(Block& block, Action action);

    /// Takes a C word that says where the work stands once its axis is engaged.
    void take_work_angle(Block& block);

private:
    double value_of(char letter, const Word& word, bool angle = false);
    std::optional<double> take_length(Block& block, char letter);
    bool take_axis(Block& block, char letter, double scale, double& coordinate);
    bool take_ring_axes(Block& block, Position& to);
    std::optional<Position> take_target(Block& block);
    double feed_of(const Move& move);
    void move(Block& block);
    void arc(Block& block, Move move);
    void drill_holes(Block& block);
    double take_seconds(Block& block);
    void home(Block& block);
    void machine_move(Block& block);
    void set_position(Block& block);

    Controller& controller_;
    Modes& modes_;
    Hole hole_;                     ///< with the R and Z words as they were last given
    double cycle_level_ = unknown;  ///< where Z stood before the first hole
};

}  // namespace whirlmill
