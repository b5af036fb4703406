#pragma once

#include <string>
#include <string_view>
#include <vector>

// Small operations on UTF-8 text. Letter case means ASCII's, whatever the locale.
namespace whirlmill {

[[nodiscard]] constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

[[nodiscard]] std::string lower(std::string_view text);
[[nodiscard]] std::string upper(std::string_view text);
[[nodiscard]] bool same_ignoring_case(std::string_view a, std::string_view b);

/// Without the spaces, tabs, line ends and no-break spaces at either end.
[[nodiscard]] std::string_view trim(std::string_view text);

[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
[[nodiscard]] std::string join(const std::vector<std::string>& parts, std::string_view separator);
[[nodiscard]] std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Appends the text, unless it is empty or the list has it already.
void add_once(std::vector<std::string>& list, std::string_view text);

/// With each control character as a space, so that it can't break a line or steer a terminal.
[[nodiscard]] std::string one_line(std::string_view text);

/// The start of a text: at most `bytes` long, and not cut within a character.
[[nodiscard]] std::string_view shortened(std::string_view text, std::size_t bytes);

/// A user's text for a message: on one line, shortened, and in quotes.
[[nodiscard]] std::string quoted_text(std::string_view text);

/// The remedy for an unknown word: "did you mean 'pitch'?", or else "use one of a, b, c".
[[nodiscard]] std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);

}  // namespace whirlmill
