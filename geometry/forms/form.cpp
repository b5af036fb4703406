#include "geometry/forms/form.hpp"

#include <fmt/core.h>

#include "core/numbers.hpp"

namespace whirlmill {

Words keys_of(const ThreadForm& form) {
    Words keys = {"form", "length", "start", "starts", "hand", "allowance"};
    if (!form.symbol.empty()) keys.emplace_back("designation");
    keys.insert(keys.end(), form.keys.begin(), form.keys.end());
    return keys;
}

void read_size(const Fields& fields, Thread& thread) {
    if (fields.find("designation") != nullptr) {
        fields.exclude("designation", "major_diameter");
        fields.exclude("designation", "pitch");
        return;
    }
    thread.major_diameter = fields.positive("major_diameter", Quantity::length);
    thread.pitch = fields.positive("pitch", Quantity::length);
}

void read_root(const Fields& fields, Thread& thread, std::optional<double> usual) {
    thread.root_diameter = fields.positive("root_diameter", Quantity::length, usual);
    if (thread.depth() < unit::um) {
        refuse(fields.nearest("root_diameter"),
               fmt::format("the root diameter of {} is not below the major diameter of {}; check both",
                           show(thread.root_diameter, Quantity::length, 6),
                           show(thread.major_diameter, Quantity::length, 6)));
    }
}

void read_pitch_diameter(const Fields& fields, Thread& thread) {
    thread.pitch_diameter = fields.positive("pitch_diameter", Quantity::length, thread.major_diameter - thread.depth());
}

double read_flank_angle(const Node& node) {
    const double angle = read_non_negative(node, Quantity::angle);
    if (angle > 85 * unit::degree) {
        refuse(node, fmt::format("an angle of {} leaves no flank; give it from the radial direction, from 0° to 85°",
                                 show(angle, Quantity::angle)));
    }
    return angle;
}

Profile symmetric_groove(const Thread& thread, Flank flank, double working_depth) {
    const double opening = thread.pitch / 2 + (thread.major_diameter - thread.pitch_diameter) * std::tan(flank.angle);
    const Profile groove = straight_groove({thread.major_diameter, thread.root_diameter, opening, {flank, flank}});
    return with_root_below(groove, thread.major_diameter / 2 - working_depth);
}

std::string standard_label(std::string_view symbol, const Thread& thread) {
    const std::string pitch = thread.starts > 1 ? fmt::format("(P{})", decimal(thread.pitch, 4)) : "";
    return fmt::format("{}{}x{}{}", symbol, decimal(thread.major_diameter, 4), decimal(thread.lead(), 4), pitch);
}

std::string plain_label(std::string_view name, const Thread& thread) {
    const std::string pitch = thread.starts > 1 ? fmt::format(" (P{})", decimal(thread.pitch, 3)) : "";
    return fmt::format("{} {} x {}{}", name, decimal(thread.major_diameter, 3), decimal(thread.lead(), 3), pitch);
}

}  // namespace whirlmill
