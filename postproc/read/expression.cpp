#include "postproc/read/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/text.hpp"
#include "postproc/read/controller.hpp"

namespace whirlmill {
namespace {

constexpr int argument_count = 30;
constexpr int last_user_parameter = 5000;
constexpr std::string_view place_of_c = "5425";
constexpr double equal_within = 1e-4;  ///< as in LinuxCNC's EQ and NE

struct Operator {
    std::string_view text;
    int rank;
    double (*apply)(double, double);
};

constexpr double truth(bool value) {
    return value ? 1 : 0;
}

constexpr std::array<Operator, 15> operators = {{
    {"**", 5, [](double a, double b) { return std::pow(a, b); }},
    {"*", 4, [](double a, double b) { return a * b; }},
    {"/", 4, [](double a, double b) { return a / b; }},
    {"MOD", 4, [](double a, double b) { return std::fmod(a, b) + (std::fmod(a, b) < 0 ? std::abs(b) : 0); }},
    {"+", 3, [](double a, double b) { return a + b; }},
    {"-", 3, [](double a, double b) { return a - b; }},
    {"EQ", 2, [](double a, double b) { return truth(std::abs(a - b) < equal_within); }},
    {"NE", 2, [](double a, double b) { return truth(std::abs(a - b) >= equal_within); }},
    {"GT", 2, [](double a, double b) { return truth(a > b); }},
    {"GE", 2, [](double a, double b) { return truth(a >= b); }},
    {"LT", 2, [](double a, double b) { return truth(a < b); }},
    {"LE", 2, [](double a, double b) { return truth(a <= b); }},
    {"AND", 1, [](double a, double b) { return truth(a != 0 && b != 0); }},
    {"OR", 1, [](double a, double b) { return truth(a != 0 || b != 0); }},
    {"XOR", 1, [](double a, double b) { return truth((a != 0) != (b != 0)); }},
}};

struct Function {
    std::string_view name;
    double (*apply)(double);
};

constexpr std::array<Function, 12> functions = {{
    {"ABS", [](double a) { return std::abs(a); }},
    {"ACOS", [](double a) { return std::acos(a) / unit::degree; }},
    {"ASIN", [](double a) { return std::asin(a) / unit::degree; }},
    {"COS", [](double a) { return std::cos(a * unit::degree); }},
    {"EXP", [](double a) { return std::exp(a); }},
    {"FIX", [](double a) { return std::floor(a); }},
    {"FUP", [](double a) { return std::ceil(a); }},
    {"LN", [](double a) { return std::log(a); }},
    {"ROUND", [](double a) { return std::round(a); }},
    {"SIN", [](double a) { return std::sin(a * unit::degree); }},
    {"SQRT", [](double a) { return std::sqrt(a); }},
    {"TAN", [](double a) { return std::tan(a * unit::degree); }},
}};

[[noreturn]] void expected(std::string_view what, std::string_view rest) {
    raise_alarm(fmt::format("{} is missing {}; correct the block", what,
                            rest.empty() ? "at the end" : "before " + quoted_text(rest)));
}

double finite(double value) {
    if (!std::isfinite(value)) raise_alarm("this expression has no value that is known here; correct it");
    return value;
}

}  // namespace

bool take_text(std::string_view& rest, std::string_view prefix) {
    if (!rest.starts_with(prefix)) return false;
    rest.remove_prefix(prefix.size());
    return true;
}

double take_number(std::string_view& rest, bool* has_point) {
    const bool negative = take_text(rest, "-");
    if (!negative) take_text(rest, "+");
    if (rest.empty() || !(is_digit(rest[0]) || rest[0] == '.')) expected("a number", rest);
    double value = 0;
    const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value, std::chars_format::fixed);
    if (error != std::errc() || value > 1e12) expected("a usable number", rest);
    if (has_point != nullptr) *has_point = std::find(rest.data(), end, '.') != end;
    rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
    return negative ? -value : value;
}

double Parameters::take_value(std::string_view& rest) {
    constexpr int depth_limit = 100;
    if (++depth_ > depth_limit) raise_alarm("this expression is nested too deeply; split it");
    const double value = take_operand(rest);
    --depth_;
    return value;
}

