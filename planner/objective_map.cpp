#include "planner/objective_map.hpp"

#include <algorithm>
#include <cmath>

#include "core/parallel.hpp"

namespace whirlmill {
namespace {

constexpr int points = 41;

/// The job's range if it gave one, else the surroundings of the chosen value.
ObjectiveMap::Axis axis_of(const Variable& variable, double chosen) {
    Interval shown{0.3 * chosen, 1.6 * chosen};
    if (variable.is_range() && variable.given) shown = Interval{chosen / 20, 4 * chosen}.within(variable.range);
    // A step beyond those that the strategy offers may be one that it can't take at all.
    if (variable.step == 0) shown.max = std::min(shown.max, variable.extent().max);
    ObjectiveMap::Axis axis{variable.name, variable.quantity, {}, chosen, variable.given && !variable.is_range()};
    for (int i = 0; i < points; ++i) axis.values.push_back(std::lerp(shown.min, shown.max, i / (points - 1.0)));
    return axis;
}

}  // namespace

ObjectiveMap map_around(const Option& option, const Solution& solution, Measure objective) {
    const Problem& problem = option.problem();
    const std::size_t across = option.map_axes()[0];
    const std::size_t up = option.map_axes()[1];
    const bool as_spg = objective == Measure::specific_machine_energy;
    ObjectiveMap map{as_spg ? Measure::spg : objective, axis_of(problem.variables[across], solution.setting.at(across)),
                     axis_of(problem.variables[up], solution.setting.at(up)),
                     std::vector<ObjectiveMap::Cell>(std::size_t{points} * points)};
    parallel_for(points, [&](std::size_t row) {
        Predictor predict = problem.make_predictor();
        Setting setting = solution.setting;
        setting.at(up) = map.y.values[row];
        for (std::size_t column = 0; column < points; ++column) {
            setting.at(across) = map.x.values[column];
            const Prediction predicted = predict(setting, Precision::smooth);
            ObjectiveMap::Cell& cell = map.cells[row * points + column];
            cell.value = as_spg ? solution.predicted[objective] / predicted[objective] : predicted[objective];
            const auto broken = std::find_if(problem.limits.begin(), problem.limits.end(),
                                             [&](const Limit& limit) { return limit.broken_by(predicted); });
            if (broken != problem.limits.end()) cell.broken = broken->measure;
        }
    });
    return map;
}

}  // namespace whirlmill
