#include "machines/accuracy_model.hpp"

#include <fmt/core.h>

#include "core/fields.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"

namespace whirlmill {
namespace {

constexpr std::array<FactorInfo, factor_count> factors_known = {{
    {"pitch", Quantity::length},
    {"major_diameter", Quantity::length},
    {"ring_ratio", Quantity::number},  // k_d, the tips' diameter over the thread's
    {"cutters", Quantity::number},
    {"tool_speed", Quantity::rotation_speed},
    {"work_speed", Quantity::rotation_speed},
    {"feed_per_tooth", Quantity::length},
    {"cutting_speed", Quantity::cutting_speed},
    {"pitch_line_speed", Quantity::cutting_speed},  // of the edge, a quarter of the pitch above its tip
}};

Words factor_names() {
    Words names;
    for (const FactorInfo& factor : factors_known) names.push_back(factor.name);
    return names;
}

/// "pitch", "cutting_speed^-1" or "ln(feed_per_tooth)^2".
AccuracyModel::Power read_power(std::string_view text, const Location& location) {
    const std::size_t caret = text.find('^');
    const std::optional<double> exponent =
        caret == std::string_view::npos ? 1 : parse_number(trim(text.substr(caret + 1)));
    if (!exponent)
        throw InputError(location,
                         fmt::format("{} has no number after its '^'; write it as in pitch^2", quoted_text(text)));
    std::string_view name = trim(text.substr(0, caret));
    const bool logarithm = name.starts_with("ln(") && name.ends_with(')');
    if (logarithm) name = name.substr(3, name.size() - 4);
    return {read_word({Node::Kind::scalar, location, std::string(name), {}, "a factor"}, factor_names()), logarithm,
            *exponent};
}

AccuracyModel::Term read_term(const Node& entry, const AccuracyModel& model) {
    AccuracyModel::Term term{read_number(entry, Quantity::number), {}};
    if (same_ignoring_case(entry.key, "constant")) return term;
    for (const std::string_view text : split(entry.key, '*')) {
        const AccuracyModel::Power power = read_power(text, entry.key_location());
        const double span = model.valid.at(power.factor).span();
        if (model.coded && (span == 0 || span == infinity)) {
            refuse(entry,
                   fmt::format("a coded model needs the two levels of {}; give them as min and max under 'valid'",
                               factors_known.at(power.factor).name));
        }
        const bool whole = power.exponent >= 0 && power.exponent == std::floor(power.exponent);
        if ((model.coded && power.logarithm) || ((model.coded || power.logarithm) && !whole)) {
            refuse(entry, "a coded factor or a logarithm may be negative; raise it to a whole power only");
        }
        term.powers.push_back(power);
    }
    return term;
}

}  // namespace

std::span<const FactorInfo> factor_table() {
    return factors_known;
}

double AccuracyModel::at(const Factors& factors) const {
    double sum = 0;
    for (const Term& term : terms) {
        double product = term.coefficient;
        for (const Power& power : term.powers) {
            const Interval levels = valid.at(power.factor);
            const double value =
                coded ? 2 * (factors.at(power.factor) - levels.min) / levels.span() - 1
                      : factors.at(power.factor) / usual_unit(factors_known.at(power.factor).quantity).size;
            product *= std::pow(power.logarithm ? std::log(value) : value, power.exponent);
        }
        sum += product;
    }
    return sum * unit::um;
}

double AccuracyModel::distance(const Factors& factors, std::size_t count) const {
    // Ranges are published to two or three digits.
    constexpr double rounding = 0.005;
    double sum = 0;
    for (std::size_t i = 0; i < count; ++i) {
        sum += std::max(0.0, std::abs(std::log(valid.at(i).clamp(factors.at(i)) / factors.at(i))) - rounding);
    }
    return sum;
}

std::string name_of(const AccuracyModel::Term& term) {
    std::vector<std::string> names;
    for (const AccuracyModel::Power& power : term.powers) names.emplace_back(factors_known.at(power.factor).name);
    return names.empty() ? "constant" : join(names, " * ");
}

AccuracyModel read_accuracy_model(const Node& node) {
    const Fields fields(node, "an accuracy model", {"predicts", "terms", "coded", "least", "form", "valid", "source"});
    Words names;
    for (const Measure measure : accuracy_measures) names.push_back(info(measure).name);

    AccuracyModel model{accuracy_measures.at(read_word(fields.need("predicts"), names))};
    model.coded = fields.flag("coded", false);
    model.least = fields.non_negative("least", Quantity::fine_length, 0);
    model.form = lower(fields.text("form", ""));
    model.source = fields.text("source", "not stated");
    const Fields valid(fields.need("valid"), "the valid range", factor_names());
    for (std::size_t i = 0; i < factor_count; ++i) {
        const Node* range = valid.find(factors_known.at(i).name);
        if (range == nullptr) continue;
        if (range->is_map()) {
            model.valid.at(i) = read_interval(*range, factors_known.at(i).quantity);
        } else {
            const double only = read_positive(*range, factors_known.at(i).quantity);
            model.valid.at(i) = {only, only};
        }
    }
    const Node& terms = fields.need("terms");
    if (!terms.is_map() || terms.children.empty())
        refuse(terms, "terms must be a map; write it as in {constant: 1.5, pitch: 0.1}");
    for (const Node& entry : terms.children) model.terms.push_back(read_term(entry, model));
    return model;
}

}  // namespace whirlmill
