#include "reports/pictures/sketch.hpp"

#include <fmt/format.h>

#include "reports/pictures/svg.hpp"

namespace packlab::reports {

std::string sketch_svg(std::string_view title, const Sketch& sketch) {
    std::string svg;
    for (const Sketch::Stroke& stroke : sketch.strokes) {
        std::string path;
        for (const PlotPoint& point : stroke.points) {
            path += fmt::format("{}{:.1f},{:.1f}", path.empty() ? 'M' : 'L', point.x, point.y);
        }
        svg += fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"black\" stroke-width=\"{}\"/>\n", path, stroke.width);
    }
    for (const Sketch::Label& label : sketch.labels) {
        svg += svg_text(label.at.x, label.at.y + 4.5, label.anchor, label.text);
    }
    return svg_picture(sketch.width, sketch.height, title, svg);
}

}  // namespace packlab::reports
