#include "planner/whirling/chips.hpp"

#include <algorithm>
#include <cmath>

namespace whirlmill {

WhirlingChips::WhirlingChips(const Thread& thread, const GrooveTable& table, const CuttingLaw& law, double ring_radius,
                             int cutters)
    : table_(table),
      law_(law),
      bar_radius_(thread.major_diameter / 2),
      ring_radius_(ring_radius),
      offset_(ring_radius - thread.root_diameter / 2),
      volume_per_turn_(thread.volume_per_turn()) {
    const double gap = ring_radius_ * ring_radius_ - bar_radius_ * bar_radius_;
    // The bound keeps a groove that is lost in the rounding of a huge ring from having no contact at all.
    entry_ = std::acos(std::min(1 - 1e-15, (offset_ * offset_ + gap) / (2 * offset_ * ring_radius_)));
    const double at_work = std::acos(std::clamp((offset_ * offset_ - gap) / (2 * offset_ * bar_radius_), -1.0, 1.0));
    entry_on_bar_ = direction(at_work);
    widest_step_ = pi - at_work;

    const double pitch = turn / cutters;
    stations_per_cutter_ = static_cast<std::size_t>(std::ceil(pitch / entry_ * least_stations));
    // A lone cutter needs no such fit, and without it the peaks change smoothly with the ring's radius.
    const double spacing = entry_ < pitch ? entry_ / least_stations : pitch / static_cast<double>(stations_per_cutter_);
    for (int i = 0; i * spacing < entry_ * (1 - 1e-9) && stations_.count < Column().size(); ++i)
        add_station(stations_, i * spacing);

    for (std::size_t i = 0; law.exponent != 0 && i < least_stations; ++i) {
        add_station(work_stations_, entry_ * (1 - std::cos(pi * static_cast<double>(i) / least_stations)) / 2);
    }

    // A round tip's contact grows as the root of the depth, so these points crowd toward the entry.
    constexpr int points = 48;
    Stations rubbing;
    for (int i = 0; i < points; ++i) {
        const double s = (i + 0.5) / points;
        add_station(rubbing, entry_ * (1 - s * s));
        rubbed_ += rubbing.edge_moment[rubbing.count - 1] * 2 * s * entry_ / points;
    }
}

inline void WhirlingChips::add_station(Stations& stations, Point2 direction, double depth) const {
    const GrooveTable::Section section = table_.section(depth);
    const GrooveTable::Edge edge = table_.edge(depth);
    const std::size_t i = stations.count++;
    stations.cosine[i] = direction.x;
    stations.sine[i] = direction.y;
    stations.depth[i] = depth;
    stations.area[i] = section.area;
    stations.moment[i] = section.moment;
    stations.edge[i] = edge.length;
    stations.edge_moment[i] = edge.length * ring_radius_ + edge.moment;
}

void WhirlingChips::add_station(Stations& stations, double angle) const {
    const Point2 toward = direction(angle);
    const Point2 centre = offset_ * toward;
    const double surface = centre.x + std::sqrt(std::max(0.0, bar_radius_ * bar_radius_ - centre.y * centre.y));
    stations.angle[stations.count] = angle;
    add_station(stations, toward, std::max(0.0, surface - ring_radius_));
}

inline void WhirlingChips::cut(const Stations& stations, Point2 half, Cuts& cuts) const {
    // From this ring's centre to where it was for the cutter before.
    const Point2 stepped = 2 * offset_ * half.y * Point2{half.y, half.x};
    const double radius = ring_radius_;
#pragma omp simd
    for (std::size_t i = 0; i < stations.count; ++i) {
        // The chip reaches from the tip to the circle that the tip before it cut, or to the bar's surface.
        const double along = stepped.y * stations.sine[i] + stepped.x * stations.cosine[i];
        const double across = stepped.y * stations.cosine[i] - stepped.x * stations.sine[i];
        const double to_last_cut = along + std::sqrt(radius * radius - across * across) - radius;
        const double depth = stations.depth[i];
        const double reached = to_last_cut < depth ? to_last_cut : depth;
        cuts.thickness[i] = reached > 0 ? reached : 0;
    }
#pragma omp simd
    for (std::size_t i = 0; i < stations.count; ++i) {
        const GrooveTable::Section gone = table_.section(stations.depth[i] - cuts.thickness[i]);
        cuts.area[i] = stations.area[i] - gone.area;
        cuts.area_moment[i] = cuts.area[i] * radius + stations.moment[i] - gone.moment - cuts.thickness[i] * gone.area;
    }
    for (std::size_t i = 0; law_.exponent != 0 && i < stations.count; ++i) {
        const double size_effect = law_.size_effect(cuts.thickness[i]);
        cuts.area[i] *= size_effect;
        cuts.area_moment[i] *= size_effect;
    }
}

inline void WhirlingChips::bear(const Stations& stations, const Cuts& cuts, Loads& loads, WhirlingLoad& peaks) const {
    const Coefficients tangential = law_.tangential;
    const Coefficients radial = law_.radial;
    const Coefficients axial = law_.axial;
    double thickest = peaks.chip_thickness;
    double most_tangential = peaks.cutter_tangential_force;
    double most_squared = peaks.cutter_force;
    double most_torque = peaks.ring_torque;
#pragma omp simd reduction(max : thickest, most_tangential, most_squared, most_torque)
    for (std::size_t i = 0; i < stations.count; ++i) {
        const double cutting = tangential.force(cuts.area[i], stations.edge[i]);
        const double pressing = radial.force(cuts.area[i], stations.edge[i]);
        const double sideways = axial.force(cuts.area[i], stations.edge[i]);
        const double torque = tangential.force(cuts.area_moment[i], stations.edge_moment[i]);
        const double squared = cutting * cutting + pressing * pressing + sideways * sideways;
        const double thickness = cuts.thickness[i];
        loads.x[i] = pressing * stations.cosine[i] - cutting * stations.sine[i];
        loads.y[i] = pressing * stations.sine[i] + cutting * stations.cosine[i];
        loads.axial[i] = sideways;
        loads.torque[i] = torque;
        thickest = thickest > thickness ? thickest : thickness;
        most_tangential = most_tangential > cutting ? most_tangential : cutting;
        most_squared = most_squared > squared ? most_squared : squared;
        most_torque = most_torque > torque ? most_torque : torque;
    }
    peaks.chip_thickness = thickest;
    peaks.cutter_tangential_force = most_tangential;
    peaks.cutter_force = peaks.ring_force = most_squared;
    peaks.ring_torque = most_torque;
}

void WhirlingChips::add_overlap(const Loads& loads, const Loads& at_knee, double knee_angle,
                                WhirlingLoad& peaks) const {
    std::array<double, 4> sum{};
    const auto add = [&](const Loads& from, std::size_t i, double share) {
        sum = {sum[0] + share * from.x[i], sum[1] + share * from.y[i], sum[2] + share * from.axial[i],
               sum[3] + share * from.torque[i]};
    };
    const auto keep_peak = [&] {
        peaks.ring_force = std::max(peaks.ring_force, sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]);
        peaks.ring_torque = std::max(peaks.ring_torque, sum[3]);
        sum = {};
    };
    const std::size_t count = stations_.count;
    for (std::size_t first = 0; first < stations_per_cutter_ && first + stations_per_cutter_ < count; ++first) {
        for (std::size_t i = first; i < count; i += stations_per_cutter_) add(loads, i, 1);
        keep_peak();
    }

