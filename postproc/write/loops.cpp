#include "postproc/write/loops.hpp"

#include <algorithm>
#include <cmath>

namespace whirlmill {
namespace {

constexpr std::size_t longest_period = 32;
constexpr std::size_t most_rounds = 9999;
constexpr std::size_t least_saving = 8;  ///< blocks; a loop costs about five of its own

Position minus(const Position& a, const Position& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

/// Whether `b` is `a`, moved by `shift`.
bool is_shifted(const Move& a, const Move& b, const Position& shift) {
    constexpr double noise = 1e-7;
    const Position off = minus(minus(b.to, a.to), shift);
    if (a.motion != b.motion || std::abs(a.feed - b.feed) > noise ||
        !(std::abs(off.x) + std::abs(off.y) + std::abs(off.z) < noise))
        return false;
    const Point3 along = in_plane(shift, a.plane);
    return !a.is_arc() || (a.plane == b.plane && norm(b.centre - a.centre - Point2{along.x, along.y}) < noise);
}

/// How many whole times the first `period` moves come.
std::size_t count_rounds(const Position& from, std::span<const Move> moves, std::size_t period) {
    const Position shift = minus(moves[period - 1].to, from);
    std::size_t end = period;
    while (end < std::min(moves.size(), most_rounds * period) && is_shifted(moves[end - period], moves[end], shift))
        ++end;
    return end / period;
}

bool has_helix(Position from, std::span<const Move> moves) {
    for (const Move& move : moves) {
        if (move.is_arc() && move.to.z != from.z) return true;
        from = move.to;
    }
    return false;
}

/// How often the moves up to `end` can be repeated before their rounding has added up to half a step.
double rounds_within_rounding(const Position& from, const Counts& at, const Position& end, const Rounder& rounder) {
    const std::array<double, 4> exact = rounder.scaled(minus(end, from));
    const Counts printed = rounder.counts(end);
    double drift = 0;
    for (std::size_t i = 0; i < 3; ++i)
        drift = std::max(drift, std::abs(static_cast<double>(printed.at(i) - at.at(i)) - exact.at(i)));
    return 1 + std::floor(0.499 / std::max(drift, 1e-9));
}

}  // namespace

Loop find_loop(const Position& from, const Counts& at, std::span<const Move> moves, const Rounder& rounder,
               bool with_helices) {
    if (!known(from)) return {};
    for (std::size_t period = 1; period <= std::min(longest_period, moves.size() / 2); ++period) {
        const std::size_t rounds = count_rounds(from, moves, period);
        if ((rounds - 1) * period < least_saving) continue;
        if (!with_helices && has_helix(from, moves.first(period))) return {rounds * period, 1};
        // A slanted path's shift is no whole number of steps, but that of several rounds together comes close to one.
        Loop best{period, 1};
        std::size_t saving = least_saving - 1;
        for (std::size_t together = 1; 2 * together <= rounds; ++together) {
            const std::size_t length = together * period;
            const std::size_t available = rounds / together;
            const auto count = static_cast<std::size_t>(std::min(
                static_cast<double>(available), rounds_within_rounding(from, at, moves[length - 1].to, rounder)));
            if ((count - 1) * length <= saving) continue;
            saving = (count - 1) * length;
            best = {length, static_cast<int>(count)};
        }
        return best;
    }
    return {};
}

}  // namespace whirlmill
