#include <TopoDS_Shape.hxx>
#include <algorithm>
#include <tuple>

#include "core/error.hpp"
#include "geometry/features/finders.hpp"
#include "geometry/solids/shape.hpp"

namespace whirlmill {
namespace {

std::tuple<std::size_t, double, double, double> place_in_list(const FoundFeature& feature) {
    Point3 middle;
    if (const auto* slot = std::get_if<FoundSlot>(&feature.shape)) {
        middle = 0.5 * (slot->ends[0] + slot->ends[1]);
    } else {
        const auto& [thread, origin, axis] = std::get<FoundThread>(feature.shape);
        middle = origin - (thread.start + thread.length / 2) * axis;
    }
    middle = tidy(middle, 0.01);
    return {feature.shape.index(), middle.x, middle.y, middle.z};
}

RecognisedPart features_of(const TopoDS_Shape& shape, const Context& context) {
    const char* const no_solid =
        "this STEP file holds no solid, or is damaged; export the part again from CAD, as a solid body";
    if (shape.IsNull()) throw InputError(no_solid);
    const Body body(shape);
    const auto is_gap = [](const Body::Edge& edge) { return edge.faces.size() < 2 && edge.points.size() > 1; };
    if (body.edges().empty() || std::ranges::any_of(body.edges(), is_gap)) throw InputError(no_solid);
    RecognisedPart part{body.bounds({}), find_slots(body, context)};
    for (FoundFeature& thread : find_threads(body, context)) part.features.push_back(std::move(thread));
    std::ranges::stable_sort(part.features, {}, place_in_list);
    int number = 0;
    for (FoundFeature& feature : part.features) feature.number = ++number;
    return part;
}

}  // namespace

RecognisedPart recognise(const std::filesystem::path& step_file, const Context& context) {
    return recognise_text(read_file(step_file, step_size_limit), step_file, context);
}

RecognisedPart recognise_text(std::string_view bytes, const std::string& file, const Context& context) {
    RecognisedPart part;
    blaming({file}, [&] {
        guarded("this part's geometry can't be read; repair it in CAD, and export it again",
                [&] { part = features_of(read_step(bytes, file), context); });
    });
    return part;
}

}  // namespace whirlmill
