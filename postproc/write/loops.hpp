#pragma once

#include <cstddef>
#include <span>

#include "postproc/write/steps.hpp"

namespace whirlmill {

/// The first `length` moves, made `count` times, each time from where the time before ended.
struct Loop {
    std::size_t length = 1;
    int count = 1;
};

/// The loop at the start of `moves` that saves the most blocks, or else a count of 1. The tool is at `from`, which the
/// program has printed as `at`. Over all its rounds, a loop's rounding adds up to no more than half a step.
[[nodiscard]] Loop find_loop(const Position& from, const Counts& at, std::span<const Move> moves,
                             const Rounder& rounder, bool with_helices);

}  // namespace whirlmill
