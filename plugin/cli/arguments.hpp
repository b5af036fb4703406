#pragma once

#include <variant>

#include "plugin/commands/command.hpp"

namespace whirlmill {

/// The request that the arguments make or, if they ask for help or make no sense, what to print instead.
[[nodiscard]] std::variant<Request, Response> parse_arguments(int count, const char* const* arguments);

}  // namespace whirlmill
