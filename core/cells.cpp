#include "core/cells.hpp"

#include <algorithm>

#include "core/numbers.hpp"
#include "core/text.hpp"

namespace whirlmill {

void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
    cells.clear();
    for (std::size_t start = 0; start <= line.size();) {
        const std::size_t first = std::min(line.size(), line.find_first_not_of(' ', start));
        const std::size_t quote_end = first < line.size() && line[first] == '"' ? line.find('"', first + 1) : first;
        const std::size_t end = std::min(line.size(), line.find(separator, quote_end));
        std::string_view cell = trim(line.substr(first, end - first));
        if (cell.size() > 1 && cell.front() == '"' && cell.back() == '"') cell = trim(cell.substr(1, cell.size() - 2));
        cells.push_back(cell);
        start = end + 1;
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

char find_separator(const std::vector<std::string_view>& lines) {
    constexpr std::size_t lines_judged = 200;
    std::vector<std::string_view> cells;
    char best = ',';
    std::ptrdiff_t most = 0;
    for (const char separator : {'\t', ';', '|', ',', ' '}) {
        std::ptrdiff_t whole_rows = 0;
        for (std::size_t i = 0; i < std::min(lines.size(), lines_judged); ++i) {
            split_cells(lines[i], separator, cells);
            const auto is_number = [](std::string_view cell) {
                return cell_number(cell, '.') || cell_number(cell, ',');
            };
            whole_rows += std::count_if(cells.begin(), cells.end(), is_number) >= 2 ? 1 : 0;
        }
        // A decimal comma splits a line into numbers too, so an earlier separator wins a tie.
        if (whole_rows > most + most / 2) {
            best = separator;
            most = whole_rows;
        }
    }
    return best;
}

char decimal_mark_of(std::string_view cell) {
    if (cell.find_first_of(".,") == std::string_view::npos) return 0;
    const bool with_point = cell_number(cell, '.').has_value();
    const bool with_comma = cell_number(cell, ',').has_value();
    if (with_point && with_comma) return cell.find(',') != std::string_view::npos ? '?' : '\0';
    return with_point ? '.' : (with_comma ? ',' : '\0');
}

std::optional<double> cell_number(std::string_view cell, char decimal_mark) {
    if (decimal_mark == '.') {
        if (const std::optional<double> plain = parse_number(cell)) return plain;
    }
    if (cell.size() > 64) return std::nullopt;
    std::string text = replace_all(replace_all(replace_all(cell, "−", "-"), "\u00a0", " "), "\u202f", " ");
    const std::size_t first_digit = text.find_first_not_of("+-");
    for (std::size_t end = std::min(text.size(), text.find(decimal_mark)); end > 4 && end - 4 > first_digit; end -= 4) {
        if (std::string_view(".,' ").find(text[end - 4]) == std::string_view::npos || text[first_digit] == '0') break;
        const std::size_t before = end - 4 - first_digit;
        if (before > 3 && is_digit(text[end - 8])) break;
        text.erase(end - 4, 1);
    }
    if (decimal_mark == ',' && text.find('.') != std::string::npos) return std::nullopt;
    std::replace(text.begin(), text.end(), decimal_mark, '.');
    return parse_number(text);
}

}  // namespace whirlmill
