#include "reports/pictures/rank_diagram.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/text.hpp"

namespace packlab::reports {

std::vector<std::pair<std::size_t, std::size_t>> indistinct_groups(const std::vector<double>& ranks,
                                                                   double difference) {
    std::vector<std::pair<std::size_t, std::size_t>> groups;
    for (std::size_t first = 0, last = 0; first < ranks.size(); ++first) {
        last = std::max(last, first);
        while (last + 1 < ranks.size() && ranks[last + 1] - ranks[first] < difference) {
            ++last;
        }
        if (last > first && (groups.empty() || last > groups.back().second)) {
            groups.emplace_back(first, last);
        }
    }
    return groups;
}

Sketch rank_diagram(std::vector<std::pair<double, std::string>> ranked, double difference, bool may_differ) {
    constexpr double axis_width = 360;
    constexpr double axis_y = 62;
    constexpr double bar_step = 8;
    constexpr double label_step = 20;
    std::ranges::stable_sort(ranked, {}, [](const auto& each) { return each.first; });
    std::vector<double> ranks;
    double margin = 0;
    for (const auto& [rank, label] : ranked) {
        ranks.push_back(rank);
        margin = std::max(margin, 72 + 7.2 * static_cast<double>(width_of(label)));
    }
    const auto count = static_cast<double>(ranked.size());
    const auto x_of = [&](double rank) { return margin + axis_width * (rank - 1) / (count - 1); };
    Sketch sketch{.width = 2 * margin + axis_width, .strokes = {{{{x_of(1), axis_y}, {x_of(count), axis_y}}}}};
    for (std::size_t rank = 1; rank <= ranked.size(); ++rank) {
        const double x = x_of(static_cast<double>(rank));
        sketch.strokes.push_back({{{x, axis_y}, {x, axis_y - 6}}});
        sketch.labels.push_back({{x, axis_y - 15}, "middle", std::to_string(rank)});
    }
    // One that is longer than the axis is only named.
    if (const double end = x_of(1 + difference); difference <= count - 1) {
        sketch.strokes.push_back({{{x_of(1), 24}, {x_of(1), 32}, {x_of(1), 28}, {end, 28}, {end, 24}, {end, 32}}});
    }
    sketch.labels.push_back({{x_of(1), 14}, "start", fmt::format("CD = {:.2f}", difference)});
    double y = axis_y + 4;
    for (const auto& [first, last] : indistinct_groups(ranks, may_differ ? difference : INFINITY)) {
        y += bar_step;
        sketch.strokes.push_back({{{x_of(ranks[first]) - 4, y}, {x_of(ranks[last]) + 4, y}}, 3.5});
    }
    for (std::size_t index = 0; index < ranked.size(); ++index) {
        const bool is_left = 2 * index < ranked.size();
        const double line = y + label_step * static_cast<double>(is_left ? index + 1 : ranked.size() - index);
        const double sign = is_left ? -1 : 1;
        const double end = x_of(is_left ? 1 : count) + 14 * sign;
        sketch.strokes.push_back({{{x_of(ranks[index]), axis_y}, {x_of(ranks[index]), line}, {end, line}}});
        sketch.labels.push_back(
            {{end + 4 * sign, line}, is_left ? "end" : "start", fmt::format("{:.2f}", ranks[index])});
        sketch.labels.push_back({{end + 46 * sign, line}, is_left ? "end" : "start", ranked[index].second});
        sketch.height = std::max(sketch.height, line + label_step);
    }
    return sketch;
}

}  // namespace packlab::reports
