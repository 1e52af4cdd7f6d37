#pragma once

// A diagram of lines and labels, which both SVG and LaTeX can show. y runs downwards, in pixels.

#include <string>
#include <vector>

#include "reports/pictures/plot.hpp"

namespace packlab::reports {

struct Sketch {
    struct Stroke {
        std::vector<PlotPoint> points;
        double width = 1;
    };

    struct Label {
        PlotPoint at;
        std::string_view anchor;  ///< start, middle or end.
        std::string text;
    };

    double width = 0;
    double height = 0;
    std::vector<Stroke> strokes;
    std::vector<Label> labels;
    LatexLabels latex_labels;
};

std::string sketch_svg(std::string_view title, const Sketch& sketch);

}  // namespace packlab::reports
