#include "plugin/report/canvas.hpp"

#include <fmt/core.h>

#include <array>

#include "core/numbers.hpp"
#include "plugin/report/html.hpp"

namespace whirlmill {
namespace {

std::string px(double value) {
    return decimal(value, 1);
}

std::string attributes_of(const Pen& pen) {
    return fmt::format(R"(fill="{}" stroke="{}" stroke-width="{}"{})", pen.fill, pen.stroke, px(pen.width),
                       pen.dashed ? R"( stroke-dasharray="5 3")" : "");
}

}  // namespace

std::string_view colour::nth(std::size_t index) {
    constexpr std::array<std::string_view, 8> colours = {blue,      orange,    "#00876c", "#a4489c",
                                                         "#56a8dc", "#8a6d1f", "#d1455b", ink};
    return colours.at(index % colours.size());
}

void Canvas::path(std::span<const Point2> points, const Pen& pen) {
    std::string places;
    std::string last;
    for (const Point2 point : points) {
        std::string place = px(point.x) + "," + px(point.y) + " ";
        if (place != last) places += place;
        last = std::move(place);
    }
    body_ += fmt::format("<{} points=\"{}\" {}/>", pen.fill == colour::none ? "polyline" : "polygon", places,
                         attributes_of(pen));
}

void Canvas::line(Point2 from, Point2 to, const Pen& pen) {
    path(std::array{from, to}, pen);
}

void Canvas::box(Point2 corner, Point2 opposite, const Pen& pen) {
    path(std::array{corner, Point2{opposite.x, corner.y}, opposite, Point2{corner.x, opposite.y}, corner}, pen);
}

void Canvas::circle(Point2 centre, double radius, const Pen& pen) {
    body_ += fmt::format(R"(<circle cx="{}" cy="{}" r="{}" {}/>)", px(centre.x), px(centre.y), px(radius),
                         attributes_of(pen));
}

void Canvas::text(Point2 at, std::string_view text, Align align, std::string_view colour, bool upright) {
    constexpr std::array anchors = {"start", "middle", "end"};
    body_ += fmt::format(R"svg(<text transform="translate({} {}){}" dy="4" text-anchor="{}" fill="{}">{}</text>)svg",
                         px(at.x), px(at.y), upright ? " rotate(-90)" : "", anchors.at(static_cast<std::size_t>(align)),
                         colour, escaped(text));
}

void Canvas::dimension(Point2 from, Point2 to) {
    line(from, to, {colour::soft});
    const double length = norm(to - from);
    for (const auto& [tip, other] : {std::pair{from, to}, {to, from}}) {
        // Between close ends, the heads stand outside.
        const Point2 back = (length < 16 ? -7 : 7) / std::max(length, 0.1) * (other - tip);
        path(std::array{tip, tip + back + 0.3 * left_of(back), tip + back - 0.3 * left_of(back)},
             {colour::none, 0, colour::soft});
    }
}

std::string Canvas::svg(std::string_view label, std::string_view style) const {
    const std::string meaning =
        label.empty() ? R"(aria-hidden="true")" : fmt::format(R"(role="img" aria-label="{}")", escaped(label));
    return fmt::format(R"(<svg class="{}" viewBox="0 0 {} {}" {}>{}</svg>)", style, px(size_.x), px(size_.y), meaning,
                       body_);
}

std::string figure(std::string_view title, const Canvas& canvas, std::string_view legend_html,
                   std::string_view caption) {
    return element("figure", text_element("b", title) + canvas.svg(title) +
                                 (legend_html.empty() ? "" : element("div", legend_html, "legend")) +
                                 (caption.empty() ? "" : text_element("figcaption", caption))) +
           "\n";
}

}  // namespace whirlmill