    // With one cutter at the knee, the others lie between stations.
    const double place = knee_angle / stations_.angle[1];
    const std::size_t before_knee = std::min(static_cast<std::size_t>(place), count - 1);
    const double past = place - static_cast<double>(before_knee);
    add(at_knee, 0, 1);
    for (std::size_t i = before_knee % stations_per_cutter_; i < count; i += stations_per_cutter_) {
        if (i == before_knee) continue;
        add(loads, i, 1 - past);
        if (i + 1 < count) add(loads, i + 1, past);
    }
    keep_peak();
}

double WhirlingChips::integrate_chip(Point2 half, Point2 knee, double exit) const {
    Cuts cuts;
    cut(work_stations_, half, cuts);
    Point2 last{exit, 0};
    double sum = 0;
    const auto advance = [&](Point2 next) {
        sum += (next.x - last.x) * (next.y + last.y) / 2;
        last = next;
    };
    for (std::size_t i = 0; i < work_stations_.count; ++i) {
        if (last.x < knee.x && knee.x < work_stations_.angle[i]) advance(knee);
        advance({work_stations_.angle[i], cuts.area_moment[i]});
    }
    if (last.x < knee.x) advance(knee);
    advance({entry_, 0});
    return sum;
}

Chip WhirlingChips::chip(double angle, double step) const {
    step = std::min(step, widest_step_);
    if (angle >= entry_ || angle <= exit_angle(step)) return {};
    Stations at;
    add_station(at, angle);
    Cuts cuts{};
    cut(at, direction(step / 2), cuts);
    return {cuts.thickness[0], cuts.area[0], cuts.area_moment[0], at.edge[0], at.edge_moment[0]};
}

