#pragma once

#include <optional>

#include "postproc/read/block.hpp"
#include "postproc/read/controller.hpp"

namespace whirlmill {

enum class FeedMode { per_minute, per_turn, inverse_time };

/// A G code that holds for its own block alone.
enum class Action { none, dwell, home, machine_move, set_position };

/// What an ISO control remembers from block to block.
struct Modes {
    std::optional<Motion> motion;
    int cycle = 0;  ///< of drilling: 81 for G81
    bool cycles_end_at_r = false;
    Plane plane = Plane::xy;
    bool incremental = false;
    bool absolute_centres = false;
    bool diameter = false;
    FeedMode feed_mode = FeedMode::per_minute;
    double feed = 0;                        ///< the F word, or 0
    std::optional<Units> feed_units;        ///< on Siemens, where they can differ from those of lengths
    std::optional<RotaryFeed> rotary_feed;  ///< not known on Siemens before FGROUP
    bool c_engaged = true;
};

[[nodiscard]] Modes modes_at_start(const Machine& machine);

/// Follows the block's G codes and keywords, and raises an alarm at one that the control or this reader lacks.
[[nodiscard]] Action set_modes(Block& block, Modes& modes, Controller& controller);

}  // namespace whirlmill
