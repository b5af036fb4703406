#pragma once

#include <span>
#include <string>

#include "geometry/point.hpp"

namespace whirlmill {

namespace colour {
inline constexpr std::string_view none = "none";
inline constexpr std::string_view ink = "#1b2430";
inline constexpr std::string_view soft = "#566273";
inline constexpr std::string_view grid = "#e3e7ec";
inline constexpr std::string_view metal = "#dfe4ea";
inline constexpr std::string_view blue = "#0b63b5";
inline constexpr std::string_view pale_blue = "#cfe2f5";
inline constexpr std::string_view orange = "#d9730d";

/// For the lines of a plot, told apart also by those who don't see red and green.
[[nodiscard]] std::string_view nth(std::size_t index);
}  // namespace colour

struct Pen {
    std::string_view stroke = colour::ink;
    double width = 1;
    std::string_view fill = colour::none;
    bool dashed = false;
};

enum class Align { start, middle, end };

/// An SVG picture, in pixels from its top left corner.
class Canvas {
public:
    explicit Canvas(Point2 size) : size_(size) {}

    /// A line through the points, which is closed if the pen fills.
    void path(std::span<const Point2> points, const Pen& pen);
    void line(Point2 from, Point2 to, const Pen& pen);
    void box(Point2 corner, Point2 opposite, const Pen& pen);
    void circle(Point2 centre, double radius, const Pen& pen);

    /// `at` is on the text's middle line. Upright text reads from the bottom up.
    void text(Point2 at, std::string_view text, Align align, std::string_view colour = colour::ink,
              bool upright = false);

    /// A line with an arrowhead at each end.
    void dimension(Point2 from, Point2 to);

    /// `label` tells those who can't see it what it shows.
    [[nodiscard]] std::string svg(std::string_view label, std::string_view style = "") const;

private:
    Point2 size_;
    std::string body_;
};

/// A picture with a title above it, and a legend and a caption below.
[[nodiscard]] std::string figure(std::string_view title, const Canvas& canvas, std::string_view legend_html,
                                 std::string_view caption);

}  // namespace whirlmill
