#pragma once

#include <memory>
#include <string_view>

#include "postproc/write/page.hpp"
#include "postproc/write/steps.hpp"

namespace whirlmill {

/// How a family of controls spells a move.
class Syntax {
public:
    virtual ~Syntax() = default;

    /// `z_form`, unless it is empty, is written in place of the Z word, which `{z}` in it stands for.
    virtual void write(const Step& step, std::string_view z_form, Page& page) = 0;

    virtual void set_incremental(bool incremental, Page& page) = 0;

    /// Blocks have been written that may have changed the kind of move, the plane or the feed.
    virtual void forget() = 0;
};

[[nodiscard]] std::unique_ptr<Syntax> iso_syntax(const Machine& machine, Units units);
[[nodiscard]] std::unique_ptr<Syntax> klartext_syntax(const Machine& machine, Units units);

}  // namespace whirlmill
