#include "reports/plan/steps.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "model/verifier/box_tree.hpp"

namespace packlab::reports {
namespace {

verifier::Extent outline_of(const Bin& bin, const Batch& batch) {
    verifier::Extent outline{bin.placements[batch.first].position, {}};
    for (const Placement& box : std::span(bin.placements).subspan(batch.first, batch.end - batch.first)) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            outline.low[axis] = std::min(outline.low[axis], box.position[axis]);
            outline.high[axis] = std::max(outline.high[axis], box.position[axis] + box.size[axis]);
        }
    }
    return outline;
}

std::string_view posture_of(const ItemType& item, const Size& size) {
    if (size[2] == item.size[2]) {
        return "upright";
    }
    return size[2] == item.size[1] ? "on the side" : "on end";
}

}  // namespace

std::vector<std::vector<Batch>> steps_of(const LoadingOrder& order) {
    constexpr std::size_t usual_steps = 12;
    constexpr std::size_t most_batches = 4;
    constexpr std::size_t most_steps = 200;
    const std::size_t batches = order.batches.size();
    const std::size_t count =
        std::min({batches, most_steps, std::max(usual_steps, (batches + most_batches - 1) / most_batches)});
    std::vector<std::vector<Batch>> steps(count);
    for (std::size_t index = 0; index < batches; ++index) {
        steps[index * count / batches].push_back(order.batches[index]);
    }
    return steps;
}

std::vector<std::vector<Batch>> layers_of(const LoadingOrder& order) {
    constexpr std::size_t most_layers = 200;
    std::vector<std::vector<Batch>> layers;
    Length lowest_top = 0;
    for (const Batch& batch : order.batches) {
        const auto [low, high] = outline_of(order.bin, batch);
        if (low[2] >= lowest_top) {
            layers.emplace_back();
            lowest_top = high[2];
        }
        layers.back().push_back(batch);
        lowest_top = std::min(lowest_top, high[2]);
    }
    return layers.size() <= most_layers ? layers : steps_of(order);
}

std::string instruction_for(const Layout& layout, const Bin& bin, const Batch& batch) {
    const Placement& box = bin.placements[batch.first];
    const ItemType& item = layout.instance.items[box.item];
    // A bare number would read as a size.
    std::string text = (parse_real(item.id) ? "item " : "") + shown_name(layout, box.item);
    text = batch.end - batch.first > 1 ? fmt::format("{} × {}", batch.end - batch.first, text) : text;
    if (const auto remark = layout.remarks.find(item.id); remark != layout.remarks.end()) {
        text += " (" + remark->second + ")";
    }
    if (layout.instance.dimensions < 3) {
        return text;
    }
    const auto [low, high] = outline_of(bin, batch);
    if (layout.instance.containers[bin.container].is_pallet) {
        return fmt::format("{}{}, {}", text, item.stop > 0 ? fmt::format(" for stop {}", item.stop) : "",
                           posture_of(item, box.size));
    }
    const Length width = size_in_use(layout.instance, bin)[1];
    const bool is_left = low[1] <= width / 20;
    const bool is_right = width - high[1] <= width / 20;
    const std::string_view side =
        is_left ? (is_right ? "from wall to wall" : "along the left wall") : (is_right ? "along the right wall" : "");
    return fmt::format("{}{}, {}, {}{}{}", text, item.stop > 0 ? fmt::format(" for stop {}", item.stop) : "",
                       posture_of(item, box.size), low[2] == 0 ? "on the floor" : "on top", side.empty() ? "" : " ",
                       side);
}

std::string measurements_for(const Layout& layout, const Bin& bin, const Batch& batch) {
    const Instance& instance = layout.instance;
    const Size& size = bin.placements[batch.first].size;
    const auto [low, high] = outline_of(bin, batch);
    if (instance.dimensions < 3) {
        return fmt::format("{} at ({})", size_with_unit(layout, size), lengths_text(instance, low, ", "));
    }
    const Size span{high[0] - low[0], high[1] - low[1], high[2] - low[2]};
    const auto count = static_cast<Length>(batch.end - batch.first);
    std::vector<std::string> rows;
    for (std::size_t axis = 0; axis < 3 && volume_of(span) == volume_of(size) * count; ++axis) {
        if (span[axis] > size[axis]) {
            rows.push_back(fmt::format("{} {}", span[axis] / size[axis], std::array{"deep", "across", "high"}[axis]));
        }
    }
    return fmt::format("{}{}{}; {} from the front, {} from the left{}", shown_size(layout, size),
                       count > 1 ? (rows.empty() ? ", as drawn" : ", ") : "", fmt::join(rows, ", "),
                       shown_length(layout, low[0]), shown_length(layout, low[1]),
                       low[2] > 0 ? fmt::format(", {} up", shown_length(layout, low[2])) : "");
}

}  // namespace packlab::reports
