#include <fmt/core.h>

#include "core/numbers.hpp"
#include "geometry/forms/form.hpp"

namespace whirlmill {
namespace {

/// The ZA worm, whose flanks are straight in the axial section.
void draw(const Fields& fields, Thread& thread) {
    const double axial_module = fields.positive("module", Quantity::length);
    fields.exclude("pitch_diameter", "major_diameter");
    thread.pitch = pi * axial_module;
    thread.major_diameter = fields.find("major_diameter") != nullptr
                                ? fields.positive("major_diameter", Quantity::length)
                                : fields.positive("pitch_diameter", Quantity::length) + 2 * axial_module;
    thread.pitch_diameter = thread.major_diameter - 2 * axial_module;
    read_root(fields, thread, thread.pitch_diameter - 2 * 1.2 * axial_module);
    const Node* angle = fields.find("pressure_angle");
    const Flank flank{angle != nullptr ? read_flank_angle(*angle) : 20 * unit::degree,
                      fields.non_negative("root_radius", Quantity::length, 0.2 * axial_module)};
    thread.groove = symmetric_groove(thread, flank, 2 * axial_module);
    thread.label =
        fmt::format("ZA worm m{} d{} z{}", decimal(axial_module, 3), decimal(thread.pitch_diameter, 3), thread.starts);
}

}  // namespace

ThreadForm worm_form() {
    return {
        "worm", {"module", "pitch_diameter", "major_diameter", "root_diameter", "pressure_angle", "root_radius"}, draw};
}

}  // namespace whirlmill
