#include "reports/pictures/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/text.hpp"
#include "reports/pictures/axis.hpp"
#include "reports/pictures/svg.hpp"

namespace packlab::reports {
namespace {

constexpr double character_width = 7.2;
constexpr double legend_step = 20;

struct Pen {
    std::string_view colour;
    std::size_t marker = 0;
    bool is_published = false;
};

/// Shapes differ as colours do, for print in black and white.
std::string marker_at(PlotPoint at, const Pen& pen) {
    constexpr std::array<std::string_view, 5> shapes{"m-3,0a3,3 0 1,0 6,0a3,3 0 1,0 -6,0", "m-2.7,-2.7h5.4v5.4h-5.4z",
                                                     "m0,-3.6l3.4,6h-6.8z", "m0,-3.8l3.8,3.8l-3.8,3.8l-3.8,-3.8z",
                                                     "m0,3.6l3.4,-6h-6.8z"};
    return fmt::format("<path d=\"M{:.1f},{:.1f}{}\" stroke=\"{}\" fill=\"{}\"/>\n", at.x, at.y,
                       shapes[pen.marker % shapes.size()], pen.colour, pen.is_published ? "white" : pen.colour);
}

std::string stroke_through(const std::vector<PlotPoint>& points, const Pen& pen, bool is_stepped) {
    std::string path;
    for (const PlotPoint& point : points) {
        path += path.empty() || !is_stepped ? fmt::format("{}{:.1f},{:.1f}", path.empty() ? 'M' : 'L', point.x, point.y)
                                            : fmt::format("H{:.1f}V{:.1f}", point.x, point.y);
    }
    return fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" {}/>\n", path, pen.colour,
                       pen.is_published ? R"(stroke-width="1.2" stroke-dasharray="5 3")" : R"(stroke-width="1.7")");
}

double widest_label(const Axis& axis) {
    std::size_t widest = 0;
    for (const Tick& tick : axis.ticks()) {
        widest = std::max(widest, width_of(tick.label));
    }
    return character_width * static_cast<double>(widest);
}

std::vector<double> coordinates_of(const Plot& plot, double PlotPoint::*coordinate,
                                   const std::string* panel = nullptr) {
    std::vector<double> values;
    for (const Line& line : plot.lines) {
        for (const auto* const points : {&line.ours, &line.published}) {
            if (panel == nullptr || line.panel == *panel) {
                std::ranges::transform(*points, std::back_inserter(values), coordinate);
            }
        }
    }
    return values;
}

/// It takes in the bars too, but for one so wide that it would flatten the lines.
Axis y_axis_of(const Plot& plot, const std::string* panel) {
    std::vector<double> values = coordinates_of(plot, &PlotPoint::y, panel);
    if (!values.empty()) {
        const double least = std::ranges::min(values);
        const double most = std::ranges::max(values);
        const double room = std::max(most - least, std::abs(most) / 4);
        for (const auto end : {&PlotPoint::low, &PlotPoint::high}) {
            for (const Line& line : plot.lines) {
                for (const PlotPoint& point : line.ours) {
                    if (point.has_bar() && (panel == nullptr || line.panel == *panel)) {
                        values.push_back(
                            std::clamp(point.*end, plot.is_y_logarithmic ? least / 2 : least - room, most + room));
                    }
                }
            }
        }
    }
    return Axis(values, plot.is_y_logarithmic).clear_of(coordinates_of(plot, &PlotPoint::y, panel));
}

std::size_t pen_of(const Plot& plot, const std::vector<const Line*>& legend, const Line& line) {
    const bool has_panels = std::ranges::any_of(plot.lines, [](const Line& each) { return !each.panel.empty(); });
    return std::ranges::find_if(
               legend, [&](const Line* each) { return has_panels ? each->label == line.label : each == &line; }) -
           legend.begin();
}

/// One panel, with its top left corner at the origin.
class Canvas {
public:
    Canvas(const Plot& plot, const PlotPanel& panel, double left, bool is_small)
        : plot_(plot),
          x_(panel.x),
          y_(panel.y),
          left_(left),
          width_(is_small ? 320 : 520),
          height_(is_small ? 230 : 340),
          top_(panel.title.empty() ? 16 : 32) {
        draw_axes();
        if (!panel.title.empty()) {
            svg_ += svg_text(left_ + width_ / 2, top_ - 9, "middle", panel.title, "font-weight=\"bold\"");
        }
        for (const auto& [pen, line] : panel.lines) {
            draw_errors(line->ours, colour_of(pen));
        }
        for (const auto& [pen, line] : panel.lines) {
            draw_line(line->published, {colour_of(pen), pen, true});
            draw_line(line->ours, {colour_of(pen), pen, false});
        }
    }

