#pragma once

#include <string>
#include <vector>

#include "postproc/write/sequence.hpp"

namespace whirlmill {

struct Written {
    std::string text;
    std::vector<int> hook_lines;  ///< the user's own, in rising order
};

/// `number` is the program's. It is left at the next one that is free, since subprograms take numbers too.
[[nodiscard]] Written write_program(const Draft& draft, const Machine& machine, Units units, int& number);

}  // namespace whirlmill
