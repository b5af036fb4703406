#pragma once

#include <vector>

#include "machines/cutting_law.hpp"
#include "planner/whirling/groove_table.hpp"

namespace whirlmill {

/// What one insert cuts at one angle.
struct Chip {
    double thickness = 0;    ///< radial, mm
    double area = 0;         ///< mm², times the size effect of Kienzle's law
    double area_moment = 0;  ///< about the ring's axis
    double edge = 0;         ///< the length in contact, mm
    double edge_moment = 0;
};

/// The loads of a steady cut. They depend on the speeds only through the work's turn between two cutters.
struct WhirlingLoad {
    double work;            ///< of one chip's tangential force, N·mm
    double axial_impulse;   ///< the axial force, integrated over the insert's path, N·mm
    double chip_thickness;  ///< the largest
    double contact_angle;
    double cutter_force;  ///< the peak resultant on one insert
    double cutter_tangential_force;
    double ring_force;  ///< the peak resultant of all the inserts in the cut
    double ring_torque;
};

/// The chips of one ring on one thread, after He et al. 2019, with each element swept at its own radius.
///
/// The tips' circle, of radius R, sits off the work's axis by e = R - r_root. Between two cutters the work turns by
/// `step` (β). A chip is the insert's profile, sunk to the bar's surface, less what the cutter before took out.
/// Angles are seen from the ring's centre: an insert enters at `entry_angle`, and is deepest at zero.
class WhirlingChips {
public:
    /// The ring is larger than the bar, and the table was made with the law's exponent.
    WhirlingChips(const Thread& thread, const GrooveTable& table, const CuttingLaw& law, double ring_radius,
                  int cutters);

    [[nodiscard]] double entry_angle() const { return entry_; }
    [[nodiscard]] double exit_angle(double step) const;

    /// Nothing, outside the contact.
    [[nodiscard]] Chip chip(double angle, double step) const;

    [[nodiscard]] WhirlingLoad load(double step) const;

    /// The height of the ridge that two cuts leave on the root.
    [[nodiscard]] double root_scallop(double step) const;

private:
    /// What doesn't depend on the step, at one angle.
    struct Station {
        Point2 direction;
        double depth;
        GrooveTable::Section section;
        double edge;
        double edge_moment;
    };

    [[nodiscard]] Station station(Point2 direction, double depth) const;
    [[nodiscard]] Station station(double angle) const;
    [[nodiscard]] Chip chip(const Station& at, double thickness) const;
    [[nodiscard]] double thickness(const Station& at, Point2 stepped) const;

    /// The chip's moment over the contact. `knee` holds the angle and the moment at its kink.
    [[nodiscard]] double integrate_chip(Point2 stepped, Point2 knee, double exit) const;

    const GrooveTable& table_;
    const CuttingLaw& law_;
    double bar_radius_;
    double ring_radius_;
    double offset_;  ///< e
    double volume_per_turn_;
    double entry_;
    Point2 entry_on_bar_;  ///< the direction of the entry from the work's axis, measured from the ring's centre
    double widest_step_;   ///< beyond which a chip no longer meets the one before
    double rubbed_ = 0;    ///< the edge's moment, integrated from the entry to the deepest point

    // A whole number of stations lies between two cutters, so that the cutters in contact are added without
    // interpolation.
    std::size_t stations_per_cutter_;
    double spacing_;
    std::vector<Station> stations_;

    /// For Kienzle's law, with their angles. They don't depend on the number of cutters, so equal chips tie exactly.
    std::vector<std::pair<double, Station>> work_stations_;
};

}  // namespace whirlmill
