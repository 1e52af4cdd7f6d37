#include "reports/plan/loading_order.hpp"

#include <algorithm>
#include <tuple>

#include "model/verifier/box_tree.hpp"

namespace packlab::reports {
namespace {

/// By what is under each box alone, which is quick for any number.
void order_from_below(std::vector<Placement>& placements) {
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
                if (states[box] == State::opened) {
                    ordered.push_back(placements[box]);
                }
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

bool are_alike(const Placement& a, const Placement& b) {
    return a.item == b.item && a.size == b.size;
}

class BatchFinder {
public:
    BatchFinder(const Instance& instance, const Bin& bin)
        : instance_(instance),
          boxes_(bin.placements),
          reach_(size_in_use(instance, bin)[2] * 2 / 3),
          waits_(boxes_.size()),
          is_loaded_(boxes_.size()) {
        for (std::size_t box = 0; box < boxes_.size(); ++box) {
            count_waits_for(box, 1);
        }
        order.bin.container = bin.container;
        while (order.bin.placements.size() < boxes_.size()) {
            load_batch();
        }
    }

    LoadingOrder order;

private:
    /// For boxes under it, for those that it would hide, and for those that it would put out of reach.
    using Waits = std::array<int, 3>;

    static Length gap_between(const Placement& a, const Placement& b, std::size_t axis) {
        return std::max(a.position[axis] - b.position[axis] - b.size[axis],
                        b.position[axis] - a.position[axis] - a.size[axis]);
    }

    void count_waits_for(std::size_t index, int change) {
        const Placement& box = boxes_[index];
        for (std::size_t other = 0; other < boxes_.size(); ++other) {
            const Placement& later = boxes_[other];
            if (gap_between(box, later, 1) >= 0) {
                continue;
            }
            if (const Length gap = gap_between(box, later, 0); gap < 0) {
                waits_[other][0] += later.position[2] > box.position[2] ? change : 0;
            } else if (later.position[0] > box.position[0]) {
                waits_[other][1] += gap_between(box, later, 2) < 0 ? change : 0;
                waits_[other][2] += gap > reach_ ? change : 0;
            }
        }
    }

    void load_batch() {
        const auto rank_of = [&](std::size_t box) {
            return std::tuple(static_cast<bool>(is_loaded_[box]), waits_[box], -instance_.items[boxes_[box].item].stop,
                              box);
        };
        std::size_t next = 0;
        for (std::size_t box = 1; box < boxes_.size(); ++box) {
            next = std::ranges::min(next, box, {}, rank_of);
        }
        std::vector<Placement>& loaded = order.bin.placements;
        Batch& batch = order.batches.emplace_back(Batch{loaded.size()});
        std::vector<bool> touches(boxes_.size());
        while (next < boxes_.size()) {
            is_loaded_[next] = true;
            count_waits_for(next, -1);
            const Placement& last = loaded.emplace_back(boxes_[next]);
            next = boxes_.size();
            for (std::size_t box = boxes_.size(); box-- > 0;) {
                if (!is_loaded_[box] && are_alike(boxes_[box], last)) {
                    touches[box] =
                        touches[box] || std::max({gap_between(boxes_[box], last, 0), gap_between(boxes_[box], last, 1),
                                                  gap_between(boxes_[box], last, 2)}) <= 0;
                    next = touches[box] && waits_[box] == Waits{} ? box : next;
                }
            }
        }
        batch.end = loaded.size();
    }

    const Instance& instance_;
    const std::vector<Placement>& boxes_;
    Length reach_;  ///< How far one can lean over boxes.
    std::vector<Waits> waits_;
    std::vector<bool> is_loaded_;
};

}  // namespace

LoadingOrder loading_order_of(const Instance& instance, Bin bin) {
    // The finder's work grows with the square of the boxes.
    constexpr std::size_t most_boxes = 5000;
    order_from_below(bin.placements);
    if (instance.dimensions == 3 && bin.placements.size() <= most_boxes) {
        return BatchFinder(instance, bin).order;
    }
    LoadingOrder order{std::move(bin)};
    for (std::size_t box = 0; box < order.bin.placements.size(); ++box) {
        if (box == 0 || !are_alike(order.bin.placements[box - 1], order.bin.placements[box])) {
            order.batches.push_back({box});
        }
        order.batches.back().end = box + 1;
    }
    return order;
}

Packing in_loading_order(const Instance& instance, Packing packing) {
    Bin before;
    for (std::size_t index = 0; index < packing.bins.size(); ++index) {
        Bin& bin = packing.bins[index];
        bin = index > 0 && bin == before ? packing.bins[index - 1] : loading_order_of(instance, before = bin).bin;
    }
    return packing;
}

}  // namespace packlab::reports
