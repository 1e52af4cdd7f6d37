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

constexpr double frame_width = 520;
constexpr double frame_height = 340;
constexpr double frame_top = 16;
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

std::vector<double> coordinates_of(const Plot& plot, double PlotPoint::*coordinate) {
    std::vector<double> values;
    for (const Line& line : plot.lines) {
        for (const auto* const points : {&line.ours, &line.published}) {
            std::ranges::transform(*points, std::back_inserter(values), coordinate);
        }
    }
    return values;
}

class Canvas {
public:
    Canvas(const Plot& plot, const std::pair<Axis, Axis>& axes)
        : plot_(plot), x_(axes.first), y_(axes.second), left_(40 + widest_label(y_)) {}

    std::string draw() {
        draw_axes();
        const auto has_both = [](const Line& line) { return !line.ours.empty() && !line.published.empty(); };
        for (std::size_t index = 0; index < plot_.lines.size(); ++index) {
            const Line& line = plot_.lines[index];
            draw_line(line.published, {colour_of(index), index, true});
            draw_line(line.ours, {colour_of(index), index, false});
            draw_legend(line.label + (line.ours.empty() ? " (published)" : ""),
                        {colour_of(index), index, line.ours.empty()});
        }
        if (std::ranges::any_of(plot_.lines, has_both)) {
            legend_y_ += legend_step / 2;
            draw_legend("measured", {"#555555", 0, false});
            draw_legend("published", {"#555555", 0, true});
        }
        return svg_picture(right_, std::max(bottom_, legend_y_), plot_.title, svg_);
    }

private:
    [[nodiscard]] PlotPoint on_page(PlotPoint point) const {
        return {left_ + frame_width * x_.share_of(point.x), frame_top + frame_height * (1 - y_.share_of(point.y))};
    }

    void draw_axes() {
        const double base = frame_top + frame_height;
        const bool is_crowded = (widest_label(x_) + 4) * static_cast<double>(x_.ticks().size()) > frame_width;
        std::string grid;
        for (const Tick& tick : x_.ticks()) {
            const double x = left_ + frame_width * x_.share_of(tick.value);
            grid += fmt::format("M{:.1f},{}v{}", x, frame_top, frame_height);
            svg_ += is_crowded ? svg_text(x, base + 14, "end", tick.label,
                                          fmt::format("transform=\"rotate(-45 {:.1f} {})\"", x, base + 14))
                               : svg_text(x, base + 18, "middle", tick.label);
        }
        for (const Tick& tick : y_.ticks()) {
            const double y = frame_top + frame_height * (1 - y_.share_of(tick.value));
            grid += fmt::format("M{:.1f},{:.1f}h{}", left_, y, frame_width);
            svg_ += svg_text(left_ - 7, y + 4.5, "end", tick.label);
        }
        svg_ += fmt::format("<path d=\"{}\" stroke=\"#e2e2e2\"/>\n", grid);
        svg_ +=
            fmt::format("<rect x=\"{:.1f}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"none\" stroke=\"#444444\"/>\n",
                        left_, frame_top, frame_width, frame_height);
        bottom_ = base + (is_crowded ? 44 + 0.71 * widest_label(x_) : 52);
        svg_ += svg_text(left_ + frame_width / 2, bottom_ - 11, "middle", plot_.x_label);
        svg_ += svg_text(-(frame_top + frame_height / 2), 19, "middle", plot_.y_label, "transform=\"rotate(-90)\"");
    }

    void draw_line(std::vector<PlotPoint> points, const Pen& pen) {
        constexpr std::size_t most_markers = 40;
        if (points.empty()) {
            return;
        }
        for (const PlotPoint& point : points) {
            if (point.has_bar()) {
                // A very wide one ends at the frame.
                const auto height_of = [&](double y) {
                    return std::clamp(on_page({point.x, y}).y, frame_top, frame_top + frame_height);
                };
                svg_ += fmt::format("<path d=\"M{:.1f},{:.1f}h4h-2V{:.1f}h-2h4\" fill=\"none\" stroke=\"{}\"/>\n",
                                    on_page(point).x - 2, height_of(point.low), height_of(point.high), pen.colour);
            }
        }
        std::ranges::transform(points, points.begin(), [&](PlotPoint point) { return on_page(point); });
        std::vector<PlotPoint> path = points;
        if (plot_.holds_to_edge) {
            path.push_back({left_ + frame_width, points.back().y});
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

    void draw_legend(std::string_view label, const Pen& pen) {
        const double x = left_ + frame_width + 18;
        svg_ += stroke_through({{x, legend_y_}, {x + 30, legend_y_}}, pen, false) + marker_at({x + 15, legend_y_}, pen);
        svg_ += svg_text(x + 36, legend_y_ + 4.5, "start", label);
        right_ = std::max(right_, x + 46 + character_width * static_cast<double>(width_of(label)));
        legend_y_ += legend_step;
    }

    const Plot& plot_;
    Axis x_;
    Axis y_;
    double left_;
    double right_ = left_ + frame_width + 30;
    double bottom_ = 0;
    double legend_y_ = frame_top + 10;
    std::string svg_;
};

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

std::pair<Axis, Axis> axes_of(const Plot& plot) {
    return {plot.categories.empty() ? Axis(coordinates_of(plot, &PlotPoint::x), plot.is_x_logarithmic)
                                    : Axis(plot.categories),
            Axis(coordinates_of(plot, &PlotPoint::y), plot.is_y_logarithmic)};
}

std::string plot_svg(Plot plot) {
    plot = drawable(std::move(plot));
    return Canvas(plot, axes_of(plot)).draw();
}

}  // namespace packlab::reports
