#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "planner/calibration/calibration.hpp"

namespace whirlmill {
namespace {

constexpr double significance = 0.05;
constexpr std::size_t least_freedom = 3;  ///< left for the scatter, or the interactions are left out

using Term = AccuracyModel::Term;

/// A coded model with no terms, whose valid range holds each factor's one or two levels.
AccuracyModel levels_of(const std::vector<FactorialRun>& runs) {
    AccuracyModel model{};
    model.coded = true;
    for (std::size_t factor = 0; factor < factor_count; ++factor) {
        std::set<std::optional<double>> levels;
        for (const FactorialRun& run : runs) levels.insert(run.factors.at(factor));
        const std::string_view name = factor_table()[factor].name;
        if (levels.size() > 1 && !*levels.begin())
            throw InputError(fmt::format("only some tests give {}; give it in all or in none", name));
        if (levels.size() > 2)
            throw InputError(fmt::format(
                "{} has {} levels, and this fit takes two; keep the lowest and the highest, or leave it out", name,
                levels.size()));
        if (*levels.begin()) model.valid.at(factor) = {**levels.begin(), **levels.rbegin()};
    }
    return model;
}

std::vector<Term> candidate_terms(const AccuracyModel& model, std::size_t run_count) {
    std::vector<Term> terms = {{}};
    for (std::size_t factor = 0; factor < factor_count; ++factor) {
        const double span = model.valid.at(factor).span();
        if (span > 0 && span < infinity) terms.push_back({0, {{factor, false, 1}}});
    }
    const std::size_t mains = terms.size();
    if (mains == 1) throw InputError("no factor changes between these tests; give each of them at two levels");
    if (run_count < mains + (mains - 1) * (mains - 2) / 2 + least_freedom) return terms;
    for (std::size_t a = 1; a < mains; ++a) {
        for (std::size_t b = a + 1; b < mains; ++b)
            terms.push_back({0, {terms[a].powers.front(), terms[b].powers.front()}});
    }
    return terms;
}

std::pair<Observations, Regression> fit_terms(const AccuracyModel& model, const std::vector<FactorialRun>& runs) {
    Observations observations;
    for (const FactorialRun& run : runs) {
        Observation& row =
            observations.emplace_back(Observation{{}, run.measured[model.predicts], 1, observations.size()});
        for (const Term& term : model.terms) {
            double& coded = row.terms.emplace_back(1);
            for (const AccuracyModel::Power& power : term.powers)
                coded *= run.factors.at(power.factor) == model.valid.at(power.factor).max ? 1 : -1;
        }
    }
    std::vector<std::string> names;
    for (const Term& term : model.terms) names.push_back(name_of(term));
    return {observations, regress(observations, names, "add the runs that the design lacks")};
}

void fit_measure(AccuracyModel model, const std::vector<FactorialRun>& runs, Calibration& calibration) {
    const Regression full = fit_terms(model, runs).second;
    std::vector<Effect> effects;
    std::vector<Term> kept = {model.terms.front()};
    for (std::size_t i = 1; i < model.terms.size(); ++i) {
        // Readings with no scatter at all still have their last digit.
        const double t = full.values[i] / std::max(full.errors[i], 1e-9 * full.values.front());
        const double chance = chance_beyond(t, full.freedom);
        effects.push_back({name_of(model.terms[i]), full.values[i] / unit::um, t * t, chance, chance < significance});
        if (effects.back().kept) kept.push_back(model.terms[i]);
    }
    model.terms = kept;
    const auto [observations, reduced] = fit_terms(model, runs);
    const std::string subject(info(model.predicts).name);
    Fit& fit = calibration.fits.emplace_back(subject, reduced);
    fit.effects = effects;
    fit.comparisons = {comparison_by_test(subject, Quantity::fine_length, observations, reduced.values)};
    for (std::size_t i = 0; i < model.terms.size(); ++i) {
        model.terms[i].coefficient = reduced.values[i] / unit::um;
        fit.estimates.push_back(
            {name_of(model.terms[i]), Quantity::fine_length, reduced.values[i], reduced.half_width(i)});
    }
    model.least = std::ranges::min(observations, {}, &Observation::value).value;
    calibration.accuracy.push_back(std::move(model));
}

}  // namespace

Calibration fit_accuracy(const std::vector<FactorialRun>& runs) {
    AccuracyModel model = levels_of(runs);
    model.terms = candidate_terms(model, runs.size());
    Calibration calibration;
    for (const Measure measure : accuracy_measures) {
        const auto count =
            std::ranges::count_if(runs, [&](const FactorialRun& run) { return run.measured.has(measure); });
        if (count == 0) continue;
        if (count < std::ssize(runs))
            throw InputError(fmt::format("only some tests give {}; give it in all or in none", info(measure).name));
        model.predicts = measure;
        fit_measure(model, runs, calibration);
    }
    if (calibration.fits.empty())
        throw InputError(
            "these tests have no measurements; give pitch_deviation, pitch_diameter_deviation, roughness_across or "
            "roughness_along");
    return calibration;
}

}  // namespace whirlmill
