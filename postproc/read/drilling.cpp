#include "postproc/read/drilling.hpp"

namespace whirlmill {

void drill(Controller& controller, const Hole& hole) {
    constexpr double peck_gap = 0.254;
    const auto rapid_to = [&](double z) { controller.rapid({hole.place.x, hole.place.y, z, unknown}); };
    const auto feed_to = [&](double z) {
        controller.move({Motion::line, {hole.place.x, hole.place.y, z, unknown}, hole.feed});
    };
    const bool pecks = hole.cycle == 73 || hole.cycle == 83;
    if (!known(hole.bottom + hole.start) || hole.start < hole.bottom)
        raise_alarm("this cycle needs a Z, and an R above it; add them");
    if (pecks && !(hole.peck > 0)) raise_alarm("this cycle needs the depth of a peck; give a Q above zero");

    controller.tape.spend();
    rapid_to(controller.at().z > hole.start ? controller.at().z : hole.clear);
    rapid_to(hole.start);
    for (int peck = 1; pecks && hole.start - peck * hole.peck > hole.bottom; ++peck) {
        const double depth = hole.start - peck * hole.peck;
        controller.tape.spend();
        feed_to(depth);
        if (hole.cycle == 83) rapid_to(hole.start);
        rapid_to(depth + peck_gap);
    }
    feed_to(hole.bottom);
    if (hole.cycle == 82 || hole.cycle == 89) controller.dwell(hole.dwell);
    if (hole.cycle == 85) feed_to(hole.start);
    if (hole.cycle == 89) feed_to(hole.clear);
    rapid_to(hole.clear);
}

}  // namespace whirlmill
