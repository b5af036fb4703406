#include "postproc/read/block.hpp"

#include <fmt/core.h>

#include <bit>

#include "core/text.hpp"
#include "postproc/read/controller.hpp"

namespace whirlmill {
namespace {

constexpr bool is_letter(char c) {
    return c >= 'A' && c <= 'Z';
}

/// Some characters act wherever they stand, also in a comment.
void refuse_commands(std::string_view line, Rules rules) {
    if (rules == Rules::grbl) {
        for (const char c : line) {
            if (c != '!' && c != '?' && c != '~' && static_cast<unsigned char>(c) < 0x80) continue;
            raise_alarm("Grbl takes !, ?, ~ and all but ASCII as commands, even in a comment; remove them");
        }
    } else if (is_fanuc(rules) && line.find('%') != std::string_view::npos && trim(line) != "%") {
        raise_alarm("a % ends the transfer of the program, even in a comment; remove it");
    }
}

/// The index of the last character of the comment or string that starts at `start`.
std::size_t end_of_text(std::string_view line, std::size_t start, Rules rules) {
    if (line[start] == ';') {
        if (is_fanuc(rules) && !trim(line.substr(start + 1)).empty()) {
            raise_alarm("a semicolon starts no comment on this control; put the text in brackets");
        }
        return line.size();
    }
    const std::size_t end = line.find_first_of(line[start] == '"' ? "\"" : "()", start + 1);
    if (end == std::string_view::npos || line[end] == '(') {
        raise_alarm("a comment is not closed, or holds another; give it one bracket at each end");
    }
    return end;
}

/// Siemens's `CR=5`, `TURN=2`, `DIAMON` or `FGROUP(X,Z)`.
void take_keyword(std::string_view& rest, Block& block) {
    if (take_text(rest, "CR=")) return block.add('R', {take_number(rest)});
    if (take_text(rest, "TURN=")) return block.add('P', {take_number(rest) + 1});
    std::size_t end = rest.find_first_of(" (");
    if (end != std::string_view::npos && rest[end] == '(') {
        end = rest.find(')');
        if (end == std::string_view::npos) raise_alarm("a bracket is not closed; add its ')'");
        ++end;
    }
    block.keywords.push_back(rest.substr(0, end));
    rest.remove_prefix(block.keywords.back().size());
}

/// What follows the `=` of `C=IC(360)` or `X=5`.
Word take_assigned(std::string_view& rest) {
    Word word;
    if (take_text(rest, "IC(")) word.distance = Word::Distance::incremental;
    if (take_text(rest, "AC(")) word.distance = Word::Distance::absolute;
    word.value = take_number(rest);
    if (word.distance != Word::Distance::modal && !take_text(rest, ")"))
        raise_alarm("a bracket is not closed; add its ')'");
    return word;
}

Word take_word(char letter, std::string_view& rest, Rules rules, Parameters* parameters) {
    if (parameters != nullptr) {
        const double value = parameters->take_value(rest);
        if (!known(value) && letter != 'C') raise_alarm("only the machine knows where C stands; put a number here");
        return {value};
    }
    if (rules == Rules::siemens && take_text(rest, "=")) return take_assigned(rest);
    Word word;
    word.value = take_number(rest, &word.point);
    const bool names_spindles = rules == Rules::siemens || rules == Rules::fanuc_lathe;
    if (names_spindles && (letter == 'S' || letter == 'M') && take_text(rest, "=")) {
        word.spindle = whole_number(word.value, "a spindle's number", 0, 99);
        word.value = take_number(rest, &word.point);
    }
    if (is_fanuc(rules) && word.point && std::string_view("MTNO").find(letter) != std::string_view::npos) {
        raise_alarm(fmt::format("{} takes no decimal point; remove it", letter), FaultKind::number);
    }
    return word;
}

}  // namespace

void Block::clear() {
    g_codes.clear();
    m_codes.clear();
    keywords.clear();
    unused_ = 0;
}

void Block::add(char letter, const Word& word) {
    if (letter == 'G') return g_codes.push_back(whole_number(word.value * 10, "ten times G", 0, 9999));
    if (letter == 'M') return m_codes.push_back(word);
    if (has(letter)) raise_alarm(fmt::format("this block has {} twice; keep one", letter));
    words_.at(static_cast<std::size_t>(letter - 'A')) = word;
    unused_ |= bit(letter);
}

std::optional<Word> Block::take(char letter) {
    if (!has(letter)) return std::nullopt;
    unused_ &= ~bit(letter);
    return words_.at(static_cast<std::size_t>(letter - 'A'));
}

std::optional<char> Block::left_over() const {
    if (unused_ == 0) return std::nullopt;
    return static_cast<char>('A' + std::countr_zero(unused_));
}

void strip_line(std::string_view line, Rules rules, std::string& code, std::string* comment) {
    refuse_commands(line, rules);
    const bool siemens = rules == Rules::siemens;
    const char opener = siemens ? '"' : '(';
    code.clear();
    for (std::size_t i = 0; i < line.size(); ++i) {
        const char c = line[i];
        if (c == opener || c == ';') {
            const std::size_t end = end_of_text(line, i, rules);
            if (comment != nullptr)
                comment->append(comment->empty() ? "" : " ").append(line.substr(i + 1, end - i - 1));
            i = end;
        } else if (c != ' ' && c != '\t') {
            code += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
        } else if (siemens && !code.empty() && code.back() != ' ') {
            code += ' ';
        }
    }
    if (code.ends_with(' ')) code.pop_back();
}

std::string_view after_sequence_number(std::string_view code) {
    if (code.size() < 2 || code[0] != 'N' || !is_digit(code[1])) return code;
    code.remove_prefix(std::min(code.find_first_not_of("0123456789", 1), code.size()));
    take_text(code, " ");
    return code;
}

void parse_block(std::string_view code, Rules rules, Parameters* parameters, Block& block) {
    block.clear();
    while (!code.empty()) {
        const char first = code[0];
        if (first == ' ') {
            code.remove_prefix(1);
        } else if (first == '#' && parameters != nullptr) {
            code.remove_prefix(1);
            parameters->take_assignment(code);
        } else if (!is_letter(first)) {
            raise_alarm(fmt::format("{} is not a word that can be read; {}", quoted_text(code),
                                    first == ',' ? "write a point as the decimal mark" : "correct or remove it"));
        } else if (rules == Rules::siemens && code.size() > 1 && is_letter(code[1])) {
            take_keyword(code, block);
        } else if (rules == Rules::siemens && (first == 'R' || first == 'P' || first == 'L')) {
            raise_alarm("R parameters and subprograms can't be followed; write the moves out, and a radius as CR=");
        } else {
            code.remove_prefix(1);
            block.add(first, take_word(first, code, rules, parameters));
        }
    }
    if (parameters != nullptr) parameters->end_block();
}

}  // namespace whirlmill
