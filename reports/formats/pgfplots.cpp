#include "reports/formats/pgfplots.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include <algorithm>
#include "reports/formats/latex_text.hpp"
#include "reports/pictures/axis.hpp"
#include "reports/pictures/svg.hpp"

namespace packlab::reports {
namespace {

/// Both axes run from 0 to 1 and carry our own ticks, since TeX's arithmetic overflows at 16,384.
std::string pgf_axis(char name, const Axis& axis, std::string_view label) {
    std::vector<std::string> places;
    std::vector<std::string> labels;
    for (const Tick& tick : axis.ticks()) {
        places.push_back(fmt::format("{:.4f}", axis.share_of(tick.value)));
        labels.push_back("{" + latex_text(tick.label) + "}");
    }
    return fmt::format("  {0}min=0, {0}max=1, {0}label={{{1}}}, {0}tick={{{2}}}, {0}ticklabels={{{3}}},\n", name,
                       latex_text(label), fmt::join(places, ","), fmt::join(labels, ","));
}

}  // namespace

std::string plot_pgf(const Plot& plot) {
    constexpr std::array<std::string_view, 5> marks{"*", "square*", "triangle*", "diamond*", "pentagon*"};
    const auto [x, y] = axes_of(plot);
    std::string pgf = "\\begin{tikzpicture}\n";
    for (std::size_t index = 0; index < plot.lines.size(); ++index) {
        pgf += fmt::format("\\definecolor{{line{}}}{{HTML}}{{{}}}\n", index, colour_of(index).substr(1));
    }
    pgf += "\\begin{axis}[\n" + pgf_axis('x', x, plot.x_label) + pgf_axis('y', y, plot.y_label) +
           (plot.categories.empty() ? "" : "  x tick label style={rotate=45, anchor=east},\n") +
           "  width=0.62\\linewidth, height=7cm, grid=major, grid style={gray!20}, font=\\footnotesize,\n"
           "  legend pos=outer north east, legend cell align=left, legend style={draw=none}]\n";
    for (std::size_t index = 0; index < plot.lines.size(); ++index) {
        const Line& line = plot.lines[index];
        for (const auto* const points : {&line.ours, &line.published}) {
            if (points->empty()) {
                continue;
            }
            const bool is_ours = points == &line.ours;
            pgf +=
                fmt::format("\\addplot[line{}, {}, mark={}, mark size=1.4pt, mark repeat={}{}] coordinates {{", index,
                            is_ours ? "thick" : "dashed, mark options={solid, fill=white}", marks[index % marks.size()],
                            points->size() / 20 + 1, plot.is_stepped ? ", const plot" : "");
            for (const PlotPoint& point : *points) {
                pgf += fmt::format("\n  ({:.4f},{:.4f})", x.share_of(point.x), y.share_of(point.y));
            }
            if (plot.holds_to_edge) {
                // Past the edge, so that it gets no mark.
                pgf += fmt::format("\n  (1.1,{:.4f})", y.share_of(points->back().y));
            }
            pgf += fmt::format("}};\n\\addlegendentry{{{{{}{}}}}}\n", latex_text(line.label),
                               is_ours ? "" : " (published)");
        }
    }
    for (std::size_t index = 0; index < plot.lines.size(); ++index) {
        for (const PlotPoint& point : plot.lines[index].ours) {
            if (point.has_bar()) {
                pgf += fmt::format("\\draw[line{0}] (axis cs:{1:.4f},{2:.4f}) -- (axis cs:{1:.4f},{3:.4f});\n", index,
                                   x.share_of(point.x), std::max(0.0, y.share_of(point.low)),
                                   std::min(1.0, y.share_of(point.high)));
            }
        }
    }
    return pgf + "\\end{axis}\n\\end{tikzpicture}\n";
}

}  // namespace packlab::reports
