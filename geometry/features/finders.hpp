#pragma once

#include "geometry/features/body.hpp"
#include "geometry/recognition.hpp"

// One function for each kind of feature. What they find is not yet sorted or numbered.
namespace whirlmill {

[[nodiscard]] std::vector<FoundFeature> find_slots(const Body& body, const Context& context);
[[nodiscard]] std::vector<FoundFeature> find_threads(const Body& body, const Context& context);

}  // namespace whirlmill
