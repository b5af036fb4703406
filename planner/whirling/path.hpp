#pragma once

#include "planner/job.hpp"

namespace whirlmill {

/// The speeds of a whirling pass.
struct WhirlingFeeds {
    double along = 0;   ///< along Z while the work turns, mm/s
    double inward = 0;  ///< into the bar, for a thread that doesn't start at its end, mm/s
};

struct WhirlingPath {
    std::vector<Move> moves;
    double cut_length = 0;  ///< of one start's move with C and Z in step
    double fed_length = 0;  ///< of that, from where the groove's middle is in the bar
    double safe_z = 0;      ///< where the ring stands clear of the bar's end
    double end_z = 0;       ///< where each cut ends: half a groove beyond the full form
};

/// For each start: the ring enters centred, offsets, cuts with C and Z in step, centres and leaves. The ring's far
/// side would hit the bar in any other retract.
[[nodiscard]] WhirlingPath whirling_path(const Thread& thread, const Ring& ring, const WhirlingFeeds& feeds,
                                         const Job& job);

/// The least length of bar out of the jaws with which the ring clears them at the end of its path.
[[nodiscard]] double least_bar_length(const WhirlingHead& head, const Ring& ring, double end_z);

}  // namespace whirlmill
