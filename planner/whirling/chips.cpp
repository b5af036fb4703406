#include "planner/whirling/chips.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace whirlmill {
namespace {

/// With at least this many over the contact, peaks are found within about 1 %.
constexpr int least_stations = 24;

/// The load of inserts, in axes that are fixed to the head.
struct Resultant {
    Point2 in_plane;
    double axial = 0;
    double torque = 0;

    void add(const Resultant& other, double share = 1) {
        in_plane = in_plane + share * other.in_plane;
        axial += share * other.axial;
        torque += share * other.torque;
    }
    [[nodiscard]] double squared() const { return dot(in_plane, in_plane) + axial * axial; }
};

}  // namespace

WhirlingChips::WhirlingChips(const Thread& thread, const GrooveTable& table, const CuttingLaw& law, double ring_radius,
                             int cutters)
    : table_(table),
      law_(law),
      bar_radius_(thread.major_diameter / 2),
      ring_radius_(ring_radius),
      offset_(ring_radius - thread.root_diameter / 2),
      volume_per_turn_(thread.volume_per_turn()) {
    const double gap = ring_radius_ * ring_radius_ - bar_radius_ * bar_radius_;
    entry_ = std::acos((offset_ * offset_ + gap) / (2 * offset_ * ring_radius_));
    const double at_work = std::acos((offset_ * offset_ - gap) / (2 * offset_ * bar_radius_));
    entry_on_bar_ = direction(at_work);
    widest_step_ = pi - at_work;

    const double pitch = turn / cutters;
    stations_per_cutter_ = static_cast<std::size_t>(std::ceil(pitch / entry_ * least_stations));
    // A lone cutter needs no such fit, and without it the peaks change smoothly with the ring's radius.
    spacing_ = entry_ < pitch ? entry_ / least_stations : pitch / static_cast<double>(stations_per_cutter_);
    for (int i = 0; i * spacing_ < entry_ * (1 - 1e-9); ++i) stations_.push_back(station(i * spacing_));

    for (int i = 0; law.exponent != 0 && i < least_stations; ++i) {
        const double angle = entry_ * (1 - std::cos(pi * i / least_stations)) / 2;
        work_stations_.emplace_back(angle, station(angle));
    }

    // A round tip's contact grows as the root of the depth, so the points crowd toward the entry.
    constexpr int points = 48;
    for (int i = 0; i < points; ++i) {
        const double s = (i + 0.5) / points;
        rubbed_ += station(entry_ * (1 - s * s)).edge_moment * 2 * s * entry_ / points;
    }
}

WhirlingChips::Station WhirlingChips::station(Point2 direction, double depth) const {
    const GrooveTable::Edge edge = table_.edge(depth);
    return {direction, depth, table_.section(depth), edge.length, edge.length * ring_radius_ + edge.moment};
}

WhirlingChips::Station WhirlingChips::station(double angle) const {
    const Point2 centre = offset_ * direction(angle);
    const double depth =
        centre.x + std::sqrt(std::max(0.0, bar_radius_ * bar_radius_ - centre.y * centre.y)) - ring_radius_;
    return station(direction(angle), std::max(0.0, depth));
}

/// From the tip to the circle that the tip before it cut, or to the bar's surface if that is nearer.
inline double WhirlingChips::thickness(const Station& at, Point2 stepped) const {
    const double along = stepped.y * at.direction.y + stepped.x * at.direction.x;
    const double across = stepped.y * at.direction.x - stepped.x * at.direction.y;
    return std::min(along + std::sqrt(ring_radius_ * ring_radius_ - across * across) - ring_radius_, at.depth);
}

inline Chip WhirlingChips::chip(const Station& at, double thickness) const {
    const GrooveTable::Section gone = table_.section(at.depth - thickness);
    const double area = at.section.area - gone.area;
    const double moment = area * ring_radius_ + at.section.moment - gone.moment - thickness * gone.area;
    const double size_effect = law_.size_effect(thickness);
    return {thickness, area * size_effect, moment * size_effect, at.edge, at.edge_moment};
}

Chip WhirlingChips::chip(double angle, double step) const {
    step = std::min(step, widest_step_);
    if (angle >= entry_ || angle <= exit_angle(step)) return {};
    const Station at = station(angle);
    return chip(at, std::max(0.0, thickness(at, offset_ * Point2{1 - std::cos(step), std::sin(step)})));
}

double WhirlingChips::root_scallop(double step) const {
    const Point2 centre = offset_ * direction(std::min(step, pi) / 2);
    return std::sqrt(ring_radius_ * ring_radius_ - centre.y * centre.y) - centre.x - (ring_radius_ - offset_);
}

