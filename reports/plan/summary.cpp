#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include "model/constraint.hpp"
#include "model/sawing/sawing.hpp"
#include "model/text.hpp"
#include "model/verifier/statics.hpp"
#include "model/verifier/verifier.hpp"
#include "reports/plan/plan.hpp"
#include "reports/plan/shopping_list.hpp"

namespace packlab::reports {
namespace {

std::string containers_used(const Layout& layout) {
    std::map<std::size_t, std::pair<std::int64_t, Size>> used;
    for (const Bin& bin : layout.packing.bins) {
        used[bin.container] = {used[bin.container].first + 1, size_in_use(layout.instance, bin)};
    }
    std::vector<std::string> texts;
    texts.reserve(used.size());
    for (const auto& [container, use] : used) {
        texts.push_back(fmt::format("{} × {} ({})", use.first, layout.instance.containers[container].id,
                                    size_with_unit(layout, use.second)));
    }
    return texts.empty() ? "nothing" : fmt::format("{}", fmt::join(texts, ", "));
}

std::string weight_text(const Layout& layout) {
    const Instance& instance = layout.instance;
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
    return weight_with_unit(layout, total) +
           (layout.packing.bins.size() > 1
                ? fmt::format("; the heaviest {} has {}",
                              instance.dimensions == 3 ? "container" : noun_for_bins(instance),
                              weight_with_unit(layout, heaviest))
                : "") +
           (limit ? " of at most " + weight_with_unit(layout, *limit) : "");
}

std::string gap_text(const Layout& layout) {
    const Instance& instance = layout.instance;
    const std::optional<double> known = known_bound(layout);
    if (!known) {
        return lacks_items_that_fit(instance, layout.packing) ? "not known, since items that fit are left out"
                                                              : "not known";
    }
    const double bound = *known;
    const double objective = objective_of(instance, layout.packing);
    const double gap = bound > 0 ? std::abs(objective - bound) / bound : objective;
    if (gap >= 1e-12) {
        return fmt::format(
            "{:.3g}% from the bound{}", 100 * gap,
            applies(Constraint::fewest, instance) ? ", which is on the cost of any number of containers" : "");
    }
    const std::vector<double> costs = container_costs(instance);
    const bool is_count = std::ranges::count(costs, costs.front()) == std::ssize(costs) && costs.front() > 0;
    const std::string noun(instance.dimensions == 3 ? "container" : noun_for_bins(instance));
    // In the order of the problems.
    const std::array<std::string, 4> measures{maximises_value(instance) ? "the value packed" : "the fill",
                                              is_count ? "the number of " + noun + "s" : "cost", "the length used",
                                              instance.dimensions == 3 ? "volume" : "area"};
    return "none, optimal in " + measures.at(static_cast<std::size_t>(instance.problem));
}

std::string extent_text(const Layout& layout) {
    const std::vector<Bin>& bins = layout.packing.bins;
    Size most{};
    for (const Bin& bin : bins) {
        std::ranges::transform(most, extent_of(bin), most.begin(), std::ranges::max);
    }
    const auto emptiest = std::ranges::min_element(bins, {}, [](const Bin& bin) { return volume_of(extent_of(bin)); });
    return size_with_unit(layout, most) +
           (extent_of(*emptiest) == most
                ? ""
                : fmt::format(" at most; {} in {} {}", size_with_unit(layout, extent_of(*emptiest)),
                              noun_for_bins(layout.instance), emptiest - bins.begin() + 1));
}

std::optional<std::string> tipping_among(const Layout& layout, const std::vector<Repeat>& repeats,
                                         double least_support) {
    // A box with more than half of its base supported cannot tip.
    if (least_support > 0.5) {
        return std::nullopt;
    }
    std::int64_t tipping = 0;
    std::string first;
    for (const Repeat& repeat : repeats) {
        const verifier::PackedBin bin(layout.instance, *repeat.bin);
        for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
            if (verifier::would_tip(bin, box)) {
                first = tipping == 0 ? shown_name(layout, bin.placements[box].item) : first;
                tipping += std::ssize(repeat.numbers);
            }
        }
    }
    if (tipping == 0) {
        return std::nullopt;
    }
    return fmt::format(
        "{} {} would tip, such as {}. With --support 0.75 none does, though that may take more room; --prefer handling "
        "{}",
        tipping, tipping == 1 ? "box" : "boxes", first,
        layout.is_for_handling ? "gave nothing steadier in this room" : "looks for a steadier load in the same room");
}

void add_steadiness(const Layout& layout, const std::vector<Repeat>& repeats, std::vector<std::string>& lines) {
    const double least = least_support_in(layout.instance, layout.packing);
    // Rounded down, so that it never reads as more than it is.
    lines.push_back(fmt::format("Least support: {}% of a base", std::floor(1000 * least + 1e-9) / 10));
    if (const std::optional<std::string> warning = tipping_among(layout, repeats, least)) {
        lines.push_back("Warning: " + *warning);
    }
}

/// Of the box that carries the most for its own weight.
void add_worst_load(const Layout& layout, const std::vector<Repeat>& repeats, std::vector<std::string>& lines) {
    constexpr std::size_t most_boxes = 20'000;
    const ItemType* worst = nullptr;
    long double load = 0;
    long double most = 0;
    std::size_t boxes = 0;
    for (const Repeat& repeat : repeats) {
        if ((boxes += repeat.bin->placements.size()) > most_boxes || weight_in(layout.instance, *repeat.bin) == 0) {
            return;
        }
        const verifier::PackedBin bin(layout.instance, *repeat.bin);
        const std::vector<std::optional<long double>> loads = verifier::loads_on(bin);
        for (std::size_t box = 0; box < loads.size(); ++box) {
            const long double own = loads[box].value_or(0);
            if (const long double strain = own / static_cast<long double>(std::max<Weight>(1, bin.item(box).weight));
                strain > most) {
                std::tie(worst, load, most) = std::tuple(&bin.item(box), own, strain);
            }
        }
    }
    lines.push_back(
        worst == nullptr
            ? "Worst load: no box carries any weight"
            : fmt::format("Worst load: {} on {}, which weighs {}{}", weight_with_unit(layout, std::llround(load)),
                          shown_name(layout, worst - layout.instance.items.data()),
                          weight_with_unit(layout, worst->weight),
                          worst->max_load ? " and may carry " + weight_with_unit(layout, *worst->max_load) : ""));
}

void add_weights(const Layout& layout, const std::vector<Repeat>& repeats, std::vector<std::string>& lines) {
    constexpr std::size_t most_listed = 4;
    for (const Repeat& repeat : std::span(repeats).first(repeats.size() <= most_listed ? repeats.size() : 0)) {
        for (const std::string& line : weight_lines(layout, *repeat.bin)) {
            lines.push_back(line +
                            (layout.packing.bins.size() > 1 ? fmt::format(" (bin {})", repeat.numbers_text()) : ""));
        }
    }
}

std::string orders_line(const Layout& layout) {
    std::map<std::int32_t, std::int64_t> bins;
    for (const Bin& bin : layout.packing.bins) {
        ++bins[layout.instance.items[bin.placements.front().item].order];
    }
    const auto split = std::ranges::count_if(bins, [](const auto& each) { return each.second > 1; });
    return fmt::format("Orders: {} in {}; {} in more than one", bins.size(),
                       counted(std::ssize(layout.packing.bins),
                               layout.instance.dimensions == 3 ? "container" : noun_for_bins(layout.instance)),
                       split);
}

void add_cutting(const Layout& layout, std::vector<std::string>& lines) {
    const Instance& instance = layout.instance;
    const ShoppingList list = shopping_list(layout);
    for (const auto& [material, total] : list.by_material) {
        if (!material.empty()) {
            lines.push_back(fmt::format("{}: {}, {:.1f}% waste", material,
                                        counted(total.count, noun_for_bins(instance)), total.waste()));
        }
    }
    for (const auto& [kind, length] : list.banding) {
        const std::string remark = layout.length_unit.empty()
                                       ? fmt::format(" ({:.1f} m, if the sizes are in mm)",
                                                     length * to_double({1, instance.length_places + 3}))
                                       : "";
        lines.push_back(fmt::format("Edge banding: {}{} of {}", long_length_text(layout, length), remark, kind));
    }
    if (!is_sawn(instance)) {
        return;
    }
    lines.push_back(fmt::format("Cuts: {}{}; {}", list.all.cuts,
                                instance.dimensions == 2 ? ", " + cut_length_text(layout, list.all) + " in all" : "",
                                instance.kerf > 0 ? "kerf " + length_with_unit(layout, instance.kerf)
                                                  : "no kerf was allowed for (see --kerf)"));
    if (list.largest_offcut) {
        lines.push_back("Largest offcut: " + size_with_unit(layout, *list.largest_offcut));
    }
}

void add_reading(const Layout& layout, std::vector<std::string>& lines) {
    for (const std::string& line : layout.reading) {
        lines.push_back("Read " + line);
    }
    Weight weight = 0;
    for (const ItemType& item : layout.instance.items) {
        weight += item.weight * item.quantity;
    }
    if (!layout.reading.empty()) {
        lines.push_back(fmt::format(
            "Read in all: {} in {}{}", counted(item_count(layout.instance), "piece"),
            counted(std::ssize(layout.instance.items), "row"),
            weight > 0 ? (layout.weight_unit.empty() ? ", weighing " : ", ") + weight_with_unit(layout, weight) : ""));
    }
    std::ranges::copy_if(layout.notes, std::back_inserter(lines),
                         [](const std::string& note) { return note.starts_with("Warning"); });
}

}  // namespace

