#include "reports/plan/loading_order.hpp"

#include <algorithm>
#include <tuple>

#include "model/verifier/box_tree.hpp"

namespace packlab::reports {
namespace {

void order_for_loading(std::vector<Placement>& placements) {
    std::ranges::sort(placements, {}, [](const Placement& each) {
        return std::tie(each.position[0], each.position[2], each.position[1]);
    });
    const std::vector<verifier::Extent> boxes = verifier::extents_of(placements);
    const verifier::BoxTree tree(boxes);
    enum class State : char { waiting, opened, loaded };
    std::vector<State> states(boxes.size());
    std::vector<Placement> ordered;
    std::vector<std::size_t> stack;
    std::vector<std::size_t> under;
    for (std::size_t next = 0; next < boxes.size(); ++next) {
        for (stack = {next}; !stack.empty();) {
            const std::size_t box = stack.back();
            if (states[box] != State::waiting) {
                ordered.insert(ordered.end(), states[box] == State::opened ? 1 : 0, placements[box]);
                states[box] = State::loaded;
                stack.pop_back();
                continue;
            }
            states[box] = State::opened;
            const auto& [low, high] = boxes[box];
            tree.find_overlapping({{low[0], low[1], -1}, {high[0], high[1], low[2]}}, under);
            std::erase_if(under, [&](std::size_t other) { return states[other] != State::waiting; });
            std::ranges::sort(under, std::greater{});
            stack.insert(stack.end(), under.begin(), under.end());
        }
    }
    placements = std::move(ordered);
}

}  // namespace

Packing in_loading_order(Packing packing) {
    for (Bin& bin : packing.bins) {
        order_for_loading(bin.placements);
    }
    return packing;
}

}  // namespace packlab::reports
