#include "geometry/features/helices.hpp"

#include <algorithm>
#include <array>
#include <math_Gauss.hxx>
#include <span>

#include "core/units.hpp"

namespace whirlmill {
namespace {

constexpr double tolerance = 0.01;  ///< of a CAD system's spline from its helix, mm
constexpr double least_lead = 0.1;

struct Piece {
    std::size_t edge = 0;
    std::span<const Point3> points;
    double turning = 0;
};

/// Pieces of about half a turn, so that a run-out spoils no more than that of its edge.
void add_pieces(std::size_t edge, std::span<const Point3> points, std::vector<Piece>& pieces) {
    constexpr double least_turning = 0.5;
    std::vector<double> turning(points.size());
    for (std::size_t i = 2; i < points.size(); ++i) {
        const Point3 in = points[i - 1] - points[i - 2];
        const Point3 out = points[i] - points[i - 1];
        turning[i] = turning[i - 1] + std::atan2(norm(cross(in, out)), dot(in, out));
    }
    const double share = turning.back() / std::max(1.0, std::round(turning.back() / pi));
    for (std::size_t first = 0, last = 1; last < points.size(); ++last) {
        const double turned = turning[last] - turning[first];
        if (last + 1 < points.size() && turned <= share) continue;
        if (turned > least_turning && last - first > 4)
            pieces.push_back({edge, points.subspan(first, last - first + 1), turned});
        first = last;
    }
}

/// The rail that a piece is on a winding's axis. Appends how far each point is from it, radially and axially.
Rail rail_of(const Piece& piece, const Winding& winding, std::vector<double>& errors) {
    Rail rail{piece.edge, 0, 0, {infinity, -infinity}};
    const auto count = static_cast<double>(piece.points.size());
    const std::size_t first_error = errors.size();
    double angle = 0;
    for (const Point3& point : piece.points) {
        const Point3 local = winding.frame.local_point(point);
        const double step = std::remainder(std::atan2(local.y, local.x) - angle, turn);
        angle += step;
        rail.sweep += &point == piece.points.data() ? 0 : std::abs(step);
        rail.radius += std::hypot(local.x, local.y) / count;
        rail.angle += angle / count;
        rail.z += local.z / count;
        rail.heights = {std::min(rail.heights.min, local.z), std::max(rail.heights.max, local.z)};
        errors.push_back(std::hypot(local.x, local.y));
        errors.push_back(local.z - winding.rise * angle);
    }
    for (std::size_t i = first_error; i < errors.size(); i += 2) {
        errors[i] -= rail.radius;
        errors[i + 1] -= rail.z - winding.rise * rail.angle;
    }
    return rail;
}

std::vector<double> errors_of(std::span<const Piece> pieces, const Winding& winding) {
    std::vector<double> errors;
    for (const Piece& piece : pieces) rail_of(piece, winding, errors);
    return errors;
}

bool fits(const Piece& piece, const Winding& winding) {
    return std::ranges::all_of(errors_of({&piece, 1}, winding),
                               [](double error) { return std::abs(error) < tolerance; });
}

/// A helix bends at right angles to its axis, which gives the direction; three points then give the circle.
std::optional<Winding> first_guess(std::span<const Point3> points) {
    const auto tangent = [&](std::size_t i) { return unit_vector(points[i + 1] - points[i]); };
    const std::size_t middle = points.size() / 2;
    const Point3 axis = cross(tangent(middle) - tangent(0), tangent(points.size() - 2) - tangent(middle));
    if (!(norm(axis) > 1e-6)) return std::nullopt;
    Winding winding{placement_along(points.front(), unit_vector(axis))};
    const Point3 inner = winding.frame.local_point(points[middle]);
    const Point3 last = winding.frame.local_point(points.back());
    const Point2 a{inner.x, inner.y};
    const Point2 b{last.x, last.y};
    if (std::abs(cross(a, b)) < 1e-9) return std::nullopt;
    const Point2 centre = 0.5 / cross(a, b) * left_of(dot(b, b) * a - dot(a, a) * b);
    winding.frame.origin = winding.frame.part_point({centre.x, centre.y, 0});
    // The axis was taken so that the points run counter-clockwise about it.
    winding.rise = last.z / (2 * std::atan2(cross(a, b - a), dot(a, b - a)));
    return winding;
}

constexpr int unknowns = 5;

/// With its axis shifted in x and y, tilted in x and y, and its rise changed.
Winding changed(const Winding& winding, const std::array<double, unknowns>& change) {
    const Placement& frame = winding.frame;
    return {placement_along(frame.part_point({change[0], change[1], 0}),
                            unit_vector(frame.part_vector({change[2], change[3], 1})), frame.x),
            winding.rise + change[4]};
}

/// Least squares by Gauss and Newton.
Winding fitted(std::span<const Piece> pieces, Winding winding) {
    constexpr double nudge = 1e-7;
    for (int round = 0; round < 8; ++round) {
        const std::vector<double> errors = errors_of(pieces, winding);
        std::array<std::vector<double>, unknowns> nudged;
        std::array<double, unknowns> change{};
        for (int i = 0; i < unknowns; ++i) {
            change[i] = nudge;
            nudged[i] = errors_of(pieces, changed(winding, change));
            change[i] = 0;
        }
        math_Matrix normal(0, unknowns - 1, 0, unknowns - 1, 0.0);
        math_Vector step(0, unknowns - 1, 0.0);
        for (std::size_t k = 0; k < errors.size(); ++k) {
            for (int i = 0; i < unknowns; ++i) {
                const double slope = (nudged[i][k] - errors[k]) / nudge;
                step(i) -= slope * errors[k];
                for (int j = 0; j < unknowns; ++j) normal(i, j) += slope * (nudged[j][k] - errors[k]) / nudge;
            }
        }
        const math_Gauss solver(normal);
        if (!solver.IsDone()) break;
        solver.Solve(step);
        if (!(step.Norm() < 1e6)) break;
        for (int i = 0; i < unknowns; ++i) change[i] = step(i);
        winding = changed(winding, change);
        if (step.Norm() < 1e-8) break;
    }
    return winding;
}

/// Moves the pieces that share the last one's axis and lead out of `pieces`. Each fit reaches further than the one
/// before.
std::optional<Winding> take_winding(std::vector<Piece>& pieces) {
    std::vector<Piece> taken = {pieces.back()};
    pieces.pop_back();
    const std::optional<Winding> guess = first_guess(taken[0].points);
    if (!guess) return std::nullopt;
    Winding winding = fitted(taken, *guess);
    if (!fits(taken[0], winding) || std::abs(winding.rise) * turn < least_lead) return std::nullopt;
    while (true) {
        const auto fitting = std::stable_partition(pieces.begin(), pieces.end(),
                                                   [&](const Piece& piece) { return !fits(piece, winding); });
        if (fitting == pieces.end()) break;
        taken.insert(taken.end(), fitting, pieces.end());
        pieces.erase(fitting, pieces.end());
        winding = fitted(taken, winding);
    }
    winding.frame = placement_along(winding.frame.origin, tidy_direction(winding.frame.z, 1e-6));
    std::vector<double> errors;
    for (const Piece& piece : taken) winding.rails.push_back(rail_of(piece, winding, errors));
    return winding;
}

}  // namespace

std::vector<Winding> find_windings(const Body& body, const Context& context) {
    std::vector<Piece> pieces;
    for (std::size_t i = 0; i < body.edges().size(); ++i) {
        if (!body.edges()[i].circular) add_pieces(i, body.edges()[i].points, pieces);
    }
    // The pieces nearest to half a turn give the best first guesses.
    std::ranges::stable_sort(pieces, std::greater(),
                             [](const Piece& piece) { return tidy(std::abs(piece.turning - pi), 0.01); });
    std::vector<Winding> windings;
    while (!pieces.empty()) {
        context.stop_if_cancelled();
        if (std::optional<Winding> winding = take_winding(pieces)) windings.push_back(std::move(*winding));
    }
    return windings;
}

}  // namespace whirlmill
