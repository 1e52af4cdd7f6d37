#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "model/bounds.hpp"
#include "model/text.hpp"
#include "model/verifier/verifier.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::reports {
namespace {

std::string with_unit(const std::string& text, std::string_view unit) {
    return unit.empty() ? text : fmt::format("{} {}", text, unit);
}

std::string containers_used(const Layout& layout) {
    std::map<std::size_t, std::pair<std::int64_t, Size>> used;
    for (const Bin& bin : layout.packing.bins) {
        used[bin.container] = {used[bin.container].first + 1, shown_size(layout.instance, bin)};
    }
    std::vector<std::string> texts;
    texts.reserve(used.size());
    for (const auto& [container, use] : used) {
        texts.push_back(fmt::format("{} × {} ({})", use.first, layout.instance.containers[container].id,
                                    with_unit(lengths_text(layout.instance, use.second, " × "), layout.length_unit)));
    }
    return texts.empty() ? "nothing" : fmt::format("{}", fmt::join(texts, ", "));
}

std::string weight_text(const Layout& layout) {
    const Instance& instance = layout.instance;
    const auto text_of_weight = [&](Weight weight) {
        return with_unit(to_text({weight, instance.weight_places}), layout.weight_unit);
    };
    Weight total = 0;
    Weight heaviest = 0;
    std::optional<Weight> limit;
    for (const Bin& bin : layout.packing.bins) {
        const Weight weight = weight_in(instance, bin);
        total += weight;
        limit = weight >= heaviest ? instance.containers[bin.container].max_weight : limit;
        heaviest = std::max(heaviest, weight);
    }
    if (std::ranges::none_of(instance.items, [](const ItemType& item) { return item.weight > 0; })) {
        return "not given";
    }
    return text_of_weight(total) +
           (layout.packing.bins.size() > 1 ? "; the heaviest container has " + text_of_weight(heaviest) : "") +
           (limit ? " of at most " + text_of_weight(*limit) : "");
}

std::string gap_text(const Instance& instance, const Packing& packing) {
    const bool lacks_some = std::ranges::any_of(
        packing.unpacked, [&](const Unpacked& left) { return fits_somewhere(instance.items[left.item], instance); });
    if (lacks_some && instance.problem != Problem::container_loading) {
        return "not known, since items that fit are left out";
    }
    const double bound = best_bound_of(instance);
    const double gap =
        bound > 0 ? std::abs(objective_of(instance, packing) - bound) / bound : objective_of(instance, packing);
    return gap < 1e-13 ? "none, optimal" : fmt::format("{:.3g}% from the bound", 100 * gap);
}

}  // namespace

std::vector<std::string> summary_lines(const Layout& layout) {
    const Instance& instance = layout.instance;
    const Packing& packing = layout.packing;
    std::vector<std::string> lines{"Used: " + containers_used(layout),
                                   fmt::format("Fill: {:.2f}%", 100 * fill_of(instance, packing)),
                                   "Weight: " + weight_text(layout)};
    if (instance.dimensions == 3 && !packing.bins.empty()) {
        // Rounded down, so that it never reads as more than it is.
        lines.push_back(
            fmt::format("Least support: {}% of a base", std::floor(1000 * least_support_in(packing) + 1e-9) / 10));
    }
    lines.push_back("Gap: " + gap_text(instance, packing));
    for (const Unpacked& left : packing.unpacked) {
        lines.push_back(fmt::format("Left out: {} × {}: {}", left.quantity, instance.items[left.item].id, left.reason));
    }
    std::ranges::transform(lines, lines.begin(), on_one_line);
    return lines;
}

std::string_view noun_for_bins(const Instance& instance) {
    return std::array{"bar", "sheet", "bin"}[instance.dimensions - 1];
}

bool lacks_items_that_fit(const Instance& instance, const Packing& packing) {
    return std::ranges::any_of(
        packing.unpacked, [&](const Unpacked& left) { return fits_somewhere(instance.items[left.item], instance); });
}

}  // namespace packlab::reports