    [[nodiscard]] const std::string& svg() const { return svg_; }
    [[nodiscard]] double right() const { return left_ + width_ + 18; }
    [[nodiscard]] double bottom() const { return bottom_; }

private:
    [[nodiscard]] PlotPoint on_page(PlotPoint point) const {
        return {left_ + width_ * x_.share_of(point.x), top_ + height_ * (1 - y_.share_of(point.y))};
    }

    void draw_axes() {
        const double base = top_ + height_;
        const bool is_crowded = (widest_label(x_) + 4) * static_cast<double>(x_.ticks().size()) > width_;
        std::string grid;
        for (const Tick& tick : x_.ticks()) {
            const double x = left_ + width_ * x_.share_of(tick.value);
            grid += fmt::format("M{:.1f},{}v{}", x, top_, height_);
            svg_ += is_crowded ? svg_text(x, base + 14, "end", tick.label,
                                          fmt::format("transform=\"rotate(-45 {:.1f} {})\"", x, base + 14))
                               : svg_text(x, base + 18, "middle", tick.label);
        }
        for (const Tick& tick : y_.ticks()) {
            const double y = top_ + height_ * (1 - y_.share_of(tick.value));
            grid += fmt::format("M{:.1f},{:.1f}h{}", left_, y, width_);
            svg_ += svg_text(left_ - 7, y + 4.5, "end", tick.label);
        }
        svg_ += fmt::format("<path d=\"{}\" stroke=\"#e2e2e2\"/>\n", grid);
        svg_ +=
            fmt::format("<rect x=\"{:.1f}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"none\" stroke=\"#444444\"/>\n",
                        left_, top_, width_, height_);
        bottom_ = base + (is_crowded ? 44 + 0.71 * widest_label(x_) : 52);
        svg_ += svg_text(left_ + width_ / 2, bottom_ - 11, "middle", plot_.x_label);
        svg_ += svg_text(-(top_ + height_ / 2), 19, "middle", plot_.y_label, "transform=\"rotate(-90)\"");
    }

    void draw_errors(const std::vector<PlotPoint>& points, std::string_view colour) {
        std::string forth;
        std::string back;
        for (const PlotPoint& point : points) {
            // A very wide one ends at the frame.
            const auto height_of = [&](double y) {
                const double height = on_page({point.x, point.has_bar() ? y : point.y}).y;
                return std::isnan(height) ? top_ + height_ : std::clamp(height, top_, top_ + height_);
            };
            const double x = on_page(point).x;
            forth += fmt::format("{}{:.1f},{:.1f}", forth.empty() ? 'M' : 'L', x, height_of(point.high));
            back.insert(0, fmt::format("L{:.1f},{:.1f}", x, height_of(point.low)));
            if (point.has_bar() && (!plot_.has_bands || points.size() == 1)) {
                svg_ += fmt::format("<path d=\"M{:.1f},{:.1f}h4h-2V{:.1f}h-2h4\" fill=\"none\" stroke=\"{}\"/>\n",
                                    x - 2, height_of(point.low), height_of(point.high), colour);
            }
        }
        if (plot_.has_bands && std::ranges::any_of(points, &PlotPoint::has_bar)) {
            svg_ += fmt::format("<path d=\"{}{}z\" fill=\"{}\" fill-opacity=\"0.2\"/>\n", forth, back, colour);
        }
    }

    void draw_line(std::vector<PlotPoint> points, const Pen& pen) {
        constexpr std::size_t most_markers = 40;
        if (points.empty()) {
            return;
        }
        std::ranges::transform(points, points.begin(), [&](PlotPoint point) { return on_page(point); });
        std::vector<PlotPoint> path = points;
        if (plot_.holds_to_edge) {
            path.push_back({left_ + width_, points.back().y});
            // A last point that only prolongs the line marks no event.
            if (points.size() > 1 && points.back().y == points[points.size() - 2].y) {
                points.pop_back();
            }
        }
        svg_ += stroke_through(path, pen, plot_.is_stepped);
        const std::size_t stride = points.size() <= most_markers ? 1 : points.size() / (most_markers / 4);
        for (std::size_t i = 0; i < points.size(); i += stride) {
            svg_ += marker_at(points[i], pen);
        }
    }

