#include "geometry/forms/designation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/numbers.hpp"
#include "core/text.hpp"

namespace whirlmill {
namespace {

/// Takes words and numbers off the front of a designation, whatever their case and the spaces between them.
class Scanner {
public:
    explicit Scanner(std::string_view text) : original_(text), text_(text) {
        for (const std::string_view times : {"×", "*"}) text_ = replace_all(text_, times, "x");
        for (const std::string_view dash : {"–", "—", "−", "‑"}) text_ = replace_all(text_, dash, "-");
        for (const std::string_view space : {"\u00a0", "\u202f", "″", "”", "\"", "_"})
            text_ = replace_all(text_, space, " ");
        text_ = replace_all(text_, ",", ".");
    }

    [[nodiscard]] std::string_view rest() const { return trim(std::string_view(text_).substr(position_)); }

    /// An underscore in `word` stands for a space, a dash or nothing.
    bool take(std::string_view word) {
        const std::size_t before = position_;
        for (const std::string_view part : split(word, '_')) {
            if (position_ != before) take_part("-");
            if (take_part(part)) continue;
            position_ = before;
            return false;
        }
        return true;
    }

    std::string_view take_any_of(std::string_view characters) {
        const std::string_view taken = rest().substr(0, rest().find_first_not_of(characters));
        take_part(taken);
        return taken;
    }

    [[nodiscard]] bool at_number() const { return !rest().empty() && (is_digit(rest()[0]) || rest()[0] == '.'); }

    double number() {
        const double value = parse_number(take_any_of("0123456789.")).value_or(0);
        if (value < 1e-3 || value > 1e4) refuse_unknown();
        return value;
    }

    [[noreturn]] void refuse(std::string_view complaint) const {
        throw InputError(fmt::format("{} {}", quoted_text(original_), complaint));
    }

    [[noreturn]] void refuse_unknown() const {
        refuse(
            "is not a known designation; write one such as Tr36x6, Tr40x14(P7) LH, M12, M12x1.25, S40x7, 1-5 ACME "
            "or 1/2-10 STUB ACME, or give 'form' and the dimensions");
    }

private:
    bool take_part(std::string_view part) {
        if (!same_ignoring_case(rest().substr(0, part.size()), part)) return false;
        if (!part.empty()) position_ = static_cast<std::size_t>(rest().data() - text_.data()) + part.size();
        return true;
    }

    std::string_view original_;
    std::string text_;
    std::size_t position_ = 0;
};

const ThreadForm& take_form(Scanner& scanner, bool inch) {
    for (const ThreadForm& form : thread_forms()) {
        if (!form.symbol.empty() && form.in_inches == inch && scanner.take(form.symbol)) return form;
    }
    scanner.refuse_unknown();
}

int starts_of(const Scanner& scanner, double lead, double pitch) {
    const double starts = std::round(lead / pitch);
    if (starts < 1 || std::abs(lead / pitch - starts) > 0.005) {
        scanner.refuse("has a lead that is not a whole number of pitches; check both");
    }
    return static_cast<int>(starts);
}

/// "Tr40x7", "Tr40x14(P7)", "M16xPh3P1.5", "M12"
Designation take_millimetre_size(Scanner& scanner) {
    Designation result{&take_form(scanner, false)};
    result.major_diameter = scanner.number();
    const auto coarse_pitch = result.form->coarse_pitch;
    const double coarse = coarse_pitch != nullptr ? coarse_pitch(result.major_diameter) : 0;
    if (!scanner.take("x")) {
        if (coarse == 0) scanner.refuse("has no standard pitch; add it after an x, as in Tr36x6 or M12x1.25");
        result.pitch = coarse;
        return result;
    }
    scanner.take("ph");
    const double lead = scanner.number();
    const bool bracket = scanner.take("(_p");
    result.pitch = bracket || scanner.take("p") ? scanner.number() : lead;
    if (bracket && !scanner.take(")")) scanner.refuse_unknown();
    result.starts = starts_of(scanner, lead, result.pitch);
    if (coarse > 0 && result.pitch > coarse) {
        scanner.refuse(
            fmt::format("is coarser than the coarse pitch of {} mm; the number after the x is the pitch, and "
                        "the length goes in 'length'",
                        decimal(coarse, 2)));
    }
    return result;
}

/// "1", "0.75", "3/4", "1 1/4" or "1-1/4"
double take_inches(Scanner& scanner) {
    const double first = scanner.number();
    if (scanner.take("/")) return first / scanner.number();
    if (scanner.rest().substr(0, 4).find('/') == std::string_view::npos) return first;
    scanner.take("-");
    const double numerator = scanner.number();
    if (!scanner.take("/")) scanner.refuse_unknown();
    return first + numerator / scanner.number();
}

/// "1-5 ACME" with threads per inch, or "1-0.2P-0.4L-ACME" with pitch and lead
Designation take_inch_size(Scanner& scanner) {
    Designation result{.major_diameter = take_inches(scanner) * unit::inch};
    scanner.take("in");
    if (!scanner.take("-") && !scanner.take("x")) scanner.refuse_unknown();
    const double number = scanner.number();
    if (scanner.take("p")) {
        scanner.take("-");
        result.pitch = number * unit::inch;
        result.starts = starts_of(scanner, scanner.number(), number);
        if (!scanner.take("l")) scanner.refuse_unknown();
    } else {
        result.pitch = unit::inch / number;
        scanner.take("tpi");
    }
    scanner.take("-");
    result.form = &take_form(scanner, true);
    return result;
}

/// The hand and the tolerance class, in either order.
void take_suffixes(Scanner& scanner, Designation& designation) {
    while (!scanner.rest().empty()) {
        scanner.take("-");
        if (!designation.hand && (scanner.take("lh") || scanner.take("left_hand") || scanner.take("left"))) {
            designation.hand = Hand::left;
        } else if (!designation.hand && (scanner.take("rh") || scanner.take("right_hand") || scanner.take("right"))) {
            designation.hand = Hand::right;
        } else if (designation.tolerance_class.empty() && scanner.at_number()) {
            const std::string_view grade = scanner.take_any_of("0123456789/cefghCEFGH");
            if (grade.empty() || is_digit(grade.back())) scanner.refuse_unknown();
            if (grade.back() == 'H') scanner.refuse("has a nut's tolerance class; only external threads are whirled");
            designation.tolerance_class = grade;
        } else {
            scanner.refuse_unknown();
        }
    }
}

}  // namespace

Designation parse_designation(std::string_view text) {
    Scanner scanner(text);
    Designation designation = scanner.at_number() ? take_inch_size(scanner) : take_millimetre_size(scanner);
    take_suffixes(scanner, designation);
    return designation;
}

}  // namespace whirlmill
