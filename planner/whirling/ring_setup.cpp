#include "planner/whirling/ring_setup.hpp"

#include <algorithm>
#include <cmath>

#include "planner/search/line_search.hpp"
#include "planner/whirling/insert.hpp"

namespace whirlmill {
namespace {

/// As the header prints it.
double printed_tilt(double tilt) {
    constexpr double step = 0.001 * unit::degree;
    return std::round(tilt / step) * step;
}

}  // namespace

const WorkingInsert& RingSetup::insert(InsertKind kind) const {
    const auto index = static_cast<std::size_t>(kind);
    std::call_once(made_.at(index), [&] {
        const RingPose pose(thread_, radius_, tilt_);
        WorkingInsert& made = inserts_.at(index);
        made.edge = kind == InsertKind::nominal ? nominal_insert(thread_, pose) : corrected_insert(thread_, pose);
        made.surface = generate(thread_, pose, made.edge);
    });
    return inserts_.at(index);
}

Ring RingSetup::ring(int cutters) const {
    return {radius_, cutters, thread_.hand == Hand::right ? tilt_ : -tilt_, thread_.groove_width() / 2};
}

const RingSetup& RingSetups::at(double radius, double tilt) const {
    const std::lock_guard lock(mutex_);
    std::unique_ptr<RingSetup>& setup = made_[{radius, tilt}];
    if (!setup)
        setup =
            std::make_unique<RingSetup>(thread_, radius, printed_tilt(tilt == best_tilt ? choose_tilt(radius) : tilt));
    return *setup;
}

double RingSetups::choose_tilt(double radius) const {
    const Parameter& tilt = request_.tilt;
    if (!tilt.given()) return thread_.lead_angle();
    if (tilt.values.size() == 1) return tilt.values.front();

    // A tilt that the head can't take, or at which the ring no longer clears the bar, is the worse the steeper it is.
    const auto merit = [&](double angle) {
        const bool fits = angle <= head_.max_tilt &&
                          radius >= least_ring_radius(head_, thread_.major_diameter, angle, thread_.groove_width() / 2);
        if (!fits) return -thread_.lead() * (1 + angle);
        // Among tilts at which a corrected insert leaves no error to speak of, the one nearest the lead angle wins.
        const double error = RingSetup(thread_, radius, angle).insert(request_.insert).surface.flank_error;
        return -std::max(error, 0.1 * unit::um) - 1e-6 * std::abs(angle - thread_.lead_angle());
    };
    if (!tilt.range) {
        return *std::max_element(tilt.values.begin(), tilt.values.end(),
                                 [&](double a, double b) { return merit(a) < merit(b); });
    }
    // The least error lies between the lead angles at the crest and at the root.
    const auto lead_angle_at = [&](double diameter) {
        return tilt.range->clamp(std::atan(thread_.lead() / (pi * diameter)));
    };
    return highest_point(merit, {lead_angle_at(thread_.major_diameter), lead_angle_at(thread_.root_diameter)}, 5, 14);
}

}  // namespace whirlmill
