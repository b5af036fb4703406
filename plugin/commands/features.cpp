#include <fmt/core.h>

#include "core/numbers.hpp"
#include "core/text.hpp"
#include "geometry/setup.hpp"
#include "plugin/commands/commands.hpp"
#include "plugin/format/geometry_json.hpp"

namespace whirlmill {
namespace {

std::string features_text(const RecognisedPart& part, const std::string& file) {
    const Point3 size = part.bounds.high - part.bounds.low;
    std::string text = fmt::format("{}: {} x {} x {} mm\n", one_line(file), decimal(size.x, 3), decimal(size.y, 3),
                                   decimal(size.z, 3));
    if (part.features.empty()) text += "No slot or thread was found.\n";
    for (const FoundFeature& feature : part.features) {
        text += fmt::format("{}. {}\n", feature.number, describe(feature));
        if (!feature.obstacle.empty()) text += fmt::format("   Can't be cut: {}\n", feature.obstacle);
    }
    return text;
}

}  // namespace

Response features_command(const Request& request, const Catalogue& /*catalogue*/, const Context& context) {
    const Input& input = only_input(request, "a STEP file");
    const RecognisedPart part =
        input.text ? recognise_text(*input.text, input.path, context) : recognise(input.path, context);
    return {0, request.format == Format::json ? features_json(part) : features_text(part, input.path), {}};
}

}  // namespace whirlmill
