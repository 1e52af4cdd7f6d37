#include "reports/formats/pgfplots.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "reports/formats/latex_text.hpp"
#include "reports/pictures/axis.hpp"
#include "reports/pictures/svg.hpp"

namespace packlab::reports {
namespace {

/// Both axes run from 0 to 1 and carry our own ticks, since TeX's arithmetic overflows at 16,384.
std::string pgf_axis(char name, const Axis& axis, std::string_view label, const LatexLabels& own) {
    std::vector<std::string> places;
    std::vector<std::string> labels;
    for (const Tick& tick : axis.ticks()) {
        places.push_back(fmt::format("{:.4f}", axis.share_of(tick.value)));
        labels.push_back("{" + latex_label(tick.label, own) + "}");
    }
    return fmt::format("  {0}min=0, {0}max=1, {0}label={{{1}}}, {0}tick={{{2}}}, {0}ticklabels={{{3}}},\n", name, label,
                       fmt::join(places, ","), fmt::join(labels, ","));
}

std::string pgf_style(std::size_t pen, bool is_ours) {
    constexpr std::array<std::string_view, 5> marks{"*", "square*", "triangle*", "diamond*", "pentagon*"};
    return fmt::format("line{}, {}, mark={}, mark size=1.4pt", pen,
                       is_ours ? "thick" : "dashed, mark options={solid, fill=white}", marks[pen % marks.size()]);
}

std::string pgf_errors(const Plot& plot, const PlotPanel& panel, std::size_t pen,
                       const std::vector<PlotPoint>& points) {
    std::string bars;
    std::vector<std::string> outline;
    for (const PlotPoint& point : points) {
        const auto place = [&](double y) {
            const double share = panel.y.share_of(point.has_bar() ? y : point.y);
            return fmt::format("(axis cs:{:.4f},{:.4f})", panel.x.share_of(point.x),
                               std::isnan(share) ? 0 : std::clamp(share, 0.0, 1.0));
        };
        bars +=
            point.has_bar() ? fmt::format("\\draw[line{}] {} -- {};\n", pen, place(point.low), place(point.high)) : "";
        outline.push_back(place(point.high));
        outline.insert(outline.begin(), place(point.low));
    }
    return plot.has_bands && points.size() > 1 && !bars.empty()
               ? fmt::format("\\fill[line{}, opacity=0.2] {} -- cycle;\n", pen, fmt::join(outline, "\n  -- "))
               : bars;
}

std::string pgf_lines(const Plot& plot, const PlotPanel& panel) {
    std::string pgf;
    for (const auto& [pen, line] : panel.lines) {
        pgf += pgf_errors(plot, panel, pen, line->ours);
        for (const auto* const points : {&line->ours, &line->published}) {
            if (points->empty()) {
                continue;
            }
            pgf += fmt::format("\\addplot[{}, mark repeat={}{}, forget plot] coordinates {{",
                               pgf_style(pen, points == &line->ours), points->size() / 20 + 1,
                               plot.is_stepped ? ", const plot" : "");
            for (const PlotPoint& point : *points) {
                pgf += fmt::format("\n  ({:.4f},{:.4f})", panel.x.share_of(point.x), panel.y.share_of(point.y));
            }
            if (plot.holds_to_edge) {
                // Past the edge, so that it gets no mark.
                pgf += fmt::format("\n  (1.1,{:.4f})", panel.y.share_of(points->back().y));
            }
            pgf += "};\n";
        }
    }
    return pgf;
}

std::string pgf_legend(const Plot& plot) {
    std::string pgf;
    std::size_t pen = 0;
    for (const Line* const line : legend_of(plot)) {
        for (const auto* const points : {&line->ours, &line->published}) {
            const bool is_ours = points == &line->ours;
            if (!points->empty()) {
                pgf += fmt::format("\\addlegendimage{{{}}}\\addlegendentry{{{{{}{}}}}}\n", pgf_style(pen, is_ours),
                                   latex_label(line->label, plot.latex_labels), is_ours ? "" : " (published)");
            }
        }
        ++pen;
    }
    return pgf;
}

std::string pgf_place(std::size_t index, std::size_t panels) {
    if (panels == 1) {
        return "width=0.62\\linewidth, height=7cm";
    }
    const std::size_t across = panels_in_a_row(panels);
    const std::size_t row = index / across;
    const double width = across == 2 ? 4.4 : 2.9;
    return fmt::format("scale only axis, width={}cm, height=3.4cm, at={{({:.1f}cm,{:.1f}cm)}}", width,
                       (width + 1.4) * static_cast<double>(index % across), -5.4 * static_cast<double>(row));
}

}  // namespace

std::string plot_pgf(const Plot& plot) {
    const std::vector<PlotPanel> panels = panels_of(plot);
    const LatexLabels& own = plot.latex_labels;
    std::string pgf = "\\begin{tikzpicture}\n";
    for (std::size_t pen = 0, pens = legend_of(plot).size(); pen < pens; ++pen) {
        pgf += fmt::format("\\definecolor{{line{}}}{{HTML}}{{{}}}\n", pen, colour_of(pen).substr(1));
    }
    const std::size_t across = panels_in_a_row(panels.size());
    for (std::size_t index = 0; index < panels.size(); ++index) {
        const PlotPanel& panel = panels[index];
        pgf += "\\begin{axis}[\n" + pgf_axis('x', panel.x, latex_label(plot.x_label, own), own) +
               pgf_axis('y', panel.y, index % across == 0 ? latex_label(plot.y_label, own) : "", {}) +
               (plot.categories.empty() ? "" : "  x tick label style={rotate=45, anchor=east},\n") +
               (panel.title.empty() ? ""
                                    : "  title={" + latex_label(panel.title, own) + "}, title style={yshift=-1ex},\n") +
               "  " + pgf_place(index, panels.size()) +
               ", grid=major, grid style={gray!20}, font=\\footnotesize,\n"
               "  legend pos=outer north east, legend cell align=left, legend style={draw=none}]\n" +
               pgf_lines(plot, panel) + (index + 1 == across ? pgf_legend(plot) : "") + "\\end{axis}\n";
    }
    return pgf + "\\end{tikzpicture}\n";
}

std::string sketch_tikz(const Sketch& sketch) {
    std::string tikz = "\\begin{tikzpicture}[x=0.6pt, y=-0.6pt, font=\\footnotesize, inner sep=1pt]\n";
    for (const Sketch::Stroke& stroke : sketch.strokes) {
        std::vector<std::string> points;
        for (const PlotPoint& point : stroke.points) {
            points.push_back(fmt::format("({:.1f},{:.1f})", point.x, point.y));
        }
        tikz += fmt::format("\\draw[line width={:.1f}pt] {};\n", 0.5 * stroke.width, fmt::join(points, " -- "));
    }
    const std::map<std::string_view, std::string_view> anchors{
        {"start", "west"}, {"middle", "center"}, {"end", "east"}};
    for (const Sketch::Label& label : sketch.labels) {
        tikz += fmt::format("\\node[anchor={}] at ({:.1f},{:.1f}) {{{}}};\n", anchors.at(label.anchor), label.at.x,
                            label.at.y, latex_label(label.text, sketch.latex_labels));
    }
    return tikz + "\\end{tikzpicture}\n";
}

}  // namespace packlab::reports
