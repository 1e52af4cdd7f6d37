#include "reports/pictures/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/formats/text.hpp"
#include "reports/pictures/svg.hpp"

namespace packlab::reports {
namespace {

constexpr double panel_side = 270;
constexpr double panel_gap = 24;
constexpr double title_height = 24;
constexpr std::size_t panels_in_row = 3;

struct Panel {
    std::string svg;
    double height;
};

/// A strip is drawn as far as it is used.
Size shown_size(const Instance& instance, const Bin& bin) {
    Size size = instance.containers[bin.container].size;
    if (instance.problem == Problem::strip_packing) {
        size[open_axis(instance)] = length_used(bin, open_axis(instance));
    }
    return size;
}

Panel panel_of(const Layout& layout, const Bin& bin) {
    const Size size = shown_size(layout.instance, bin);
    const double scale = panel_side / static_cast<double>(std::max(size[0], size[1]));
    const auto on_page = [scale](Length length) { return scale * static_cast<double>(length); };
    const double bottom = title_height + on_page(size[1]);
    const auto rectangle = [&](const Position& at, const Size& sides, std::string_view paint) {
        return fmt::format("<rect x=\"{:.2f}\" y=\"{:.2f}\" width=\"{:.2f}\" height=\"{:.2f}\" {}/>\n", on_page(at[0]),
                           bottom - on_page(at[1] + sides[1]), on_page(sides[0]), on_page(sides[1]), paint);
    };
    std::string svg = svg_text(0, title_height - 8, "start",
                               fmt::format("{}: {}", layout.title, lengths_text(layout.instance, size, " × ")));
    svg += rectangle({}, size, R"(fill="#555555" stroke="black")");
    for (const Placement& piece : bin.placements) {
        svg += rectangle(piece.position, piece.size, R"(fill="#dcebf5" stroke="black" stroke-width="0.7")");
        const std::string& id = layout.instance.items[piece.item].id;
        if (on_page(piece.size[0]) > 6 * static_cast<double>(width_of(id)) && on_page(piece.size[1]) > 10) {
            svg += svg_text(on_page(2 * piece.position[0] + piece.size[0]) / 2,
                            bottom - on_page(2 * piece.position[1] + piece.size[1]) / 2 + 3.5, "middle", id,
                            R"(font-size="10")");
        }
    }
    return {svg, bottom};
}

}  // namespace

std::string layouts_svg(std::string_view title, const std::vector<Layout>& layouts) {
    std::string svg;
    std::size_t count = 0;
    double top = 0;
    double bottom = 0;
    for (const Layout& layout : layouts) {
        for (const Bin& bin : layout.packing.bins) {
            const std::size_t column = count++ % panels_in_row;
            top = column == 0 ? bottom + panel_gap / 2 : top;
            const Panel panel = panel_of(layout, bin);
            svg += fmt::format("<g transform=\"translate({:.0f} {:.0f})\">\n{}</g>\n",
                               panel_gap / 2 + static_cast<double>(column) * (panel_side + panel_gap), top, panel.svg);
            bottom = std::max(bottom, top + panel.height);
        }
    }
    return svg_picture(static_cast<double>(std::min(count, panels_in_row)) * (panel_side + panel_gap),
                       bottom + panel_gap / 2, title, svg);
}

}  // namespace packlab::reports