    const Plot& plot_;
    Axis x_;
    Axis y_;
    double left_;
    double width_;
    double height_;
    double top_;
    double bottom_ = 0;
    std::string svg_;
};

/// Returns its bottom right corner.
PlotPoint draw_legend(const Plot& plot, double x, std::string& svg) {
    PlotPoint corner{x + 12, 26};
    const auto add = [&](std::string_view label, const Pen& pen) {
        svg += stroke_through({{x, corner.y}, {x + 30, corner.y}}, pen, false) + marker_at({x + 15, corner.y}, pen);
        svg += svg_text(x + 36, corner.y + 4.5, "start", label);
        corner = {std::max(corner.x, x + 46 + character_width * static_cast<double>(width_of(label))),
                  corner.y + legend_step};
    };
    std::size_t pen = 0;
    for (const Line* const line : legend_of(plot)) {
        add(line->label + (line->ours.empty() ? " (published)" : ""), {colour_of(pen), pen, line->ours.empty()});
        ++pen;
    }
    if (std::ranges::any_of(plot.lines,
                            [](const Line& line) { return !line.ours.empty() && !line.published.empty(); })) {
        corner.y += legend_step / 2;
        add("measured", {"#555555", 0, false});
        add("published", {"#555555", 0, true});
    }
    return corner;
}

}  // namespace

Plot drawable(Plot plot) {
    const auto can_show = [](double value, bool is_logarithmic) {
        return std::abs(value) < 1e100 && (!is_logarithmic || value > 1e-100);
    };
    for (Line& line : plot.lines) {
        for (auto* const points : {&line.ours, &line.published}) {
            std::erase_if(*points, [&](PlotPoint point) {
                return !can_show(point.x, plot.is_x_logarithmic && plot.categories.empty()) ||
                       !can_show(point.y, plot.is_y_logarithmic);
            });
            std::ranges::stable_sort(*points, {}, &PlotPoint::x);
        }
    }
    std::erase_if(plot.lines, [](const Line& line) { return line.ours.empty() && line.published.empty(); });
    return plot;
}

std::vector<const Line*> legend_of(const Plot& plot) {
    std::vector<const Line*> legend;
    for (const Line& line : plot.lines) {
        if (pen_of(plot, legend, line) == legend.size()) {
            legend.push_back(&line);
        }
    }
    return legend;
}

std::vector<PlotPanel> panels_of(const Plot& plot) {
    const Axis x = plot.categories.empty() ? Axis(coordinates_of(plot, &PlotPoint::x), plot.is_x_logarithmic)
                                           : Axis(plot.categories);
    const Axis y = y_axis_of(plot, nullptr);
    const std::vector<const Line*> legend = legend_of(plot);
    std::vector<PlotPanel> panels;
    for (const Line& line : plot.lines) {
        auto panel = std::ranges::find(panels, line.panel, &PlotPanel::title);
        if (panel == panels.end()) {
            panel = panels.insert(panel, {line.panel, x, y});
            if (plot.has_own_scales) {
                panel->y = y_axis_of(plot, &line.panel);
            }
        }
        panel->lines.emplace_back(pen_of(plot, legend, line), &line);
    }
    if (panels.empty()) {
        panels.push_back({"", x, y});
    }
    return panels;
}

std::size_t panels_in_a_row(std::size_t panels) {
    return panels == 4 ? 2 : std::min<std::size_t>(panels, 3);
}

std::string plot_svg(Plot plot) {
    plot = drawable(std::move(plot));
    const std::vector<PlotPanel> panels = panels_of(plot);
    double left = 0;
    for (const PlotPanel& panel : panels) {
        left = std::max(left, 40 + widest_label(panel.y));
    }
    const std::size_t across = panels_in_a_row(panels.size());
    std::string svg;
    PlotPoint corner;
    for (std::size_t index = 0; index < panels.size(); ++index) {
        const Canvas canvas(plot, panels[index], left, panels.size() > 1);
        const std::size_t row = index / across;
        const PlotPoint at{canvas.right() * static_cast<double>(index % across),
                           canvas.bottom() * static_cast<double>(row)};
        svg += index == 0
                   ? canvas.svg()
                   : fmt::format("<g transform=\"translate({:.0f} {:.0f})\">\n{}</g>\n", at.x, at.y, canvas.svg());
        corner = {std::max(corner.x, at.x + canvas.right()), at.y + canvas.bottom()};
    }
    const PlotPoint legend = draw_legend(plot, corner.x, svg);
    return svg_picture(legend.x, std::max(corner.y, legend.y), plot.title, svg);
}

}  // namespace packlab::reports
