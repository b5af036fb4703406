#include <fmt/core.h>

#include "core/numbers.hpp"
#include "geometry/forms/form.hpp"

namespace whirlmill {
namespace {

std::string label(const Thread& thread, std::string_view name) {
    const auto inches = [](double length) { return decimal(length / unit::inch, 4); };
    const std::string spacing = thread.starts == 1
                                    ? decimal(unit::inch / thread.pitch, 3)
                                    : fmt::format("{}P-{}L", inches(thread.pitch), inches(thread.lead()));
    return fmt::format("{}-{} {}", inches(thread.major_diameter), spacing, name);
}

/// `height` is that of the working flank, as a share of the pitch.
void draw(const Fields& fields, Thread& thread, double height, std::string_view name) {
    read_size(fields, thread);
    const double working_depth = height * thread.pitch;
    const bool fine = unit::inch / thread.pitch > 10.001;
    const double clearance = (fine ? 0.005 : 0.010) * unit::inch;
    read_root(fields, thread, thread.major_diameter - 2 * (working_depth + clearance));
    thread.pitch_diameter = thread.major_diameter - working_depth;
    const Flank flank{14.5 * unit::degree, fields.non_negative("root_radius", Quantity::length, 0)};
    thread.groove = symmetric_groove(thread, flank, working_depth);
    thread.label = label(thread, name);
}

Words keys() {
    return {"major_diameter", "pitch", "root_diameter", "root_radius"};
}

}  // namespace

ThreadForm acme_form() {
    return {"acme", keys(), [](const Fields& fields, Thread& thread) { draw(fields, thread, 0.5, "ACME"); }, "acme",
            true};
}

ThreadForm stub_acme_form() {
    return {"stub_acme", keys(), [](const Fields& fields, Thread& thread) { draw(fields, thread, 0.3, "STUB ACME"); },
            "stub_acme", true};
}

}  // namespace whirlmill
