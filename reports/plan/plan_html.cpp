#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "model/formats/json.hpp"
#include "model/text.hpp"
#include "model/verifier/statics.hpp"
#include "reports/pictures/svg.hpp"
#include "reports/plan/cutting_plan.hpp"
#include "reports/plan/loading_order.hpp"
#include "reports/plan/packing_slips.hpp"
#include "reports/plan/plan.hpp"
#include "reports/plan/steps.hpp"
#include "viewer_assets.hpp"

namespace packlab::reports {
namespace {

template <class Range, class Writer>
std::string json_list(const Range& range, const Writer& json_of) {
    std::string json = "[";
    for (const auto& element : range) {
        json.append(json.size() > 1 ? "," : "").append(json_of(element));
    }
    return json + "]";
}

/// Lengths are text, so that the page shows every digit.
std::string lengths_json(const Instance& instance, const Size& size) {
    return "[\"" + lengths_text(instance, size, "\",\"") + "\"]";
}

/// The centre of gravity and the axles, as places along x and y; the obstacles; and the door.
std::string marks_json(const Instance& instance, const verifier::PackedBin& bin) {
    const double unit = to_double({1, instance.length_places});
    const verifier::Moments moments(bin);
    const std::optional<std::array<Axle, 2>>& axles = bin.container.axles;
    const auto region_json = [&](const Region& each) {
        return fmt::format(R"({{"at":[{}],"size":[{}]}})", lengths_text(instance, each.position, ","),
                           lengths_text(instance, each.size, ","));
    };
    return fmt::format(
        R"("centre":{},"axles":{},"obstacles":{},"door":{})",
        moments.weight > 0 ? fmt::format("[{},{}]", unit * moments.centre(0), unit * moments.centre(1)) : "null",
        axles ? json_list(*axles, [&](const Axle& axle) { return length_text(instance, axle.at); }) : "[]",
        json_list(bin.container.obstacles, region_json),
        bin.container.door ? json_list(*bin.container.door, [&](Length side) { return length_text(instance, side); })
                           : "null");
}

std::string bin_json(const Layout& layout, const Repeat& repeat) {
    const Instance& instance = layout.instance;
    const LoadingOrder order = loading_order_of(instance, *repeat.bin);
    const Bin& bin = order.bin;
    const bool is_pallet = instance.containers[bin.container].is_pallet;
    const verifier::PackedBin packed(instance, bin);
    const std::vector<std::optional<long double>> loads =
        weight_in(instance, bin) > 0 ? verifier::loads_on(packed)
                                     : std::vector<std::optional<long double>>(bin.placements.size());
    const auto box_json = [&](const Placement& box) {
        const auto load = static_cast<double>(loads[&box - bin.placements.data()].value_or(0));
        return fmt::format("[{},{},{},{:.4g}]", box.item, lengths_json(instance, box.position),
                           lengths_json(instance, box.size), load * to_double({1, instance.weight_places}));
    };
    const auto batch_json = [&](const Batch& batch) {
        return fmt::format(R"({{"first":{},"end":{},"what":{},"where":{}}})", batch.first, batch.end,
                           json_string(instruction_for(layout, bin, batch)),
                           json_string(measurements_for(layout, bin, batch)));
    };
    return fmt::format(
        R"({{"name":{},"numbers":"{}","copies":{},"copyNumbers":[{}],"isPallet":{},"size":{},"facts":{},{},"boxes":{},"steps":{}}})",
        json_string(instance.containers[bin.container].id +
                    (order_of(layout, bin).empty() ? "" : " for order " + order_of(layout, bin))),
        repeat.numbers_text(), repeat.numbers.size(), fmt::join(repeat.numbers, ","), is_pallet,
        lengths_json(instance, size_in_use(instance, bin)), json_list(weight_lines(layout, bin), json_string),
        marks_json(instance, packed), json_list(bin.placements, box_json),
        json_list(is_pallet ? layers_of(order) : steps_of(order),
                  [&](const std::vector<Batch>& step) { return json_list(step, batch_json); }));
}

std::string plan_json(const Layout& layout) {
    const Instance& instance = layout.instance;
    const auto item_json = [&](const ItemType& item) {
        return fmt::format(
            R"({{"name":{},"colour":"{}","weight":"{}","stop":{},"stopColour":"{}","maxLoad":{},"remark":{},"size":{}}})",
            json_string(shown_name(layout, &item - instance.items.data())), item_colour(&item - instance.items.data()),
            to_text({item.weight, instance.weight_places}), item.stop, item_colour(item.stop),
            item.max_load ? to_text({*item.max_load, instance.weight_places}) : "null",
            json_string(layout.remarks.contains(item.id) ? layout.remarks.at(item.id) : ""),
            lengths_json(instance, item.size));
    };
    return fmt::format(
        R"({{"title":{},"summary":{},"notes":{},"lengthUnit":{},"weightUnit":{},"items":{},"bins":{}}})",
        json_string(layout.title), json_list(summary_lines(layout), json_string),
        json_list(other_notes(layout), json_string), json_string(layout.length_unit), json_string(layout.weight_unit),
        json_list(instance.items, item_json),
        json_list(repeats_in(layout.packing), [&](const Repeat& repeat) { return bin_json(layout, repeat); }));
}

std::string viewer_html(std::span<const Layout> layouts, bool is_linked) {
    std::string html = fmt::format("<style>\n{}</style>\n<div id=\"plan\"{}>\n{}</div>\n", viewer_style,
                                   is_linked ? " class=\"linked\" hidden" : "", viewer_markup);
    for (std::size_t index = 0; index < layouts.size(); ++index) {
        // With no "<" in it, no name can end the element.
        html += fmt::format("<script type=\"application/json\" id=\"data-of-plan-{}\">{}</script>\n", index + 1,
                            replaced(plan_json(layouts[index]), "<", "\\u003c"));
    }
    return html + fmt::format("<script>\n{}</script>\n", viewer_script);
}

}  // namespace

std::string plan_html(const Layout& layout) {
    if (is_of_parcels(layout)) {
        return packing_slips_html(layout);
    }
    return layout.instance.dimensions < 3 ? cutting_plan_html(layout)
                                          : html_page(layout.title, "", viewer_html({&layout, 1}, false));
}

std::string linked_plans_html(const std::vector<Layout>& layouts) {
    return viewer_html(layouts, true);
}

}  // namespace packlab::reports
