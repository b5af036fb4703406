#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers as text. Nothing here depends on the locale.
namespace whirlmill {

/// A finite decimal number with a point, an optional sign and an optional exponent, and nothing else.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// A number as people type it, with a point or a decimal comma. Throws an InputError without a place if it is
/// none, or if it could mean two things, as "1,500" does.
[[nodiscard]] double parse_typed_number(std::string_view text);

/// At most `decimals` decimals, with no trailing zeros, exponent or negative zero.
[[nodiscard]] std::string decimal(double value, int decimals);

/// As `decimal`, with `digits` significant digits. Digits before the point are all kept.
[[nodiscard]] std::string significant(double value, int digits);

/// The number that `significant` prints.
[[nodiscard]] double round_significant(double value, int digits);

}  // namespace whirlmill
