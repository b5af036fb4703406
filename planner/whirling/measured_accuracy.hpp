#pragma once

#include <vector>

#include "geometry/toolpath.hpp"
#include "machines/material.hpp"

namespace whirlmill {

/// A material's measured models of accuracy and roughness, as they apply to one thread and ring.
class MeasuredAccuracy {
public:
    struct Figure {
        const AccuracyModel* model;
        double value;
        bool extrapolated;
    };

    /// For each measure, takes the model that was measured on the nearest thread and ring. The speeds play no part in
    /// that choice, so that a search never jumps from one model to another.
    MeasuredAccuracy(const Material& material, const Thread& thread, const Ring& ring);

    [[nodiscard]] std::vector<Figure> at(double tool_speed, double work_speed) const;

private:
    const Thread& thread_;
    Ring ring_;
    std::vector<const AccuracyModel*> models_;
};

}  // namespace whirlmill
