#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "model/formats/json.hpp"
#include "model/text.hpp"
#include "reports/pictures/svg.hpp"
#include "reports/plan/loading_order.hpp"
#include "reports/plan/plan.hpp"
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
std::string plan_json(const Layout& layout) {
    const Instance& instance = layout.instance;
    const auto lengths = [&](const Size& size) { return "[\"" + lengths_text(instance, size, "\",\"") + "\"]"; };
    const auto item_json = [&](const ItemType& item) {
        return fmt::format(R"({{"name":{},"colour":"{}","weight":"{}"}})", json_string(item.id),
                           item_colour(&item - instance.items.data()), to_text({item.weight, instance.weight_places}));
    };
    const auto box_json = [&](const Placement& box) {
        return fmt::format("[{},{},{}]", box.item, lengths(box.position), lengths(box.size));
    };
    const auto bin_json = [&](const Bin& bin) {
        return fmt::format(R"({{"name":{},"size":{},"boxes":{}}})", json_string(instance.containers[bin.container].id),
                           lengths(shown_size(instance, bin)), json_list(bin.placements, box_json));
    };
    return fmt::format(R"({{"title":{},"summary":{},"lengthUnit":{},"weightUnit":{},"items":{},"bins":{}}})",
                       json_string(layout.title), json_list(summary_lines(layout), json_string),
                       json_string(layout.length_unit), json_string(layout.weight_unit),
                       json_list(instance.items, item_json),
                       json_list(in_loading_order(layout.packing).bins, bin_json));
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
    return html_page(layout.title, "", viewer_html({&layout, 1}, false));
}

std::string linked_plans_html(const std::vector<Layout>& layouts) {
    return viewer_html(layouts, true);
}

}  // namespace packlab::reports
