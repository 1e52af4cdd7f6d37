#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/sawing/sawing.hpp"
#include "reports/pictures/sheet_view.hpp"
#include "reports/pictures/svg.hpp"
#include "reports/plan/cutting_plan.hpp"
#include "reports/plan/html_parts.hpp"
#include "reports/plan/plan.hpp"
#include "reports/plan/shopping_list.hpp"
#include "viewer_assets.hpp"

namespace packlab::reports {
namespace {

std::string shopping_html(const Layout& layout) {
    const Instance& instance = layout.instance;
    const ShoppingList list = shopping_list(layout);
    const bool has_prices =
        std::ranges::any_of(instance.containers, [](const ContainerType& stock) { return stock.cost.has_value(); });
    const bool has_cut_length = is_sawn(instance) && instance.dimensions == 2;
    const auto row = [&](std::vector<std::string> cells, const StockTotal& total) {
        cells.insert(cells.end(), {std::to_string(total.count), fmt::format("{:.1f}%", total.waste()),
                                   has_cut_length ? cut_length_text(layout, total) : "",
                                   has_prices ? fmt::format("{:.2f}", total.cost) : ""});
        return table_row("td", cells);
    };
    std::string html = "<h2>Shopping list</h2>\n<table>\n" +
                       table_row("th", {"Material", "Stock", "Size", "Count", "Waste",
                                        has_cut_length ? "Cut length" : "", has_prices ? "Cost" : ""});
    for (const auto& [stock, total] : list.by_stock) {
        const Bin& bin = *std::ranges::find(layout.packing.bins, stock.second, &Bin::container);
        html +=
            row({stock.first, instance.containers[stock.second].id, size_with_unit(layout, size_in_use(instance, bin))},
                total);
    }
    return html + (list.by_stock.size() > 1 ? row({"In all", "", ""}, list.all) : "") + "</table>\n";
}

/// Such as "L1, W1: ABS 1", after the separator. Empty without banding.
std::string banding_text(const Layout& layout, std::size_t item, std::string_view separator) {
    const auto banding = layout.bandings.find(layout.instance.items[item].id);
    if (banding == layout.bandings.end()) {
        return "";
    }
    std::map<std::string, std::vector<std::string_view>> by_kind;
    for (std::size_t edge = 0; edge < banding->second.edges.size(); ++edge) {
        by_kind[banding->second.edges[edge]].emplace_back(std::array{"L1", "L2", "W1", "W2"}[edge]);
    }
    by_kind.erase("");
    std::string text;
    for (const auto& [kind, edges] : by_kind) {
        text += fmt::format("{}{}: {}", text.empty() ? separator : "; ", fmt::join(edges, ", "), kind);
    }
    const std::vector<Decimal>& finished = banding->second.finished_size;
    return text + (finished.empty() ? ""
                                    : fmt::format("; finished {} × {}", shown_length(layout, finished[0]),
                                                  shown_length(layout, finished[1])));
}

/// One for each part, sheet by sheet. A part's banded edges are drawn on it.
std::string labels_html(const Layout& layout) {
    constexpr std::int64_t most_labels = 5000;
    std::string html = "<div class=\"labels\">\n";
    std::int64_t count = 0;
    for (std::size_t number = 1; const Bin& bin : layout.packing.bins) {
        for (auto part = bin.placements.begin(); part != bin.placements.end() && ++count <= most_labels; ++part) {
            const ItemType& item = layout.instance.items[part->item];
            const auto remark = layout.remarks.find(item.id);
            const auto banding = layout.bandings.find(item.id);
            std::string edges;
            for (std::size_t edge = 0; banding != layout.bandings.end() && edge < banding->second.edges.size();
                 ++edge) {
                edges += banding->second.edges[edge].empty() ? "" : std::array{" l1", " l2", " w1", " w2"}[edge];
            }
            html +=
                fmt::format("<div><div class=\"part{}\"><strong>{}: {}</strong><b>{}</b>{}<br>{} {}{}{}</div></div>\n",
                            edges, key_of_part(part->item), xml_text(shown_name(layout, part->item)),
                            size_with_unit(layout, item.size), xml_text(material_of(layout, bin)),
                            noun_for_bins(layout.instance), number, xml_text(banding_text(layout, part->item, "; ")),
                            remark != layout.remarks.end() ? "<br>" + xml_text(remark->second) : "");
        }
        ++number;
    }
    return html + (count > most_labels ? fmt::format("<p>These are only the first {} labels.</p>", most_labels) : "") +
           "</div>\n";
}

std::string parts_html(const Layout& layout, const Bin& bin) {
    std::map<std::size_t, int> counts;
    for (const Placement& part : bin.placements) {
        ++counts[part.item];
    }
    std::string html = "<ul class=\"parts\">\n";
    for (const auto& [index, count] : counts) {
        const ItemType& item = layout.instance.items[index];
        html += fmt::format("<li><b style=\"background:{}\">{}</b> {} × {}, {}</li>\n", item_colour(index),
                            key_of_part(index), count, xml_text(shown_name(layout, index)),
                            size_with_unit(layout, item.size) + xml_text(banding_text(layout, index, "; ")));
    }
    return html + "</ul>\n";
}

std::string cuts_html(const Layout& layout, const Bin& bin, Length shortest_side) {
    const Instance& instance = layout.instance;
    const bool is_turned = is_drawn_turned(size_in_use(instance, bin));
    std::map<Position, const Placement*> parts;
    for (const Placement& part : bin.placements) {
        parts[part.position] = &part;
    }
    std::string html = "<ol class=\"cuts\">\n";
    for (const Cut& cut : sawing_of(instance, bin, shortest_side).cuts) {
        Size before = cut.board.size;
        before[cut.axis] = cut.fence;
        const auto part = parts.find(cut.board.position);
        const std::string_view edge = (cut.axis == 0) != is_turned ? "left" : (is_turned ? "top" : "bottom");
        const std::string fence =
            cut.fence > 0
                ? fmt::format("<b>{}</b> from the {}", shown_length(layout, cut.fence), edge)
                : fmt::format("shave <b>{}</b> off the {}", shown_length(layout, cut.fence + instance.kerf), edge);
        const std::string result =
            part != parts.end() && part->second->size == before ? " → " + key_of_part(part->second->item) : "";
        html += fmt::format("<li>{} of {}{}</li>\n", fence, shown_size(layout, cut.board.size),
                            cut.stage == 0 ? ", trim" : result);
    }
    return html + "</ol>\n";
}

std::string sheet_html(const Layout& layout, const Repeat& repeat, Length shortest_side) {
    const Instance& instance = layout.instance;
    const Bin& bin = *repeat.bin;
    const std::string material = material_of(layout, bin);
    const std::string title = fmt::format(
        "{}{} {}: {}{}{}, {}", instance.dimensions == 1 ? "Bar" : "Sheet", repeat.numbers.size() > 1 ? "s" : "",
        repeat.numbers_text(), repeat.numbers.size() > 1 ? fmt::format("{} × ", repeat.numbers.size()) : "",
        material.empty() ? "" : material + ", ", instance.containers[bin.container].id,
        size_with_unit(layout, size_in_use(instance, bin)));
    const Drawing view = sheet_view(layout, bin, shortest_side);
    return fmt::format(
        "<section>\n<h2>{}</h2>\n<svg viewBox=\"0 0 {} {:.0f}\" role=\"img\">\n{}</svg>\n{}{}</section>\n",
        xml_text(title), width_of_a_sheet_drawing, view.height, view.svg, parts_html(layout, bin),
        is_sawn(instance) ? cuts_html(layout, bin, shortest_side) : "");
}

}  // namespace

std::string cutting_plan_html(const Layout& layout) {
    std::string body =
        fmt::format("<h1>{}</h1>\n{}<div class=\"notes\">{}</div>\n{}", xml_text(layout.title),
                    bullet_list(summary_lines(layout)), bullet_list(other_notes(layout)), shopping_html(layout));
    if (is_sawn(layout.instance)) {
        body +=
            "<p class=\"notes\">Saw in the order of the numbers. Each distance is the fence's: from the named edge of "
            "the board to the blade, which cuts beyond it.</p>\n";
    }
    body += layout.bandings.empty() ? "" : "<p class=\"notes\">A thick line marks an edge that gets banding.</p>\n";
    const Length shortest_side = shortest_item_side(layout.instance);
    for (const Repeat& repeat : repeats_in(layout.packing)) {
        body += sheet_html(layout, repeat, shortest_side);
    }
    return html_page(layout.title, cutting_style,
                     "<input type=\"checkbox\" id=\"labelling\"><label for=\"labelling\"> Show a label for each part, "
                     "to print</label>\n<main>\n" +
                         body + "</main>\n" + labels_html(layout));
}

}  // namespace packlab::reports
