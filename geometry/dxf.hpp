#pragma once

#include <string>

#include "geometry/profile.hpp"

namespace whirlmill {

/// The profile as LINE and ARC entities in mm, in its order, on the layer PROFILE of a DXF file of release 12, which is
/// the one that most CAD and grinding software reads. An arc within 0.01 µm of its chord becomes a line.
[[nodiscard]] std::string dxf_text(const Profile& profile);

}  // namespace whirlmill