double Parameters::take_operand(std::string_view& rest) {
    if (take_text(rest, "-")) return -take_value(rest);
    if (take_text(rest, "+")) return take_value(rest);
    if (take_text(rest, "#")) return value_of(take_name(rest));
    if (rest.starts_with('[')) return take_bracket(rest);
    if (!rest.empty() && rest[0] >= 'A' && rest[0] <= 'Z') return take_function(rest);
    return take_number(rest);
}

double Parameters::take_function(std::string_view& rest) {
    if (take_text(rest, "EXISTS[#")) {
        const std::string name = take_name(rest);
        if (!take_text(rest, "]")) expected("']'", rest);
        const bool exists = scope_of(name).contains(name);
        return exists || !name.starts_with("<_") ? truth(exists) : value_of(name);
    }
    if (take_text(rest, "ATAN")) {
        const double y = take_bracket(rest);
        if (!take_text(rest, "/")) expected("'/'", rest);
        return finite(std::atan2(y, take_bracket(rest)) / unit::degree);
    }
    for (const Function& function : functions) {
        if (take_text(rest, function.name)) return finite(function.apply(take_bracket(rest)));
    }
    expected("a number", rest);
}

double Parameters::take_bracket(std::string_view& rest) {
    if (!take_text(rest, "[")) expected("'['", rest);
    const double value = take_operations(rest, 1);
    if (!take_text(rest, "]")) expected("']'", rest);
    return value;
}

double Parameters::take_operations(std::string_view& rest, int least_rank) {
    double value = take_value(rest);
    while (true) {
        const auto* next = std::ranges::find_if(operators, [&](const Operator& o) { return rest.starts_with(o.text); });
        if (next == operators.end() || next->rank < least_rank) return value;
        rest.remove_prefix(next->text.size());
        const double other = finite(take_operations(rest, next->rank + 1));
        if (known(value) || next->text != "MOD") value = finite(next->apply(finite(value), other));
    }
}

std::string Parameters::take_name(std::string_view& rest) {
    if (!rest.starts_with('<')) return std::to_string(whole_number(take_value(rest), "a parameter's number", 1, 5601));
    const std::size_t end = rest.find('>');
    if (end == std::string_view::npos) expected("'>'", "");
    std::string name(rest.substr(0, end + 1));
    rest.remove_prefix(end + 1);
    return name;
}

Parameters::Values& Parameters::scope_of(const std::string& name) {
    const bool local = name.starts_with('<') ? !name.starts_with("<_") : std::stoi(name) <= argument_count;
    return local ? locals_.back() : globals_;
}

double Parameters::value_of(const std::string& name) {
    const Values& scope = scope_of(name);
    if (const auto found = scope.find(name); found != scope.end()) return found->second;
    if (name == place_of_c) return unknown;
    if (!name.starts_with('<') && std::stoi(name) <= argument_count) return 0;
    raise_alarm(
        fmt::format("the program has not set #{}, so only the machine knows its value; put a number in its place",
                    one_line(lower(name))));
}

void Parameters::take_assignment(std::string_view& rest) {
    std::string name = take_name(rest);
    if (!take_text(rest, "=")) expected("'='", rest);
    if (!name.starts_with('<') && std::stoi(name) > last_user_parameter) {
        raise_alarm(fmt::format("setting #{} changes the machine itself, which can't be followed; remove it", name));
    }
    assigned_.emplace_back(std::move(name), finite(take_value(rest)));
}

void Parameters::end_block() {
    for (const auto& [name, value] : assigned_) set(name, value);
    assigned_.clear();
}

void Parameters::set(const std::string& name, double value) {
    scope_of(name)[name] = value;
}

void Parameters::enter(const std::vector<double>& arguments) {
    if (arguments.size() > argument_count) raise_alarm("this call has too many arguments; give at most 30");
    locals_.emplace_back();
    for (std::size_t i = 0; i < arguments.size(); ++i) set(std::to_string(i + 1), finite(arguments[i]));
}

void Parameters::leave() {
    locals_.pop_back();
}

}  // namespace whirlmill
