#include "reports/pictures/panels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/sawing/sawing.hpp"
#include "model/text.hpp"
#include "reports/pictures/isometric.hpp"
#include "reports/pictures/sheet_view.hpp"
#include "reports/pictures/svg.hpp"

namespace packlab::reports {
namespace {

constexpr double panel_gap = 24;
constexpr double title_height = 24;

Drawing flat_view(const Instance& instance, const Bin& bin, double side) {
    constexpr double height_of_a_bar = 20;
    const Size size = size_in_use(instance, bin);
    const double scale = side / static_cast<double>(std::max(size[0], size[1]));
    const auto along = [scale](Length length) { return scale * static_cast<double>(length); };
    const auto up = [&](Length length) {
        return (instance.dimensions == 1 ? height_of_a_bar : scale) * static_cast<double>(length);
    };
    const double bottom = up(size[1]);
    const auto rectangle = [&](const Position& at, const Size& sides, std::string_view paint) {
        return fmt::format("<rect x=\"{:.2f}\" y=\"{:.2f}\" width=\"{:.2f}\" height=\"{:.2f}\" {}/>\n", along(at[0]),
                           bottom - up(at[1] + sides[1]), along(sides[0]), up(sides[1]), paint);
    };
    std::string svg = rectangle({}, size, R"(fill="#555555" stroke="black")");
    for (const Region& defect : instance.containers[bin.container].obstacles) {
        svg += rectangle(defect.position, defect.size, R"(fill="black" stroke="white" stroke-width="0.7")");
    }
    for (const Placement& piece : bin.placements) {
        svg += rectangle(piece.position, piece.size, R"(fill="#dcebf5" stroke="black" stroke-width="0.7")");
        const std::string& name = instance.items[piece.item].id;
        if (along(piece.size[0]) > 6 * static_cast<double>(width_of(name)) && up(piece.size[1]) > 10) {
            svg += svg_text(along(2 * piece.position[0] + piece.size[0]) / 2,
                            bottom - up(2 * piece.position[1] + piece.size[1]) / 2 + 3.5, "middle", name,
                            R"(font-size="10")");
        }
    }
    return {svg, bottom};
}

/// Panels in rows, from the top down.
class Panels {
public:
    Panels(double side, std::size_t in_row) : side_(side), in_row_(in_row) {}

    void add(const std::string& title, const Layout& layout, const Bin& bin, const Drawing& view) {
        const std::size_t column = count_++ % in_row_;
        top_ = column == 0 ? bottom_ + panel_gap / 2 + title_height : top_;
        svg_ += fmt::format(
            "<g transform=\"translate({:.0f} {:.0f})\">\n{}{}</g>\n",
            panel_gap / 2 + static_cast<double>(column) * (side_ + panel_gap), top_,
            svg_text(0, -8, "start", title + ": " + size_with_unit(layout, size_in_use(layout.instance, bin))),
            view.svg);
        bottom_ = std::max(bottom_, top_ + view.height);
    }

    /// A line of text, after a patch of the colour if there is one.
    void add_line(std::string_view text, const std::string& colour = "") {
        bottom_ += 19;
        svg_ +=
            colour.empty()
                ? ""
                : fmt::format("<rect x=\"12\" y=\"{:.0f}\" width=\"12\" height=\"12\" fill=\"{}\" stroke=\"#333\"/>",
                              bottom_ - 10, colour);
        svg_ += svg_text(colour.empty() ? 12 : 30, bottom_, "start", text);
    }

    [[nodiscard]] std::string picture(std::string_view title) const {
        return svg_picture(static_cast<double>(std::clamp<std::size_t>(count_, 1, in_row_)) * (side_ + panel_gap),
                           bottom_ + panel_gap / 2, title, svg_);
    }

private:
    double side_;
    std::size_t in_row_;
    std::size_t count_ = 0;
    double top_ = 0;
    double bottom_ = 0;
    std::string svg_;
};

}  // namespace

std::string plan_svg(const Layout& layout) {
    const Instance& instance = layout.instance;
    const std::vector<Repeat> repeats = repeats_in(layout.packing);
    const double side = instance.dimensions < 3 ? width_of_a_sheet_drawing : (repeats.size() > 1 ? 560 : 900);
    Panels panels(side, instance.dimensions < 3 ? 1 : 2);
    std::map<std::size_t, std::int64_t> counts;
    const Length shortest_side = shortest_item_side(instance);
    for (const Repeat& repeat : repeats) {
        const Bin& bin = *repeat.bin;
        const std::string order = order_of(layout, bin);
        const std::string material = order.empty() ? material_of(layout, bin) : "order " + order;
        panels.add(
            fmt::format("{}. {}{}{}", repeat.numbers_text(),
                        repeat.numbers.size() > 1 ? fmt::format("{} × ", repeat.numbers.size()) : "",
                        instance.containers[bin.container].id, material.empty() ? "" : ", " + material),
            layout, bin,
            instance.dimensions < 3 ? sheet_view(layout, bin, shortest_side) : isometric_view(instance, bin, side));
        for (const Placement& placement : bin.placements) {
            counts[placement.item] += std::ssize(repeat.numbers);
        }
    }
    panels.add_line("");
    for (const auto& [item, count] : counts) {
        panels.add_line(fmt::format("{}{} × {} ({})", instance.dimensions < 3 ? key_of_part(item) + ": " : "", count,
                                    instance.items[item].id, shown_size(layout, instance.items[item].size)),
                        item_colour(item));
    }
    for (const std::string& line : left_out_lines(layout)) {
        panels.add_line(line);
    }
    return panels.picture(layout.title);
}

std::string layouts_svg(std::string_view title, const std::vector<Layout>& layouts) {
    constexpr double side = 270;
    Panels panels(side, 3);
    for (const Layout& layout : layouts) {
        for (const Bin& bin : layout.packing.bins) {
            panels.add(layout.title, layout, bin,
                       layout.instance.dimensions < 3 ? flat_view(layout.instance, bin, side)
                                                      : isometric_view(layout.instance, bin, side));
        }
    }
    return panels.picture(title);
}

}  // namespace packlab::reports