std::vector<std::string> summary_lines(const Layout& layout) {
    const Instance& instance = layout.instance;
    const Packing& packing = layout.packing;
    std::vector<std::string> lines{"Used: " + containers_used(layout),
                                   fmt::format("Fill: {:.2f}%", 100 * fill_of(instance, packing)),
                                   "Weight: " + weight_text(layout)};
    if (instance.orders.size() > 0) {
        lines.insert(lines.begin() + 1, orders_line(layout));
    }
    if (!packing.bins.empty()) {
        lines.push_back("Extent: " + extent_text(layout));
        if (instance.dimensions == 3) {
            const std::vector<Repeat> repeats = repeats_in(packing);
            const auto height_of = [](const Repeat& each) { return length_used(*each.bin, 2); };
            lines.push_back("Height: " + length_with_unit(layout, height_of(std::ranges::max(repeats, {}, height_of))));
            add_weights(layout, repeats, lines);
            add_worst_load(layout, repeats, lines);
            add_steadiness(layout, repeats, lines);
        } else {
            add_cutting(layout, lines);
        }
    }
    lines.push_back("Gap: " + gap_text(layout));
    std::ranges::move(left_out_lines(layout), std::back_inserter(lines));
    if (!layout.obstacle.empty()) {
        lines.push_back("Warning: " + layout.obstacle);
    }
    add_reading(layout, lines);
    std::ranges::transform(lines, lines.begin(), on_one_line);
    return lines;
}

