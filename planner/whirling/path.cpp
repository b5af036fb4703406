#include "planner/whirling/path.hpp"

#include <cmath>

namespace whirlmill {

WhirlingPath whirling_path(const Thread& thread, const Ring& ring, const WhirlingFeeds& feeds, const Job& job) {
    const WhirlingHead& head = *job.machine.head;
    const double step = resolution(job.machine, job.program_units).length;
    const auto round_up = [&](double z) { return std::ceil(z / step - 1e-6) * step; };
    WhirlingPath path;
    path.safe_z = round_up(std::ceil(axial_reach(head, ring) + head.axial_clearance));
    path.end_z = -round_up(thread.start + thread.length + ring.half_width);
    const bool from_end = thread.start == 0;
    const double begin_z = from_end ? path.safe_z : round_up(ring.half_width - thread.start);
    path.cut_length = begin_z - path.end_z;
    path.fed_length = std::min(0.0, begin_z) - path.end_z;

    const double sense = thread.hand == Hand::right ? -1 : 1;  // of C, as Z falls
    const double turns = path.cut_length / thread.lead();
    Position at{ring.radius, 0, path.safe_z, 0};
    const auto move = [&](double Position::*axis, double value, double feed = 0) {
        at.*axis = value;
        path.moves.push_back({feed > 0 ? Motion::line : Motion::rapid, at, feed});
    };
    double turned = 0;
    for (int start = 0; start < thread.starts; ++start) {
        // Onward to the start's angle: the work never winds back.
        const double phase = static_cast<double>(start) / thread.starts;
        turned = std::ceil(turned - phase) + phase;
        move(&Position::c, sense * turned * turn);
        if (!from_end) move(&Position::z, begin_z);
        move(&Position::x, thread.root_diameter / 2, from_end ? 0 : feeds.inward);
        turned += turns;
        at.c = sense * turned * turn;
        move(&Position::z, path.end_z, feeds.along);
        move(&Position::x, ring.radius);
        move(&Position::z, path.safe_z);
    }
    return path;
}

double least_bar_length(const WhirlingHead& head, const Ring& ring, double end_z) {
    return head.bushing_distance.value_or(axial_reach(head, ring) + head.axial_clearance) - end_z;
}

}  // namespace whirlmill
