#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "postproc/read/block.hpp"
#include "postproc/read/controller.hpp"
#include "postproc/read/owords.hpp"

namespace whirlmill {

/// Gives an ISO program's blocks in the order in which the control runs them.
class Flow {
public:
    explicit Flow(Controller& controller) : controller_(controller), owords_(controller.tape, parameters_) {}

    /// Reads the next block that does something. Returns false at a closing `%`, and raises an alarm at the file's end.
    bool next(Block& block);

    /// Fanuc's M98 and Haas's M97: runs the blocks from the O or N word with this number, up to M99.
    void call(char letter, int number, int count);
    void come_back();

private:
    struct Call {
        int line;
        int start;
        int repeats;
    };

    /// Follows a statement that steers the program, and returns what is left of the line.
    std::string_view steer(std::string_view code);
    std::string_view steer_siemens(std::string_view code);
    void index_subprograms();

    Controller& controller_;
    Parameters parameters_;
    OWords owords_;
    std::string stripped_;
    bool started_ = false;
    std::map<std::string, int, std::less<>> labels_;  ///< the line of each
    std::vector<Call> calls_;
};

}  // namespace whirlmill