std::optional<std::string> tipping_warning(const Layout& layout) {
    return layout.instance.dimensions == 3
               ? tipping_among(layout, repeats_in(layout.packing), least_support_in(layout.instance, layout.packing))
               : std::nullopt;
}

std::vector<std::string> weight_lines(const Layout& layout, const Bin& bin) {
    const Instance& instance = layout.instance;
    if (weight_in(instance, bin) == 0) {
        return {};
    }
    const verifier::Moments moments(verifier::PackedBin(instance, bin));
    const Size room = size_in_use(instance, bin);
    const int decimals = std::max(0, 3 - static_cast<int>(std::log10(to_double({room[0], instance.length_places}))));
    const auto place = [&](std::size_t axis, std::string_view edge) {
        return fmt::format("{:.{}f}{}{} from the {} ({:.1f}% off the middle)",
                           moments.centre(axis) * to_double({1, instance.length_places}), decimals,
                           layout.length_unit.empty() ? "" : " ", layout.length_unit, edge,
                           100 * std::abs(moments.centre(axis) / static_cast<double>(room[axis]) - 0.5));
    };
    double up = 0;
    for (const Placement& box : bin.placements) {
        up +=
            ratio_of(Volume{instance.items[box.item].weight} * (2 * box.position[2] + box.size[2]), 2 * moments.weight);
    }
    std::vector<std::string> lines{fmt::format("Centre of gravity: {}, {}, {:.{}f}{}{} up", place(0, "front"),
                                               place(1, "left"), up * to_double({1, instance.length_places}), decimals,
                                               layout.length_unit.empty() ? "" : " ", layout.length_unit)};
    if (const std::optional<std::array<Axle, 2>>& axles = instance.containers[bin.container].axles) {
        const auto load = [&](std::size_t index) {
            const Axle& axle = (*axles)[index];
            return fmt::format(
                "{} of at most {} at {}",
                weight_with_unit(layout, std::llround(ratio_of(moments.on_axles(*axles)[index],
                                                               2 * Volume{(*axles)[1].at - (*axles)[0].at}))),
                weight_with_unit(layout, axle.max_weight), length_with_unit(layout, axle.at));
        };
        lines.push_back(fmt::format("Axle loads: {}; {}", load(0), load(1)));
    }
    return lines;
}

std::vector<std::string> other_notes(const Layout& layout) {
    std::vector<std::string> notes = layout.notes;
    std::erase_if(notes, [](const std::string& note) { return note.starts_with("Warning"); });
    return notes;
}

std::string_view noun_for_bins(const Instance& instance) {
    return std::array{"bar", "sheet", "bin"}[instance.dimensions - 1];
}

}  // namespace packlab::reports
