#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "machines/control.hpp"
#include "postproc/read/expression.hpp"

// One line of an ISO program, taken apart.
namespace whirlmill {

/// Fanuc and its kin, on which a number without a point counts the smallest steps.
[[nodiscard]] constexpr bool is_fanuc(Rules rules) {
    return rules == Rules::fanuc || rules == Rules::haas || rules == Rules::fanuc_lathe;
}

struct Word {
    enum class Distance : std::uint8_t { modal, incremental, absolute };

    double value = 0;
    int spindle = 0;     ///< the 3 of `S3=500`
    bool point = false;  ///< it was written with a decimal point
    Distance distance = Distance::modal;
};

class Block {
public:
    std::vector<int> g_codes;  ///< in tenths: 911 for G91.1
    std::vector<Word> m_codes;
    std::vector<std::string_view> keywords;  ///< Siemens's, with their arguments: "FGROUP(X,Z)"

    void clear();
    void add(char letter, const Word& word);
    [[nodiscard]] bool has(char letter) const { return (unused_ & bit(letter)) != 0; }

    /// A word can be taken once. Any that is left over at the end has not been understood.
    std::optional<Word> take(char letter);
    [[nodiscard]] std::optional<char> left_over() const;

private:
    static constexpr std::uint32_t bit(char letter) { return 1U << static_cast<unsigned>(letter - 'A'); }

    std::array<Word, 26> words_;
    std::uint32_t unused_ = 0;
};

/// A line in upper case without its comments, which go to `comment` unless that is null. Only Siemens keeps its spaces.
void strip_line(std::string_view line, Rules rules, std::string& code, std::string* comment = nullptr);

/// What follows a stripped line's sequence number.
[[nodiscard]] std::string_view after_sequence_number(std::string_view code);

/// Reads a stripped line. The block's keywords refer to `code`. Only LinuxCNC has `parameters`.
void parse_block(std::string_view code, Rules rules, Parameters* parameters, Block& block);

}  // namespace whirlmill
