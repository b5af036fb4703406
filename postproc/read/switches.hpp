#pragma once

#include <map>
#include <optional>
#include <utility>

#include "postproc/read/block.hpp"
#include "postproc/read/controller.hpp"

namespace whirlmill {

/// What a machine's M codes switch: the control's own meanings, and the builder's from the machine's file.
class Switches {
public:
    explicit Switches(const Machine& machine);

    [[nodiscard]] std::optional<Code> meaning(const Word& m) const;

    /// The number in the tool's S word: 3 for `S3=`, and 0 for a plain S.
    [[nodiscard]] int spindle() const { return spindle_; }

    /// Whether a T word waits for an M code, or changes the tool by itself.
    [[nodiscard]] bool tool_waits() const { return tool_waits_; }

private:
    void learn(const Control& control, Code code);

    std::map<std::pair<int, int>, Code> meanings_;  ///< by spindle and number
    int spindle_ = 0;
    bool tool_waits_ = false;
};

/// Follows a code for the spindle or the coolant. Others do nothing here.
void throw_switch(Controller& controller, Code code);

}  // namespace whirlmill
