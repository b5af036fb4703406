#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The lines and numbers of a table's text.
namespace whirlmill {

/// The cells of a line, trimmed and without their quotes or the empty ones at its end. A space as the separator stands
/// for any run of spaces.
void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells);

/// The separator that the lines of numbers use: a tab, semicolon, bar, comma or space.
[[nodiscard]] char find_separator(const std::vector<std::string_view>& lines);

/// The decimal mark that a cell proves: '.' or ','. It is 0 if the cell has none, and '?' if its comma could be either,
/// as in "1,500".
[[nodiscard]] char decimal_mark_of(std::string_view cell);

/// The cell's number. Groups of three digits may be set apart by the other mark, a space or an apostrophe.
[[nodiscard]] std::optional<double> cell_number(std::string_view cell, char decimal_mark);

}  // namespace whirlmill
