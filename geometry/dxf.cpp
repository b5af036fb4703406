#include "geometry/dxf.hpp"

#include <fmt/core.h>

#include "core/units.hpp"

namespace whirlmill {
namespace {

std::string group(int code, std::string_view value) {
    return fmt::format("{:3}\n{}\n", code, value);
}

std::string group(int code, double value) {
    constexpr double least = 5e-10;
    return group(code, fmt::format("{:.9f}", std::abs(value) < least ? 0 : value));
}

std::string point_groups(int code, Point2 point) {
    return group(code, point.x) + group(code + 10, point.y) + group(code + 20, 0.0);
}

std::string entity(const Segment& segment) {
    constexpr double flat = 0.01 * unit::um;
    const std::string layer = group(8, "PROFILE");
    if (norm(segment.point(0.5) - 0.5 * (segment.from + segment.to)) < flat) {
        return group(0, "LINE") + layer + point_groups(10, segment.from) + point_groups(11, segment.to);
    }
    const Point2 centre = segment.centre();
    const auto degrees = [&](Point2 end) {
        return std::fmod(std::atan2(end.y - centre.y, end.x - centre.x) + turn, turn) / unit::degree;
    };
    // A DXF arc always runs counter-clockwise.
    const bool forward = segment.sweep > 0;
    return group(0, "ARC") + layer + point_groups(10, centre) + group(40, segment.radius()) +
           group(50, degrees(forward ? segment.from : segment.to)) +
           group(51, degrees(forward ? segment.to : segment.from));
}

std::string section(std::string_view name, const std::string& content) {
    return group(0, "SECTION") + group(2, name) + content + group(0, "ENDSEC");
}

}  // namespace

std::string dxf_text(const Profile& profile) {
    const std::string release = group(9, "$ACADVER") + group(1, "AC1009");
    // Release 12 has no units. Readers that know later releases take mm from these, and the others skip them.
    const std::string units = group(9, "$INSUNITS") + group(70, "4") + group(9, "$MEASUREMENT") + group(70, "1");
    std::string entities;
    for (const Segment& segment : profile) entities += entity(segment);
    return section("HEADER", release + units) + section("ENTITIES", entities) + group(0, "EOF");
}

}  // namespace whirlmill
