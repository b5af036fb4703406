#include "postproc/read/flow.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/text.hpp"

namespace whirlmill {

bool Flow::next(Block& block) {
    const Rules rules = controller_.rules;
    const bool translating = controller_.purpose == Purpose::translate;
    while (controller_.next_line()) {
        std::string comment;
        strip_line(controller_.tape.text(), rules, stripped_, translating ? &comment : nullptr);
        if (!trim(comment).empty()) controller_.event(Event::Kind::comment, 0, std::move(comment));
        std::string_view code = stripped_;
        if (code.empty()) continue;
        if (code.starts_with('%') && rules != Rules::grbl) {
            if (std::exchange(started_, true)) return false;
            continue;
        }
        started_ = true;
        if (take_text(code, "/")) {
            if (translating) raise_alarm("whether this block runs depends on a switch; remove the slash, or the block");
            controller_.warn("blocks after a slash are checked as if they ran");
        }
        code = steer(after_sequence_number(code));
        if (code.empty() || controller_.is_passive(code)) continue;
        parse_block(code, rules, rules == Rules::linuxcnc ? &parameters_ : nullptr, block);
        return true;
    }
    raise_alarm("the program stops without its end, and may have been cut short; end it with M30");
}

std::string_view Flow::steer(std::string_view code) {
    const Rules rules = controller_.rules;
    if (rules == Rules::siemens) return steer_siemens(code);
    if (!code.starts_with('O') || rules == Rules::grbl) return code;
    if (rules == Rules::linuxcnc) {
        owords_.follow(code);
        return {};
    }
    code.remove_prefix(1);
    take_number(code);
    return code;
}

std::string_view Flow::steer_siemens(std::string_view code) {
    Tape& tape = controller_.tape;
    if (const std::size_t colon = code.find(':');
        colon != std::string_view::npos && colon < code.find_first_of(" =(")) {
        labels_[std::string(code.substr(0, colon))] = tape.line();
        return trim(code.substr(colon + 1));
    }
    if (!take_text(code, "REPEAT ")) return code;
    std::vector<std::string_view> words = split(code, ' ');
    int repeats = 1;
    if (take_text(words.back(), "P=")) {
        repeats = whole_number(take_number(words.back()), "P", 1, 9999);
        words.pop_back();
    }
    const auto line_of = [&](std::size_t i) {
        const auto found = i < words.size() ? labels_.find(words[i]) : labels_.end();
        return found != labels_.end() ? found->second : 0;
    };
    if (line_of(0) == 0 || words.size() > 2 || (words.size() == 2 && line_of(1) != tape.line() - 1)) {
        raise_alarm("only the blocks just before a REPEAT can be followed; put its end label on the line above");
    }
    tape.repeat_from(line_of(0) - 1, repeats);
    return {};
}

void Flow::index_subprograms() {
    Tape& tape = controller_.tape;
    const int here = tape.line();
    std::string stripped;
    for (tape.resume_after(0); tape.advance();) {
        strip_line(tape.text(), controller_.rules, stripped);
        if (stripped.size() < 2 || (stripped[0] != 'O' && stripped[0] != 'N') || !is_digit(stripped[1])) continue;
        std::string_view rest = std::string_view(stripped).substr(1);
        labels_.emplace(fmt::format("{}{}", stripped[0], whole_number(take_number(rest), "the number", 0, 99'999'999)),
                        tape.line());
    }
    tape.resume_after(here);
}

void Flow::call(char letter, int number, int count) {
    constexpr std::size_t depth_limit = 10;
    if (labels_.empty()) index_subprograms();
    const std::string label = fmt::format("{}{}", letter, number);
    const auto found = labels_.find(label);
    if (found == labels_.end())
        raise_alarm(fmt::format("{} is not in this file; paste it in after the program's end", label));
    if (calls_.size() >= depth_limit)
        raise_alarm("subprograms call each other too deeply; look for one that calls itself");
    calls_.push_back({controller_.tape.line(), found->second, count - 1});
    controller_.tape.resume_after(found->second - 1);
}

void Flow::come_back() {
    if (calls_.empty()) raise_alarm("M99 outside a subprogram runs the program for ever; end it with M30");
    Call& last = calls_.back();
    if (last.repeats-- > 0) return controller_.tape.resume_after(last.start - 1);
    controller_.tape.resume_after(last.line);
    calls_.pop_back();
}

}  // namespace whirlmill
