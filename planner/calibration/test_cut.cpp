#include "planner/calibration/test_cut.hpp"

#include <algorithm>
#include <cmath>

#include "planner/milling/revolution.hpp"
#include "planner/whirling/chips.hpp"

namespace whirlmill {
namespace {

double step_of(const TestCut& test) {
    return turn * test.work_speed / (test.cutters * test.speed);
}

}  // namespace

Force Waveform::at(double place) const {
    const double index = (place - std::floor(place) + 1) * static_cast<double>(forces.size()) - 0.5;
    const auto before = static_cast<std::size_t>(index);
    Force force;
    for (std::size_t channel = 0; channel < 3; ++channel) {
        force.at(channel) =
            std::lerp(forces[before % forces.size()].at(channel), forces[(before + 1) % forces.size()].at(channel),
                      index - static_cast<double>(before));
    }
    return force;
}

Force Waveform::mean() const {
    Force sum{};
    for (const Force& force : forces) {
        for (std::size_t channel = 0; channel < 3; ++channel)
            sum.at(channel) += force.at(channel) / static_cast<double>(forces.size());
    }
    return sum;
}

Waveform waveform_of(const Rig& rig, const TestCut& test, const CuttingLaw& law) {
    Waveform waveform{{}, turn};
    if (const auto* tool = std::get_if<Tool>(&rig)) {
        const Revolution revolution = revolve(Edges(*tool, law), test.cut, test.speed);
        for (const EdgeLoad& load : revolution.loads) waveform.forces.push_back({load.x, load.y, load.z});
        waveform.period = revolution.spacing * static_cast<double>(revolution.loads.size());
        return waveform;
    }
    constexpr int points = 2880;
    const auto& thread = std::get<Thread>(rig);
    const GrooveTable table(thread, law.exponent);
    const WhirlingChips chips(thread, table, law, test.ring_radius, test.cutters);
    for (int i = 0; i < points; ++i) {
        const Chip chip = chips.chip(chips.entry_angle() - turn * (i + 0.5) / points, step_of(test));
        waveform.forces.push_back({law.tangential.force(chip.area, chip.edge), law.radial.force(chip.area, chip.edge),
                                   law.axial.force(chip.area, chip.edge)});
    }
    return waveform;
}

double removal_rate_of(const Rig& rig, const TestCut& test) {
    const auto* tool = std::get_if<Tool>(&rig);
    if (tool == nullptr) return std::get<Thread>(rig).volume_per_turn() * test.work_speed / turn;
    const double width = tool->radius() * (std::cos(test.cut.entry) - std::cos(test.cut.exit));
    return width * test.cut.depth * test.cut.feed * tool->flutes * test.speed / turn;
}

double cutting_power_of(const Rig& rig, const TestCut& test, const CuttingLaw& law) {
    if (const auto* tool = std::get_if<Tool>(&rig))
        return peaks_of(revolve(Edges(*tool, law), test.cut)).mean_torque * unit::newton_mm * test.speed;
    const auto& thread = std::get<Thread>(rig);
    const GrooveTable table(thread, law.exponent);
    return WhirlingChips(thread, table, law, test.ring_radius, test.cutters).load(step_of(test)).work *
           unit::newton_mm * test.cutters * test.speed / turn;
}

CuttingLaw law_measured_in(const Rig& rig, const std::vector<TestCut>& tests) {
    const auto* tool = std::get_if<Tool>(&rig);
    CuttingLaw law;
    law.measured_in = tool != nullptr ? ProcessKind::milling : ProcessKind::whirling;
    law.valid = {{Measure::cutting_speed, {infinity, 0}, Origin::material},
                 {Measure::feed_per_tooth, {infinity, 0}, Origin::material}};
    for (const TestCut& test : tests) {
        const std::array values = {
            test.speed * (tool != nullptr ? tool->radius() : test.ring_radius),
            tool != nullptr ? test.cut.feed : std::get<Thread>(rig).major_diameter / 2 * step_of(test)};
        for (std::size_t i = 0; i < values.size(); ++i) {
            Interval& range = law.valid[i].bounds;
            range = {std::min(range.min, values.at(i)), std::max(range.max, values.at(i))};
        }
    }
    return law;
}

}  // namespace whirlmill
