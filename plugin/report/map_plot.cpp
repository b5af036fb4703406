#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "plugin/format/words.hpp"
#include "plugin/report/figures.hpp"
#include "plugin/report/html.hpp"
#include "plugin/report/outlines.hpp"
#include "plugin/report/plot.hpp"

namespace whirlmill {
namespace {

/// From the best to the worst; and the same, washed out, for where a limit is broken.
constexpr std::array<std::string_view, 8> shades = {"#08306b", "#0a4a90", "#1864aa", "#2f7fbc",
                                                    "#4b98ca", "#6aaed6", "#93c4de", "#b7d4ea"};
constexpr std::array<std::string_view, 8> greys = {"#b9bdc3", "#c2c6cb", "#cbced3", "#d4d7db",
                                                   "#dddfe2", "#e6e7ea", "#eeeff1", "#f6f7f8"};

/// Where the cells of an axis meet.
double border(const ObjectiveMap::Axis& axis, std::size_t index) {
    const std::vector<double>& values = axis.values;
    return (values[index == 0 ? 0 : index - 1] + values[std::min(index, values.size() - 1)]) / 2;
}

/// From the best value to the one that a tenth of the cells exceed, so that a far corner doesn't take all the shades.
std::pair<double, double> shaded_range(const ObjectiveMap& map) {
    std::vector<double> values;
    for (const ObjectiveMap::Cell& cell : map.cells) values.push_back(cell.value);
    std::sort(values.begin(), values.end());
    if (map.measure == Measure::spg) std::reverse(values.begin(), values.end());
    return {values.front(), values[values.size() * 9 / 10]};
}

}  // namespace

std::string map_plot(const ObjectiveMap& map) {
    const std::pair<double, double> range = shaded_range(map);
    const std::size_t columns = map.x.values.size();
    const auto shade_at = [&](std::size_t row, std::size_t column) {
        const ObjectiveMap::Cell& cell = map.cells[row * columns + column];
        const double share =
            range.first == range.second ? 0 : (cell.value - range.first) / (range.second - range.first);
        return (cell.broken ? greys : shades)
            .at(static_cast<std::size_t>(std::clamp(share * shades.size(), 0.0, shades.size() - 1.0)));
    };

    Plot plot({label_of(map.x.name), map.x.quantity}, {label_of(map.y.name), map.y.quantity}, Plot::Scale::exact);
    for (std::size_t row = 0; row < map.y.values.size(); ++row) {
        for (std::size_t first = 0, end = 0; first < columns; first = end) {
            const std::string_view shade = shade_at(row, first);
            while (end < columns && shade_at(row, end) == shade) ++end;
            plot.add(
                {"",
                 rectangle({border(map.x, first), border(map.y, row)}, {border(map.x, end), border(map.y, row + 1)}),
                 {shade, 0.6, shade}});
        }
    }
    plot.add({"chosen", {{map.x.chosen, map.y.chosen}}, {colour::orange}, Mark::ring});

    Canvas ramp({110, 10});
    for (std::size_t i = 0; i < shades.size(); ++i) {
        ramp.box({110.0 * static_cast<double>(i) / shades.size(), 0}, {110, 10}, {colour::none, 0, shades.at(i)});
    }
    const auto shown = [&](double value) { return escaped(show(value, info(map.measure).quantity, 3)); };
    std::vector<std::string> broken;
    for (const ObjectiveMap::Cell& cell : map.cells)
        add_once(broken, cell.broken ? replace_all(info(*cell.broken).name, "_", " ") : "");
    std::string caption =
        broken.empty()
            ? "Darker is better. Every point here keeps the limits."
            : fmt::format("Darker is better. Blue keeps the limits; grey breaks the one on {}.", join(broken, " or "));
    for (const ObjectiveMap::Axis* axis : {&map.x, &map.y}) {
        if (axis->fixed) caption += fmt::format(" The job itself sets the {}.", lower(label_of(axis->name)));
    }
    return plot.html(label_of(info(map.measure).name) + " around the plan", caption,
                     element("span", shown(range.first) + ramp.svg("", "ramp") + shown(range.second)));
}

}  // namespace whirlmill
