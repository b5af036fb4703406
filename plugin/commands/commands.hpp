#pragma once

#include "machines/catalogue.hpp"
#include "plugin/commands/command.hpp"

// One function for each command. They may throw an InputError, which `execute` reports.
namespace whirlmill {

Response plan_command(const Request& request, const Catalogue& catalogue, const Context& context);
Response evaluate_command(const Request& request, const Catalogue& catalogue, const Context& context);
Response check_command(const Request& request, const Catalogue& catalogue, const Context& context);
Response post_command(const Request& request, const Catalogue& catalogue, const Context& context);
Response features_command(const Request& request, const Catalogue& catalogue, const Context& context);
Response calibrate_command(const Request& request, const Catalogue& catalogue, const Context& context);
Response list_command(const Request& request, const Catalogue& catalogue, const Context& context);
Response show_command(const Request& request, const Catalogue& catalogue, const Context& context);
Response new_command(const Request& request, const Catalogue& catalogue, const Context& context);

/// The request's one input. `what` names it if there is none, or more.
[[nodiscard]] const Input& only_input(const Request& request, std::string_view what);

/// Refuses to write `output` over the file that it is made from.
void keep_input_safe(const Input& input, const std::filesystem::path& output);

}  // namespace whirlmill