double WhirlingChips::exit_angle(double step) const {
    return std::asin(offset_ * std::sin(step / 2) / ring_radius_) - step / 2;
}

double WhirlingChips::integrate_chip(Point2 stepped, Point2 knee, double exit) const {
    Point2 last{exit, 0};
    double sum = 0;
    const auto advance = [&](Point2 next) {
        sum += (next.x - last.x) * (next.y + last.y) / 2;
        last = next;
    };
    for (const auto& [angle, at] : work_stations_) {
        if (last.x < knee.x && knee.x < angle) advance(knee);
        advance({angle, chip(at, std::max(0.0, thickness(at, stepped))).area_moment});
    }
    if (last.x < knee.x) advance(knee);
    advance({entry_, 0});
    return sum;
}

WhirlingLoad WhirlingChips::load(double step) const {
    step = std::min(step, widest_step_);
    const Point2 turned = direction(step);
    const Point2 stepped = offset_ * Point2{1 - turned.x, turned.y};

    // The knee, where the cutter before entered the bar: the chip grows to there, and thins from there on.
    const Point2 entered = turned.x * entry_on_bar_ + turned.y * left_of(entry_on_bar_);
    const Point2 knee_point{offset_ - bar_radius_ * entered.x, bar_radius_ * entered.y};
    const double knee_radius = norm(knee_point);
    const Station knee = station(1 / knee_radius * knee_point, std::max(0.0, knee_radius - ring_radius_));
    const double knee_angle = std::max(0.0, std::atan2(knee_point.y, knee_point.x));
    const double knee_place = knee_angle / spacing_;

    WhirlingLoad load{};
    double cutter_squared = 0;
    const auto resultant = [&](const Station& at, const Chip& cut) {
        const double tangential = law_.tangential.force(cut.area, cut.edge);
        const Resultant one{law_.radial.force(cut.area, cut.edge) * at.direction + tangential * left_of(at.direction),
                            law_.axial.force(cut.area, cut.edge),
                            law_.tangential.force(cut.area_moment, cut.edge_moment)};
        load.chip_thickness = std::max(load.chip_thickness, cut.thickness);
        load.cutter_tangential_force = std::max(load.cutter_tangential_force, tangential);
        cutter_squared = std::max(cutter_squared, one.squared());
        load.ring_torque = std::max(load.ring_torque, one.torque);
        return one;
    };
    const std::size_t count = stations_.size();
    thread_local std::array<Resultant, 2 * least_stations + 2> loads;
    for (std::size_t i = 0; i < count; ++i) {
        const Chip cut = chip(stations_[i], std::max(0.0, thickness(stations_[i], stepped)));
        loads[i] = resultant(stations_[i], cut);
    }
    const Chip knee_chip = chip(knee, knee.depth);
    Resultant at_knee = resultant(knee, knee_chip);

    double ring_squared = cutter_squared;
    const auto keep_peak = [&](const Resultant& sum) {
        ring_squared = std::max(ring_squared, sum.squared());
        load.ring_torque = std::max(load.ring_torque, sum.torque);
    };
    for (std::size_t first = 0; first < stations_per_cutter_ && first + stations_per_cutter_ < count; ++first) {
        Resultant sum;
        for (std::size_t i = first; i < count; i += stations_per_cutter_) sum.add(loads[i]);
        keep_peak(sum);
    }
    const std::size_t before_knee = std::min(static_cast<std::size_t>(knee_place), count - 1);
    const double past = knee_place - static_cast<double>(before_knee);
    for (std::size_t i = before_knee % stations_per_cutter_; i < count; i += stations_per_cutter_) {
        if (i == before_knee) continue;
        at_knee.add(loads[i], 1 - past);
        if (i + 1 < count) at_knee.add(loads[i + 1], past);
    }
    keep_peak(at_knee);

    const double exit = exit_angle(step);
    // Without a size effect the integral is the chip's volume, which is its share of the groove.
    double sheared = volume_per_turn_ * step / turn;
    if (law_.exponent != 0) sheared = integrate_chip(stepped, {knee_angle, knee_chip.area_moment}, exit);
    const double rubbed = rubbed_ - exit * stations_.front().edge_moment;
    load.work = law_.tangential.force(sheared, rubbed);
    load.axial_impulse = law_.axial.force(sheared, rubbed);
    load.contact_angle = entry_ - exit;
    load.cutter_force = std::sqrt(cutter_squared);
    load.ring_force = std::sqrt(ring_squared);
    return load;
}

}  // namespace whirlmill
