#include "reports/plan/packing_slips.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reports/pictures/isometric.hpp"
#include "reports/pictures/svg.hpp"
#include "reports/plan/html_parts.hpp"
#include "reports/plan/plan.hpp"
#include "viewer_assets.hpp"

namespace packlab::reports {
namespace {

std::string cartons_html(const Layout& layout) {
    const Instance& instance = layout.instance;
    std::map<std::size_t, std::int64_t> counts;
    for (const Bin& bin : layout.packing.bins) {
        ++counts[bin.container];
    }
    std::string html = "<h2>Cartons used</h2>\n<table>\n" +
                       table_row("th", {"Carton", "Size", "Count", instance.containers.front().cost ? "Cost" : ""});
    for (const auto& [index, count] : counts) {
        const ContainerType& carton = instance.containers[index];
        html += table_row(
            "td", {carton.id, size_with_unit(layout, carton.size), std::to_string(count),
                   carton.cost ? fmt::format("{:.2f}", to_double(*carton.cost) * static_cast<double>(count)) : ""});
    }
    return html +
           table_row("td",
                     {"In all", "", std::to_string(layout.packing.bins.size()),
                      instance.containers.front().cost ? fmt::format("{:.2f}", objective_of(instance, layout.packing))
                                                       : ""}) +
           "</table>\n";
}

/// The items come in the order in which they go in.
std::string contents_html(const Layout& layout, const Bin& bin) {
    std::vector<std::size_t> items;
    for (const Placement& box : bin.placements) {
        items.insert(items.end(), std::ranges::count(items, box.item) == 0 ? 1 : 0, box.item);
    }
    std::string html = "<table>\n" + table_row("th", {"Item", "Count", "Done"});
    for (const std::size_t item : items) {
        const auto remark = layout.remarks.find(layout.instance.items[item].id);
        html += fmt::format("<tr><td><i style=\"background:{}\"></i>{}{}</td><td>{}</td><td>☐</td></tr>\n",
                            item_colour(item), xml_text(shown_name(layout, item)),
                            remark != layout.remarks.end() ? xml_text(" (" + remark->second + ")") : "",
                            std::ranges::count(bin.placements, item, &Placement::item));
    }
    return html + "</table>\n";
}

}  // namespace

bool is_of_parcels(const Layout& layout) {
    constexpr std::int64_t most_boxes_on_average = 30;
    const Packing& packing = layout.packing;
    return layout.instance.dimensions == 3 && layout.instance.problem == Problem::bin_packing &&
           layout.instance.orders.size() > 0 && !packing.bins.empty() &&
           packed_count(packing) <= most_boxes_on_average * std::ssize(packing.bins);
}

std::string packing_slips_html(const Layout& layout) {
    constexpr std::size_t most_pictures = 1000;
    constexpr double side = 200;
    const Instance& instance = layout.instance;
    const auto order_in = [&](const Bin& bin) { return instance.items[bin.placements.front().item].order; };
    std::map<std::int32_t, std::int64_t> parcels;
    std::map<std::int32_t, std::string> lacking;
    for (const Bin& bin : layout.packing.bins) {
        ++parcels[order_in(bin)];
    }
    for (const Unpacked& left : layout.packing.unpacked) {
        lacking[instance.items[left.item].order] +=
            fmt::format("<p class=\"warning\">In no parcel: {} × {}: {}</p>\n", left.quantity,
                        xml_text(shown_name(layout, left.item)), xml_text(left.reason));
    }
    std::string body =
        fmt::format("<h1>{}</h1>\n{}<div class=\"notes\">{}</div>\n{}<div class=\"slips\">\n", xml_text(layout.title),
                    bullet_list(summary_lines(layout)), bullet_list(other_notes(layout)), cartons_html(layout));
    std::map<std::int32_t, std::int64_t> done;
    for (const Bin& bin : layout.packing.bins) {
        const std::int32_t order = order_in(bin);
        const ContainerType& carton = instance.containers[bin.container];
        const Weight weight = weight_in(instance, bin);
        body += fmt::format("<section>\n<h2>{}, parcel {} of {}</h2>\n<p>Carton <b>{}</b>, {}{}</p>\n{}{}",
                            order != 0 ? "Order " + xml_text(order_of(layout, bin)) : "Without an order", ++done[order],
                            parcels[order], xml_text(carton.id), size_with_unit(layout, carton.size),
                            weight > 0 ? "; contents " + weight_with_unit(layout, weight) : "",
                            contents_html(layout, bin), lacking[order]);
        if (layout.packing.bins.size() <= most_pictures) {
            const Drawing view = isometric_view(instance, bin, side);
            body += fmt::format("<svg viewBox=\"0 0 {} {:.0f}\" role=\"img\">\n{}</svg>\n", side, view.height + 1,
                                view.svg);
        }
        body += "</section>\n";
    }
    return html_page(layout.title, cutting_style, body + "</div>\n");
}

}  // namespace packlab::reports
