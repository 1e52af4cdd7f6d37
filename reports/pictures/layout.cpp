#include "reports/pictures/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/text.hpp"
#include "reports/pictures/isometric.hpp"
#include "reports/pictures/svg.hpp"
#include "model/bounds.hpp"

namespace packlab::reports {
namespace {

constexpr double panel_gap = 24;
constexpr double title_height = 24;

/// In a plan, pieces have their item's colour, and their size too where there is room.
Drawing flat_view(const Instance& instance, const Bin& bin, double side, bool is_plan) {
    const Size size = shown_size(instance, bin);
    const double scale = side / static_cast<double>(std::max(size[0], size[1]));
    const auto on_page = [scale](Length length) { return scale * static_cast<double>(length); };
    const double bottom = on_page(size[1]);
    const auto rectangle = [&](const Position& at, const Size& sides, std::string_view paint) {
        return fmt::format("<rect x=\"{:.2f}\" y=\"{:.2f}\" width=\"{:.2f}\" height=\"{:.2f}\" {}/>\n", on_page(at[0]),
                           bottom - on_page(at[1] + sides[1]), on_page(sides[0]), on_page(sides[1]), paint);
    };
    std::string svg =
        rectangle({}, size, is_plan ? R"(fill="#e4e7eb" stroke="black")" : R"(fill="#555555" stroke="black")");
    for (const Placement& piece : bin.placements) {
        svg += rectangle(piece.position, piece.size,
                         fmt::format(R"(fill="{}" stroke="black" stroke-width="0.7")",
                                     is_plan ? item_colour(piece.item) : "#dcebf5"));
        std::vector<std::string> lines{instance.items[piece.item].id};
        if (is_plan && on_page(piece.size[1]) > 24) {
            lines.push_back(lengths_text(instance, piece.size, " × "));
        }
        std::erase_if(lines, [&](const std::string& line) {
            return on_page(piece.size[0]) <= 6 * static_cast<double>(width_of(line)) || on_page(piece.size[1]) <= 10;
        });
        double y =
            bottom - on_page(2 * piece.position[1] + piece.size[1]) / 2 - 2.5 - 6 * static_cast<double>(lines.size());
        for (const std::string& line : lines) {
            svg += svg_text(on_page(2 * piece.position[0] + piece.size[0]) / 2, y += 12, "middle", line,
                            R"(font-size="10")");
        }
    }
    return {svg, bottom};
}

/// Panels in rows, from the top down.
class Panels {
public:
    Panels(double side, std::size_t in_row) : side_(side), in_row_(in_row) {}

    void add(const std::string& title, const Layout& layout, const Bin& bin, bool is_plan) {
        const Instance& instance = layout.instance;
        const Size size = shown_size(instance, bin);
        const Drawing view =
            instance.dimensions == 2 ? flat_view(instance, bin, side_, is_plan) : isometric_view(bin, size, side_);
        const std::size_t column = count_++ % in_row_;
        top_ = column == 0 ? bottom_ + panel_gap / 2 + title_height : top_;
        svg_ += fmt::format(
            "<g transform=\"translate({:.0f} {:.0f})\">\n{}{}</g>\n",
            panel_gap / 2 + static_cast<double>(column) * (side_ + panel_gap), top_,
            svg_text(0, -8, "start",
                     trimmed(fmt::format("{}: {} {}", title, lengths_text(instance, size, " × "), layout.length_unit))),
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

Size shown_size(const Instance& instance, const Bin& bin) {
    Size size = instance.containers[bin.container].size;
    if (instance.problem == Problem::strip_packing) {
        size[open_axis(instance)] = length_used(bin, open_axis(instance));
    }
    return size;
}

std::string plan_svg(const Layout& layout) {
    const Instance& instance = layout.instance;
    Panels panels(layout.packing.bins.size() > 1 ? 560 : 900, 2);
    std::map<std::size_t, std::int64_t> counts;
    int number = 0;
    for (const Bin& bin : layout.packing.bins) {
        panels.add(fmt::format("{}. {}", ++number, instance.containers[bin.container].id), layout, bin, true);
        for (const Placement& placement : bin.placements) {
            ++counts[placement.item];
        }
    }
    panels.add_line("");
    for (const auto& [item, count] : counts) {
        panels.add_line(fmt::format("{} × {} ({})", count, instance.items[item].id,
                                    lengths_text(instance, instance.items[item].size, " × ")),
                        item_colour(item));
    }
    for (const Unpacked& left : layout.packing.unpacked) {
        panels.add_line(fmt::format("Left out: {} × {}: {}", left.quantity, instance.items[left.item].id, left.reason));
    }
    return panels.picture(layout.title);
}

std::string layouts_svg(std::string_view title, const std::vector<Layout>& layouts) {
    Panels panels(270, 3);
    for (const Layout& layout : layouts) {
        for (const Bin& bin : layout.packing.bins) {
            panels.add(layout.title, layout, bin, false);
        }
    }
    return panels.picture(title);
}

double bound_of(const Layout& layout) {
    return tightest_bound(layout.instance, best_bound_of(layout.instance), layout.proven_bound);
}

}  // namespace packlab::reports
