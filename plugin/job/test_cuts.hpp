#pragma once

#include "core/fields.hpp"
#include "planner/calibration/calibration.hpp"

// The readers of a calibration's `tests:` and `channels:`.
namespace whirlmill {

inline constexpr std::size_t test_limit = 1'000;
inline constexpr std::size_t trace_limit = 30;

/// The tests as a list of maps. They may be listed in the file, or be the rows of a CSV file that it names.
[[nodiscard]] Node read_test_list(const Node& tests, const Words& keys);

/// A null node gives a dynamometer's usual names.
[[nodiscard]] ForceChannels read_channels(const Node* node, const Rig& rig);

/// Cuts with a trace each, or for a mill with mean forces each. A channel that no test gives a mean for is dropped.
[[nodiscard]] std::vector<TestCut> read_force_tests(const Node& tests, const Rig& rig, ForceChannels& channels);

/// Cuts with a reading of power each. `machine`, unless null, gives the idle power that a test doesn't.
[[nodiscard]] std::vector<TestCut> read_power_tests(const Node& tests, const Rig& rig, const Machine* machine);

}  // namespace whirlmill
