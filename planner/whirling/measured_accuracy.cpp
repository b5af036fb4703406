#include "planner/whirling/measured_accuracy.hpp"

#include <algorithm>

namespace whirlmill {
namespace {

Factors factors_of(const Thread& thread, const Ring& ring, double tool_speed, double work_speed) {
    const double bar_radius = thread.major_diameter / 2;
    // In the order of Factor.
    return {thread.pitch,
            thread.major_diameter,
            ring.radius / bar_radius,
            static_cast<double>(ring.cutters),
            tool_speed,
            work_speed,
            bar_radius * turn * work_speed / (ring.cutters * tool_speed),
            ring.radius * tool_speed,
            (ring.radius + thread.pitch / 4) * tool_speed};
}

}  // namespace

MeasuredAccuracy::MeasuredAccuracy(const Material& material, const Thread& thread, const Ring& ring)
    : thread_(thread), ring_(ring) {
    const Factors setup = factors_of(thread, ring, 1, 1);
    for (const AccuracyModel& model : material.accuracy) {
        const auto rival = std::find_if(models_.begin(), models_.end(),
                                        [&](const AccuracyModel* other) { return other->predicts == model.predicts; });
        if (rival == models_.end()) {
            models_.push_back(&model);
        } else if (model.distance(setup, setup_factor_count) < (*rival)->distance(setup, setup_factor_count)) {
            *rival = &model;
        }
    }
}

std::vector<MeasuredAccuracy::Figure> MeasuredAccuracy::at(double tool_speed, double work_speed) const {
    const Factors factors = factors_of(thread_, ring_, tool_speed, work_speed);
    std::vector<Figure> figures;
    for (const AccuracyModel* model : models_) {
        const bool same_form = model->form.empty() || (model->form == thread_.form && thread_.starts == 1);
        // A fit may dip a little below the best measurement, but it promises nothing far better.
        const double value = std::max(model->at(factors), 0.8 * model->least);
        figures.push_back({model, value, !same_form || model->distance(factors) > 0});
    }
    return figures;
}

}  // namespace whirlmill
