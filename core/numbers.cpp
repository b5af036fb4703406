#include "core/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"

namespace whirlmill {

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const char* last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, value);
    if (error != std::errc() || end != last || !std::isfinite(value)) return std::nullopt;
    return value;
}

double parse_typed_number(std::string_view text) {
    std::string plain = replace_all(trim(text), "−", "-");
    if (const std::size_t comma = plain.find(','); comma != std::string::npos) {
        const std::size_t first_digit = plain.find_first_not_of("+-");
        const bool groups_thousands =
            plain.size() - comma == 4 && comma > first_digit && comma - first_digit <= 3 && plain[first_digit] != '0';
        plain[comma] = '.';
        if (groups_thousands && parse_number(plain)) {
            throw InputError(
                fmt::format("the comma in {} could be a decimal mark or separate thousands; write {} or {}",
                            quoted_text(text), plain, replace_all(plain, ".", "")));
        }
    }
    if (const std::optional<double> value = parse_number(plain)) return *value;
    throw InputError(fmt::format("{} is not a number; write one such as 1200 or 0.5", quoted_text(text)));
}

std::string decimal(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (text.find('.') != std::string::npos) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.') text.pop_back();
    }
    return text == "-0" ? "0" : text;
}

std::string significant(double value, int digits) {
    if (value == 0 || !std::isfinite(value)) return decimal(value, 0);
    const int whole_digits = static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
    return decimal(value, std::clamp(digits - whole_digits, 0, 24));
}

double round_significant(double value, int digits) {
    return parse_number(significant(value, digits)).value_or(value);
}

}  // namespace whirlmill
