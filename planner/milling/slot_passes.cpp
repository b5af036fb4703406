#include "planner/milling/slot_passes.hpp"

#include <algorithm>
#include <cmath>

#include "planner/milling/strategy.hpp"

namespace whirlmill {
namespace {

/// Down from `from` to `to` by zigzags along the middle, ending at the closed start where it began.
void ramp(const Site& site, const Tool& tool, double from, double to, double feed, PathBuilder& path) {
    const double run = (from - to) / std::tan(tool.ramp_angle);
    const int zigzags = step_count(run, 2 * site.length());
    const double drop = (from - to) / zigzags;
    path.repeat(zigzags, [&](int i) {
        path.line({site.begin + run / (2 * zigzags), 0}, from - (i + 0.5) * drop, feed);
        path.line({site.begin, 0}, from - (i + 1) * drop, feed);
    });
}

}  // namespace

double side_room(const Site& site, const Tool& tool) {
    const double spare = site.width - tool.cutter.diameter;
    return spare > same_width ? spare / 2 : 0;
}

void go_around(const Site& site, double radius, double offset, double z, double feed, PathBuilder& path) {
    const auto along_and_across = [&](double end, bool open, double side) {
        path.line({end, side * offset}, z, feed);
        if (open) {
            path.line({end, -side * offset}, z, path.top_feed());
        } else {
            path.arc({end, -side * offset}, z, {end, 0}, feed * offset / (offset + radius));
        }
    };
    along_and_across(site.last(radius), site.open_end, -1);
    along_and_across(site.first(radius), site.open_start, 1);
}

void cut_levels(Site site, const Tool& tool, const std::vector<double>& levels, double stepover, double feed,
                PathBuilder& path) {
    const double radius = tool.radius();
    const double room = side_room(site, tool);
    const int rounds = room > 0 ? step_count(room, stepover) : 0;
    const auto turn_about = [&] {
        site = site.reversed();
        path.use(site);
    };
    double floor = site.top;
    path.use(site);
    if (!site.open_start) {
        path.rapid_z(floor + approach_gap);
        path.line({site.begin, 0}, floor, feed);
    }
    for (const double z : levels) {
        if (site.open_end && !site.open_start) {
            // The last level ended at the closed end, so go back over the top to enter from outside again.
            path.rapid_z(site.surface + approach_gap);
            turn_about();
            path.rapid({site.first(radius), 0}, site.surface + approach_gap);
        }
        if (site.open_start) {
            path.rapid_z(z);
        } else {
            ramp(site, tool, floor, z, feed, path);
        }
        path.line({site.last(radius), 0}, z, feed);
        turn_about();
        for (int round = 1; round <= rounds; ++round) {
            const double offset = round == rounds ? room : round * stepover;
            path.line({site.first(radius), -offset}, z, site.open_start ? path.top_feed() : feed);
            go_around(site, radius, offset, z, feed, path);
        }
        if (rounds > 0) path.line({site.first(radius), 0}, z, path.top_feed());
        floor = z;
    }
}

}  // namespace whirlmill
