#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <array>
#include <bit>
#include <cstdint>

#include "geometry/solid.hpp"
#include "geometry/solids/shape.hpp"

// OpenCASCADE's own STL writer can only write to a file by name.
namespace whirlmill {
namespace {

void append_word(std::string& bytes, std::uint32_t word) {
    for (unsigned shift = 0; shift < 32; shift += 8) bytes.push_back(static_cast<char>(word >> shift));
}

/// Appends a face's triangles, and counts them.
std::uint32_t append_face(std::string& bytes, const TopoDS_Face& face) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
    if (mesh.IsNull()) throw Standard_Failure("a face has no triangles");
    for (int i = 1; i <= mesh->NbTriangles(); ++i) {
        const auto corner = [&](int n) { return point_of(mesh->Node(mesh->Triangle(i)(n)).Transformed(location)); };
        const bool reversed = face.Orientation() == TopAbs_REVERSED;
        const std::array corners = {corner(1), corner(reversed ? 3 : 2), corner(reversed ? 2 : 3)};
        const Point3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
        for (const Point3 point :
             {norm(normal) > 0 ? unit_vector(normal) : normal, corners[0], corners[1], corners[2]}) {
            for (const double value : {point.x, point.y, point.z})
                append_word(bytes, std::bit_cast<std::uint32_t>(static_cast<float>(value)));
        }
        bytes.append(2, '\0');
    }
    return static_cast<std::uint32_t>(mesh->NbTriangles());
}

}  // namespace

std::string stl_bytes(const Part& part) {
    constexpr double largest_turn = 0.5;  // rad, from one triangle to the next
    const auto* bar = std::get_if<Bar>(&part.stock);
    const double deflection = bar != nullptr ? bar->diameter / 2000 : 0.005;
    std::string triangles;
    std::uint32_t count = 0;
    guarded("the part's mesh can't be built; leave it out", [&] {
        const TopoDS_Shape solid = solid_of(part);
        const BRepMesh_IncrementalMesh mesher(solid, deflection, false, largest_turn);
        for (TopExp_Explorer faces(solid, TopAbs_FACE); faces.More(); faces.Next()) {
            count += append_face(triangles, TopoDS::Face(faces.Current()));
        }
    });
    std::string bytes = "whirlmill part, in mm";
    bytes.resize(80, ' ');
    append_word(bytes, count);
    return bytes + triangles;
}

}  // namespace whirlmill
