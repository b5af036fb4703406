#pragma once

#include <string>
#include <vector>

#include "core/interval.hpp"
#include "core/units.hpp"
#include "plugin/report/canvas.hpp"

namespace whirlmill {

/// Values come in inner units, and the axis shows them in the quantity's usual one, which it names.
struct PlotAxis {
    std::string label;
    Quantity quantity = Quantity::number;
    bool from_zero = false;
};

enum class Mark { line, dots, line_and_dots, ring };

struct Series {
    std::string name;  ///< for the legend, which lists each name once; may be empty
    std::vector<Point2> points;
    Pen pen{colour::blue, 1.8};
    Mark mark = Mark::line;
};

/// Series over two axes, drawn in the order in which they are added.
class Plot {
public:
    enum class Scale {
        padded,  ///< each axis runs to a round number beyond its values
        exact,   ///< each axis ends where its values do
        equal,   ///< as in a drawing: a millimetre is as long along both
    };

    Plot(PlotAxis x, PlotAxis y, Scale scale = Scale::padded) : x_(std::move(x)), y_(std::move(y)), scale_(scale) {}

    void add(Series series) { series_.push_back(std::move(series)); }

    /// A figure for a page. `more_legend` is markup that follows the series' own.
    [[nodiscard]] std::string html(std::string_view title, std::string_view caption = "",
                                   std::string_view more_legend = "") const;

private:
    PlotAxis x_;
    PlotAxis y_;
    Scale scale_;
    std::vector<Series> series_;
};

}  // namespace whirlmill
