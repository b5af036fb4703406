#include "core/table.hpp"

#include <cstdint>

// Any bytes are either a table or get an InputError.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace whirlmill;
    try {
        const Table table(std::string(data, data + size), "fuzz.csv");
        std::vector<std::string_view> names;
        for (const Table::Column& column : table.columns()) names.emplace_back(column.name);
        std::ignore = table.as_list(names);
        std::ignore = table.numbers(names.back(), Quantity::force);
    } catch (const InputError&) {
    }
    return 0;
}
