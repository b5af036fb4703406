#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

// Values in a block. Each function takes its text, in upper case, off the front of `rest`, or raises an alarm.
namespace whirlmill {

/// Takes `prefix` off, if it is there.
bool take_text(std::string_view& rest, std::string_view prefix);

/// Digits with an optional sign and point: no exponent and no comma.
double take_number(std::string_view& rest, bool* has_point = nullptr);

/// LinuxCNC's parameters and expressions, in blocks without spaces.
class Parameters {
public:
    /// A number, a parameter, a function, or an expression in brackets. The place of C, #5425, is `unknown`.
    double take_value(std::string_view& rest);

    /// What follows the `#` of `#1=2`. It takes effect at `end_block`.
    void take_assignment(std::string_view& rest);
    void end_block();

    /// A subroutine has its own #1 to #30, and its own names unless they start with an underscore.
    void enter(const std::vector<double>& arguments);
    void leave();
    void set(const std::string& name, double value);

private:
    using Values = std::map<std::string, double>;

    std::string take_name(std::string_view& rest);
    double take_operand(std::string_view& rest);
    double take_function(std::string_view& rest);
    double take_operations(std::string_view& rest, int least_rank);
    double take_bracket(std::string_view& rest);
    Values& scope_of(const std::string& name);
    double value_of(const std::string& name);

    Values globals_;
    std::vector<Values> locals_{1};
    std::vector<std::pair<std::string, double>> assigned_;
    int depth_ = 0;
};

}  // namespace whirlmill
