#include "geometry/features/outline.hpp"

#include <algorithm>

#include "core/units.hpp"
#include "geometry/features/body.hpp"
#include "geometry/groove.hpp"

namespace whirlmill {
namespace {

using Curve = std::vector<Point2>;

constexpr double fit_tolerance = 0.3 * unit::um;
constexpr double level = 2 * unit::um;  ///< radii that differ by less are the same crest or root
constexpr double gap = 0.01;            ///< that a CAD system may leave between two faces

/// Moves the curves that continue the chain's end from `curves` onto it.
void extend(std::vector<Curve>& chain, std::vector<Curve>& curves) {
    while (!curves.empty()) {
        const Point2 end = chain.back().back();
        const auto distance = [&](const Curve& curve) {
            return std::min(norm(curve.front() - end), norm(curve.back() - end));
        };
        const auto next = std::ranges::min_element(curves, {}, distance);
        if (distance(*next) > gap) return;
        if (norm(next->back() - end) < norm(next->front() - end)) std::ranges::reverse(*next);
        next->front() = end;
        chain.push_back(*next);
        curves.erase(next);
    }
}

void reverse(std::vector<Curve>& chain) {
    std::ranges::reverse(chain);
    for (Curve& curve : chain) std::ranges::reverse(curve);
}

/// The connected curves that pass through `point`, running toward +x.
std::vector<Curve> chain_through(std::vector<Curve> curves, Point2 point) {
    const auto nearest = std::ranges::min_element(curves, {}, [&](const Curve& curve) {
        return norm(std::ranges::min(curve, {}, [&](Point2 other) { return norm(other - point); }) - point);
    });
    std::vector<Curve> chain = {*nearest};
    curves.erase(nearest);
    extend(chain, curves);
    reverse(chain);
    extend(chain, curves);
    if (chain.front().front().x > chain.back().back().x) reverse(chain);
    return chain;
}

/// Neighbours that are one line or arc become one, so that split faces leave no trace.
Profile fitted(const std::vector<Curve>& chain) {
    std::vector<Curve> joined;
    for (const Curve& curve : chain) {
        Curve both = joined.empty() ? Curve{} : joined.back();
        both.insert(both.end(), curve.begin(), curve.end());
        if (!joined.empty() && fit_profile(both, fit_tolerance, Role::flank, pi).size() == 1) {
            joined.back() = both;
        } else {
            joined.push_back(curve);
        }
    }
    Profile profile;
    for (const Curve& curve : joined) {
        for (const Segment& segment : fit_profile(curve, fit_tolerance, Role::flank, pi)) profile.push_back(segment);
    }
    return profile;
}

/// An arc that noise has bent just past level or radial is straightened as far as that takes.
Profile without_overshoot(Profile profile) {
    for (Segment& segment : profile) {
        const Point2 chord = segment.to - segment.from;
        const double room = 2 * std::abs(std::remainder(std::atan2(chord.y, chord.x), pi / 2));
        const double excess = std::abs(segment.sweep) - room;
        if (excess > 0 && excess * norm(chord) / 8 < level) segment.sweep = std::copysign(room, segment.sweep);
    }
    return profile;
}

/// With crest, root and radial walls made exact.
Profile squared_up(Profile groove, double crest) {
    const auto lowest = std::ranges::min_element(groove, {}, [](const Segment& segment) { return segment.to.y; });
    const double root = tidy(lowest->to.y, 5e-5);
    lowest->to.y = root;
    groove.front().from.y = groove.back().to.y = crest;
    for (std::size_t i = 0; i < groove.size(); ++i) {
        Segment& segment = groove[i];
        if (i > 0) segment.from = groove[i - 1].to;
        if (segment.to.y < root + fit_tolerance) segment.to.y = root;
        if (std::abs(segment.to.x - segment.from.x) < fit_tolerance) segment.to.x = segment.from.x;
    }
    std::erase_if(groove, [](const Segment& segment) { return segment.from == segment.to; });
    return without_overshoot(groove);
}

double width_at(const Profile& groove, double radius) {
    Profile below = split_at_radius(groove, radius);
    std::erase_if(below, [=](const Segment& segment) { return segment.point(0.5).y >= radius; });
    return below.empty() ? 0 : below.back().to.x - below.front().from.x;
}

}  // namespace

std::optional<Profile> groove_at(std::vector<Curve> curves, Point2 point) {
    if (curves.empty()) return std::nullopt;
    const Profile outline = with_roles_by_slope(without_overshoot(fitted(chain_through(std::move(curves), point))));
    // The crest is the nearest top, since a shoulder may stand in the same section.
    const auto is_top = [&](auto segment) {
        const auto next = std::next(segment);
        return next != outline.end() && segment->to.y > point.y - gap && segment->to.y > segment->from.y - level &&
               next->to.y < next->from.y - level;
    };
    for (auto top = outline.begin(); top != outline.end(); ++top) {
        if (!is_top(top)) continue;
        const double crest = tidy(top->to.y, 5e-5);
        const auto last = std::find_if(std::next(top), outline.end(),
                                       [&](const Segment& segment) { return segment.to.y > crest - level; });
        if (last == outline.end() || last->to.y > crest + level) continue;
        if (point.x > top->to.x - gap && point.x < last->to.x + gap)
            return squared_up({std::next(top), std::next(last)}, crest);
    }
    return std::nullopt;
}

void set_groove(Thread& thread, const Profile& groove) {
    thread.groove = centred(groove);
    thread.major_diameter = 2 * groove.front().from.y;
    thread.root_diameter = 2 * std::ranges::min(groove, {}, [](const Segment& segment) { return segment.to.y; }).to.y;
    thread.pitch_diameter = thread.major_diameter - thread.depth();
    double straight_height = 0;
    for (const Segment& segment : groove) {
        if (!segment.is_arc() && segment.role == Role::flank)
            straight_height += std::abs(segment.to.y - segment.from.y);
    }
    if (straight_height < thread.depth() / 2) return;
    // Beside straight flanks, arcs are fillets, and the pitch diameter is where ridge and groove are equally wide.
    for (Segment& segment : thread.groove) {
        if (segment.is_arc()) segment.role = Role::root;
    }
    const auto radius = [&](double share) { return thread.root_diameter / 2 + (0.25 + share / 2) * thread.depth(); };
    const auto excess = [&](double share) { return width_at(groove, radius(share)) - thread.pitch / 2; };
    if (excess(0) < -level && excess(1) > level) thread.pitch_diameter = tidy(2 * radius(bisect(excess)), 1e-4);
}

}  // namespace whirlmill
