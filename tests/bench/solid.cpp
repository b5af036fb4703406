// Times a threaded bar built directly, beside OpenCASCADE's sweep and boolean, and prints one line of JSON.
// Usage: bench_solid [TURNS]

#include <fmt/core.h>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepLib.hxx>
#include <BRepOffsetAPI_MakePipeShell.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <GProp_GProps.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <chrono>

#include "core/numbers.hpp"
#include "core/units.hpp"
#include "core/yaml.hpp"
#include "geometry/solid.hpp"
#include "geometry/solids/shape.hpp"

using namespace whirlmill;

namespace {

/// A helix with one edge to a turn, which the sweep copes with best. It runs from one pitch above Z0 to the thread's
/// end.
TopoDS_Wire spine_of(const Thread& thread) {
    const Handle(Geom_Surface) cylinder = new Geom_CylindricalSurface(gp_Ax3(), thread.major_diameter / 2);
    const Handle(Geom2d_Curve) line = new Geom2d_Line(gp_Pnt2d(0, thread.pitch), gp_Dir2d(-turn, -thread.pitch));
    const double step = std::hypot(turn, thread.pitch);
    const double turns = 1 + (thread.length + thread.groove_width() / 2) / thread.pitch;
    BRepBuilderAPI_MakeWire wire;
    for (int i = 0; i < turns; ++i)
        wire.Add(BRepBuilderAPI_MakeEdge(line, cylinder, i * step, std::min(i + 1.0, turns) * step));
    BRepLib::BuildCurves3d(wire.Wire());
    return wire.Wire();
}

TopoDS_Shape swept_and_cut(Bar bar, const Thread& thread) {
    // The tool stands proud of the bar, so that the boolean meets no faces that coincide.
    constexpr double proud = 0.5;
    const auto place = [&](Point2 point) { return gp_Pnt(point.y, 0, thread.pitch + point.x); };
    const Segment& first = thread.groove.front();
    const Segment& last = thread.groove.back();
    // Each flank has two segments: the working flank, and the clearance below it.
    const Segment& root = thread.groove[2];
    BRepBuilderAPI_MakePolygon section(place(first.from - proud * first.tangent(0)), place(root.from), place(root.to),
                                       place(last.to + proud * last.tangent(1)), true);
    BRepOffsetAPI_MakePipeShell sweep(spine_of(thread));
    sweep.SetMode(true);
    sweep.Add(section.Wire());
    sweep.Build();
    sweep.MakeSolid();
    const gp_Ax2 foot({0, 0, -bar.length}, gp::DZ());
    return BRepAlgoAPI_Cut(BRepPrimAPI_MakeCylinder(foot, bar.diameter / 2, bar.length).Shape(), sweep.Shape()).Shape();
}

double seconds_for(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The volume lost over the exact one; 0 for a shape that is not valid.
double loss_ratio(const TopoDS_Shape& shape, Bar bar, const Thread& thread) {
    if (shape.IsNull() || !BRepCheck_Analyzer(shape).IsValid()) return 0;
    GProp_GProps properties;
    BRepGProp::VolumeProperties(shape, properties);
    const double exact = thread.volume_per_turn() * (thread.length + thread.groove_width() / 2) / thread.pitch;
    return (pi * bar.diameter * bar.diameter / 4 * bar.length - properties.Mass()) / exact;
}

}  // namespace

int main(int count, char** arguments) try {
    const double turns = count > 1 ? parse_typed_number(arguments[1]) : 200;
    const std::string keys = fmt::format("{{designation: Tr36x6, root_radius: 0, length: {}}}", 6 * turns);
    const Thread thread = read_thread(parse_yaml(keys, "TURNS").at(0));
    const Bar bar{thread.major_diameter, thread.length + 50};
    const Part part{bar, {thread}};
    TopoDS_Shape direct;
    TopoDS_Shape swept;
    std::string step;
    const double direct_time = seconds_for([&] { direct = solid_of(part); });
    const double step_time = seconds_for([&] { step = step_text(part, "bench"); });
    const double swept_time =
        seconds_for([&] { guarded("the sweep failed", [&] { swept = swept_and_cut(bar, thread); }); });
    const double direct_ratio = loss_ratio(direct, bar, thread);
    fmt::print(
        R"({{"turns": {}, "direct_s": {:.4f}, "sweep_and_boolean_s": {:.3f}, "speedup": {:.1f}, )"
        R"("direct_volume_ratio": {:.6f}, "sweep_volume_ratio": {:.6f}, "direct_with_step_s": {:.3f}, "step_bytes": {}}})"
        "\n",
        turns, direct_time, swept_time, swept_time / direct_time, direct_ratio, loss_ratio(swept, bar, thread),
        step_time, step.size());
    return std::abs(direct_ratio - 1) < 0.002 ? 0 : 1;
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
}
