#pragma once

#include <string>
#include <vector>

#include "reports/pictures/axis.hpp"

namespace packlab::reports {

struct PlotPoint {
    double x = 0;
    double y = 0;
    double low = 0;  ///< The ends of a bar, if they differ.
    double high = 0;

    [[nodiscard]] bool has_bar() const { return high > low; }
};

/// Our points, and the published ones that go with them. Either may be empty.
struct Line {
    std::string label;
    std::vector<PlotPoint> ours;
    std::vector<PlotPoint> published;
};

struct Plot {
    std::string title;
    std::string x_label;
    std::string y_label;
    bool is_x_logarithmic = false;
    bool is_y_logarithmic = false;
    bool is_stepped = false;              ///< Each value holds until the next point.
    std::vector<std::string> categories;  ///< If any, x counts them from 0.
    std::vector<Line> lines;
    bool holds_to_edge = false;  ///< The last value of each line holds for good.
};

/// With its points in order, and without those that an axis cannot show or the lines that have none.
Plot drawable(Plot plot);

/// x and y, of a drawable plot.
std::pair<Axis, Axis> axes_of(const Plot& plot);

/// Published points are hollow and their lines dashed.
std::string plot_svg(Plot plot);

}  // namespace packlab::reports
