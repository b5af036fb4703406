#pragma once

#include "postproc/read/controller.hpp"

namespace whirlmill {

/// One hole of G73, G81, G82, G83, G85 or G89. Heights are absolute, in mm.
struct Hole {
    int cycle = 0;  ///< 81 for G81
    Point2 place;
    double bottom = 0;
    double start = 0;  ///< R, where the feed begins
    double clear = 0;  ///< where the tool ends
    double peck = 0;
    double dwell = 0;
    double feed = 0;
};

/// Makes the moves that LinuxCNC makes for the hole.
void drill(Controller& controller, const Hole& hole);

}  // namespace whirlmill
