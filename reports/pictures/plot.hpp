#pragma once

#include <map>
#include <string>
#include <vector>

#include "reports/pictures/axis.hpp"

namespace packlab::reports {

/// The LaTeX that stands for a label.
using LatexLabels = std::map<std::string, std::string>;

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
    std::string panel;  ///< Its title, if the plot has several.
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
    bool holds_to_edge = false;   ///< The last value of each line holds for good.
    bool has_bands = false;       ///< In place of bars.
    bool has_own_scales = false;  ///< Each panel has, for y.
    LatexLabels latex_labels;
};

/// One frame of a plot. It points into the plot.
struct PlotPanel {
    std::string title;
    Axis x;
    Axis y;
    std::vector<std::pair<std::size_t, const Line*>> lines;  ///< Each with the number of its pen.
};

/// Of a drawable plot; at least one.
std::vector<PlotPanel> panels_of(const Plot& plot);

/// For each pen, its first line. Lines with one label in several panels share a pen.
std::vector<const Line*> legend_of(const Plot& plot);

std::size_t panels_in_a_row(std::size_t panels);

/// With its points in order, and without those that an axis cannot show or the lines that have none.
Plot drawable(Plot plot);

/// Published points are hollow and their lines dashed.
std::string plot_svg(Plot plot);

}  // namespace packlab::reports
