#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/interval.hpp"
#include "machines/measures.hpp"

namespace whirlmill {

struct Node;

/// What a measured model of whirling may depend on. The first four are fixed by the thread and the ring.
enum class Factor {
    pitch,
    major_diameter,
    ring_ratio,
    cutters,
    tool_speed,
    work_speed,
    feed_per_tooth,
    cutting_speed,
    pitch_line_speed
};

struct FactorInfo {
    std::string_view name;
    Quantity quantity;
};

inline constexpr std::size_t factor_count = 9;
inline constexpr std::size_t setup_factor_count = 4;

/// What a measured model may predict.
inline constexpr std::array accuracy_measures = {Measure::pitch_deviation, Measure::pitch_diameter_deviation,
                                                 Measure::roughness_across, Measure::roughness_along};

/// In the order of Factor.
[[nodiscard]] std::span<const FactorInfo> factor_table();

/// A value for each Factor, in inner units.
using Factors = std::array<double, factor_count>;

/// A fit of measured accuracy or roughness: a sum of products of powers of the factors, or of their logarithms.
struct AccuracyModel {
    struct Power {
        std::size_t factor;
        bool logarithm;
        double exponent;
    };
    struct Term {
        double coefficient;  ///< µm, with the factors in their usual units
        std::vector<Power> powers;
    };

    Measure predicts;
    std::vector<Term> terms;
    bool coded = false;  ///< each factor runs from -1 to 1 over its valid range, as in a two-level design
    double least = 0;    ///< the best value that was measured
    std::string form;    ///< of the threads that were measured; empty for any
    std::array<Interval, factor_count> valid;
    std::string source;

    /// In mm.
    [[nodiscard]] double at(const Factors& factors) const;

    /// How far the first `count` factors lie outside the valid range, as a sum of logarithms; 0 within it.
    [[nodiscard]] double distance(const Factors& factors, std::size_t count = factor_count) const;
};

/// As a file writes a term of plain factors: "constant", "pitch * work_speed".
[[nodiscard]] std::string name_of(const AccuracyModel::Term& term);

[[nodiscard]] AccuracyModel read_accuracy_model(const Node& node);

}  // namespace whirlmill
