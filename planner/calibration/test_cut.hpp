#pragma once

#include <optional>
#include <variant>

#include "geometry/thread.hpp"
#include "planner/calibration/trace.hpp"
#include "planner/milling/edges.hpp"

namespace whirlmill {

/// What the tests share: the mill that cut them, or the thread that was whirled.
using Rig = std::variant<Tool, Thread>;

/// One steady cut, with what was measured in it.
struct TestCut {
    Location location;
    double speed = 0;  ///< of the tool, rad/s

    Cut cut;                 ///< milling
    double work_speed = 0;   ///< whirling
    int cutters = 0;         ///< whirling
    double ring_radius = 0;  ///< whirling

    std::optional<Trace> trace;
    Force mean_force{};
    double specific_energy = 0;  ///< J/mm³
};

/// The force over one period: on a mill from one flute to the next, and on one whirling insert over a revolution.
struct Waveform {
    std::vector<Force> forces;  ///< each in the middle of its share of the period
    double period = 0;          ///< rad

    /// At a place in the period, from 0 to 1 or beyond.
    [[nodiscard]] Force at(double place) const;
    [[nodiscard]] Force mean() const;
};

[[nodiscard]] Waveform waveform_of(const Rig& rig, const TestCut& test, const CuttingLaw& law);

/// mm³/s.
[[nodiscard]] double removal_rate_of(const Rig& rig, const TestCut& test);

/// W.
[[nodiscard]] double cutting_power_of(const Rig& rig, const TestCut& test, const CuttingLaw& law);

/// An empty law that is marked as measured in these tests, and as valid over their speeds and feeds.
[[nodiscard]] CuttingLaw law_measured_in(const Rig& rig, const std::vector<TestCut>& tests);

}  // namespace whirlmill
