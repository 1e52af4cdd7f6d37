#pragma once

#include <string>
#include <vector>

namespace packlab::reports {

struct PlotPoint {
    double x = 0;
    double y = 0;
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
};

/// Published points are hollow and their lines dashed. A point that an axis cannot show is left out.
std::string plot_svg(Plot plot);

}  // namespace packlab::reports
