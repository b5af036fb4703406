#pragma once

#include <span>
#include <string_view>

#include "core/fields.hpp"
#include "geometry/groove.hpp"
#include "geometry/thread.hpp"

namespace whirlmill {

/// A family of threads. Each has a file in this folder, and a line in `list.cpp`.
struct ThreadForm {
    std::string_view name;
    Words keys;  ///< those of a job's `thread:` that are not common to all forms

    /// Gives the thread its size, unless a designation has, and then its other diameters, groove and label. Its
    /// starts are known. An InputError without a place is blamed on the thread.
    void (*draw)(const Fields& fields, Thread& thread);

    std::string_view symbol = {};  ///< what names the form in a designation, if it has one
    bool in_inches = false;        ///< the symbol follows a size in inches, and doesn't precede one in mm

    /// The pitch that a designation means if it gives none, or 0.
    double (*coarse_pitch)(double major_diameter) = nullptr;
};

[[nodiscard]] std::span<const ThreadForm> thread_forms();

/// Every key that a job's `thread:` of this form may have.
[[nodiscard]] Words keys_of(const ThreadForm& form);

/// Reads `major_diameter` and `pitch`, unless a designation has given them.
void read_size(const Fields& fields, Thread& thread);

/// Reads `root_diameter`, which is needed unless there is a `usual` one.
void read_root(const Fields& fields, Thread& thread, std::optional<double> usual = {});

/// Reads `pitch_diameter`, for a form that no standard gives one. By default it lies halfway down the groove.
void read_pitch_diameter(const Fields& fields, Thread& thread);

/// An angle from the radial direction, which is less than a right angle.
[[nodiscard]] double read_flank_angle(const Node& node);

/// The groove with two equal, straight flanks that is half a pitch wide at the pitch diameter.
[[nodiscard]] Profile symmetric_groove(const Thread& thread, Flank flank, double working_depth);

/// "Tr40x14(P7)"
[[nodiscard]] std::string standard_label(std::string_view symbol, const Thread& thread);

/// "ball 78.5 x 10"
[[nodiscard]] std::string plain_label(std::string_view name, const Thread& thread);

}  // namespace whirlmill