double WhirlingChips::root_scallop(double step) const {
    const Point2 centre = offset_ * direction(std::min(step, pi) / 2);
    return std::sqrt(ring_radius_ * ring_radius_ - centre.y * centre.y) - centre.x - (ring_radius_ - offset_);
}

double WhirlingChips::exit_angle(double step, Point2 half) const {
    return std::asin(offset_ * half.y / ring_radius_) - step / 2;
}

double WhirlingChips::exit_angle(double step) const {
    return exit_angle(step, direction(step / 2));
}

WhirlingLoad WhirlingChips::load(double step) const {
    step = std::min(step, widest_step_);
    const Point2 half = direction(step / 2);
    WhirlingLoad load{};
    Cuts cuts;
    Loads loads;
    cut(stations_, half, cuts);
    bear(stations_, cuts, loads, load);

    // The knee, where the cutter before entered the bar: the chip grows to there, and thins from there on.
    const Point2 entered = (1 - 2 * half.y * half.y) * entry_on_bar_ + 2 * half.x * half.y * left_of(entry_on_bar_);
    const Point2 knee_point{offset_ - bar_radius_ * entered.x, bar_radius_ * entered.y};
    const double knee_radius = norm(knee_point);
    Stations knee;
    Loads at_knee;
    add_station(knee, 1 / knee_radius * knee_point, std::max(0.0, knee_radius - ring_radius_));
    cut(knee, half, cuts);
    bear(knee, cuts, at_knee, load);
    const auto knee_angle = [&] { return std::max(0.0, std::atan2(knee_point.y, knee_point.x)); };
    if (stations_per_cutter_ <= stations_.count) add_overlap(loads, at_knee, knee_angle(), load);

    const double exit = exit_angle(step, half);
    // Without a size effect the integral is the chip's volume, which is its share of the groove.
    const double sheared = law_.exponent == 0 ? volume_per_turn_ * step / turn
                                              : integrate_chip(half, {knee_angle(), cuts.area_moment[0]}, exit);
    const double rubbed = rubbed_ - exit * stations_.edge_moment[0];
    load.work = law_.tangential.force(sheared, rubbed);
    load.axial_impulse = law_.axial.force(sheared, rubbed);
    load.contact_angle = entry_ - exit;
    load.cutter_force = std::sqrt(load.cutter_force);
    load.ring_force = std::sqrt(load.ring_force);
    return load;
}

}  // namespace whirlmill
