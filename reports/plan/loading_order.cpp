#include "reports/plan/loading_order.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "model/handling.hpp"
#include "model/verifier/box_tree.hpp"

namespace packlab::reports {
namespace {

void order_from_front(std::vector<Placement>& placements) {
    std::ranges::sort(placements, {}, [](const Placement& each) {
        return std::tie(each.position[0], each.position[2], each.position[1]);
    });
}

/// Moves what is under each box before it, which is quick for any number.
void order_from_below(std::vector<Placement>& placements) {
    // In a tower each box has thousands under it, and the order of the heights will do.
    constexpr std::size_t most_boxes_looked_under = 5000;
    const auto reach = [&](std::size_t axis) {
        return std::ranges::max(placements, {}, [&](const Placement& each) { return each.position[axis]; })
            .position[axis];
    };
    if (placements.size() > most_boxes_looked_under && reach(2) > std::max(reach(0), reach(1))) {
        std::ranges::stable_sort(placements, {}, [](const Placement& each) { return each.position[2]; });
        return;
    }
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
          extents_(verifier::extents_of(boxes_)),
          tree_(extents_),
          is_pallet_(instance.containers[bin.container].is_pallet),
          reach_(is_pallet_ ? 0 : from_millimetres(instance, reach_mm)),
          waits_(boxes_.size()),
          is_loaded_(boxes_.size()) {
        for (std::size_t box = 0; box < boxes_.size(); ++box) {
            count_waits_for(box, 1);
            depths_.insert(depth_of(box));
        }
        for (std::size_t box = 0; box < boxes_.size(); ++box) {
            note_if_ready(box);
        }
        order.bin.container = bin.container;
        while (order.bin.placements.size() < boxes_.size()) {
            load_batch();
        }
    }

    LoadingOrder order;

private:
    /// For boxes under it, and for those that it would hide.
    using Waits = std::array<int, 2>;

    static Length gap_between(const Placement& a, const Placement& b, std::size_t axis) {
        return std::max(a.position[axis] - b.position[axis] - b.size[axis],
                        b.position[axis] - a.position[axis] - a.size[axis]);
    }

    /// How far towards the door it reaches; on a pallet, the height of its layer.
    [[nodiscard]] Length depth_of(std::size_t box) const {
        return is_pallet_ ? extents_[box].low[2] : extents_[box].high[0];
    }

    /// Whether it would put no other box out of reach.
    [[nodiscard]] bool is_due(std::size_t box) const { return depth_of(box) - *depths_.begin() <= reach_; }

    /// Later stops go in first.
    [[nodiscard]] std::pair<std::int32_t, std::size_t> turn_of(std::size_t box) const {
        return {-instance_.items[boxes_[box].item].stop, box};
    }

    void note_if_ready(std::size_t box) {
        if (waits_[box] == Waits{} && !is_loaded_[box]) {
            ready_.insert(turn_of(box));
        }
    }

    void count_waits_for(std::size_t index, int change) {
        const Placement& box = boxes_[index];
        const auto& [low, high] = extents_[index];
        tree_.find_overlapping({{low[0], low[1], -1}, {INT64_MAX, high[1], INT64_MAX}}, found_);
        for (const std::size_t other : found_) {
            const Placement& later = boxes_[other];
            if (gap_between(box, later, 0) < 0) {
                waits_[other][0] += later.position[2] > box.position[2] ? change : 0;
            } else {
                waits_[other][1] += !is_pallet_ && gap_between(box, later, 2) < 0 ? change : 0;
            }
            if (change < 0) {
                note_if_ready(other);
            }
        }
    }

    [[nodiscard]] std::size_t first_of_batch() const {
        if (!ready_.empty()) {
            const auto due = std::ranges::find_if(ready_, [&](const auto& turn) { return is_due(turn.second); });
            return due != ready_.end()
                       ? due->second
                       : std::ranges::min(ready_, {}, [&](const auto& turn) { return depth_of(turn.second); }).second;
        }
        std::size_t first = 0;
        for (std::size_t box = 1; box < boxes_.size(); ++box) {
            first = std::ranges::min(first, box, {}, [&](std::size_t each) {
                return std::tuple(static_cast<bool>(is_loaded_[each]), waits_[each], turn_of(each));
            });
        }
        return first;
    }

    void load_batch() {
        std::vector<Placement>& loaded = order.bin.placements;
        Batch& batch = order.batches.emplace_back(Batch{loaded.size()});
        std::set<std::size_t> touching{first_of_batch()};
        for (auto next = touching.begin(); next != touching.end();
             next = std::ranges::find_if(touching,
                                         [&](std::size_t box) { return waits_[box] == Waits{} && is_due(box); })) {
            const std::size_t box = touching.extract(next).value();
            is_loaded_[box] = true;
            ready_.erase(turn_of(box));
            depths_.erase(depths_.find(depth_of(box)));
            count_waits_for(box, -1);
            loaded.push_back(boxes_[box]);
            const auto& [low, high] = extents_[box];
            tree_.find_overlapping({{low[0] - 1, low[1] - 1, low[2] - 1}, {high[0] + 1, high[1] + 1, high[2] + 1}},
                                   found_);
            std::ranges::copy_if(found_, std::inserter(touching, touching.end()), [&](std::size_t other) {
                return !is_loaded_[other] && are_alike(boxes_[other], boxes_[box]);
            });
        }
        batch.end = loaded.size();
    }

    const Instance& instance_;
    const std::vector<Placement>& boxes_;
    std::vector<verifier::Extent> extents_;
    verifier::BoxTree tree_;
    bool is_pallet_;
    Length reach_;                  ///< How far one can lean over boxes.
    std::multiset<Length> depths_;  ///< Of the boxes that are not loaded.
    std::vector<Waits> waits_;
    std::vector<bool> is_loaded_;
    std::set<std::pair<std::int32_t, std::size_t>> ready_;  ///< The turns of those that wait for nothing.
    std::vector<std::size_t> found_;
};

}  // namespace

LoadingOrder loading_order_of(const Instance& instance, Bin bin) {
    // The finder's work grows with the square of the boxes in a lane.
    constexpr std::size_t most_boxes = 5000;
    order_from_front(bin.placements);
    if (instance.dimensions == 3) {
        order_from_below(bin.placements);
    }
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
