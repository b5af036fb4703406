#pragma once

#include <string>

#include "geometry/recognition.hpp"
#include "geometry/toolpath.hpp"

// Features and moves as JSON, for other programs.
namespace whirlmill {

[[nodiscard]] std::string features_json(const RecognisedPart& part);

/// The sections of a plan with their moves, in words that know no control.
[[nodiscard]] std::string toolpath_json(const Toolpath& toolpath);

}  // namespace whirlmill
