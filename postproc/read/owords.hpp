#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "postproc/read/controller.hpp"
#include "postproc/read/expression.hpp"

namespace whirlmill {

/// LinuxCNC's subroutines, loops and conditions, within one file.
class OWords {
public:
    OWords(Tape& tape, Parameters& parameters) : tape_(tape), parameters_(parameters) {}

    /// Follows a stripped block that starts with O.
    void follow(std::string_view code);

private:
    struct Statement {
        std::string label;
        std::string keyword;
        std::string arguments;
    };

    struct Loop {
        std::string label;
        int line;     ///< of its first statement
        int repeats;  ///< that are left; -1 for `do` and -2 for `while`
    };

    struct Call {
        int line;
        std::size_t loops;
    };

    static Statement parse(std::string_view code);
    std::vector<double> arguments_of(const Statement& statement);
    double argument_of(const Statement& statement);
    Statement skip_to(const std::string& label, const std::vector<std::string_view>& keywords);
    Loop& loop_of(const Statement& statement);
    void branch(Statement statement);
    void call(const Statement& statement);
    void come_back(const Statement& statement);
    void repeat(const Statement& statement);
    void test_while(const Statement& statement);
    void close_loop(const Statement& statement);
    void leave_round(const Statement& statement);

    Tape& tape_;
    Parameters& parameters_;
    std::map<std::string, int> subroutines_;
    std::vector<Loop> loops_;
    std::vector<Call> calls_;
};

}  // namespace whirlmill
