#pragma once

#include <span>
#include <string>
#include <vector>

#include "plugin/job/result.hpp"

namespace whirlmill {

/// A row whose cells are named, so that rows of different processes can share a table.
class CsvRow {
public:
    /// Text stays text: what a spreadsheet would take for a formula gets a leading apostrophe.
    void add_text(std::string_view column, std::string_view text);

    /// The column's name gets the unit.
    void add_number(std::string_view column, double value, Quantity quantity);

    [[nodiscard]] const std::vector<std::pair<std::string, std::string>>& cells() const { return cells_; }

private:
    std::vector<std::pair<std::string, std::string>> cells_;
};

/// A column for each name that any row uses, in the order in which they first appear.
[[nodiscard]] std::string csv_text(std::span<const CsvRow> rows);

/// A row for each candidate of an evaluated job.
[[nodiscard]] std::vector<CsvRow> sweep_rows(const JobResult& result);

/// Points along an insert's edge, at most 0.05 mm apart.
[[nodiscard]] std::string profile_csv(const Profile& edge);

}  // namespace whirlmill
