#include "support/brute_force.hpp"

#include <algorithm>
#include <cmath>

#include "model/packing.hpp"
#include "model/verifier/verifier.hpp"

namespace packlab::tests {
namespace {

bool are_apart(const Placement& a, const Placement& b) {
    return std::ranges::any_of(std::array{0, 1, 2}, [&](int axis) {
        return a.position[axis] + a.size[axis] <= b.position[axis] ||
               b.position[axis] + b.size[axis] <= a.position[axis];
    });
}

bool place_rest(const std::vector<ItemType>& boxes, const Size& room, std::vector<Placement>& placed) {
    if (placed.size() == boxes.size()) {
        return true;
    }
    for (const Size& size : fitting_orientations(boxes[placed.size()], {.size = room})) {
        const Size places{room[0] - size[0] + 1, room[1] - size[1] + 1, room[2] - size[2] + 1};
        for (Length place = 0; place < volume_of(places); ++place) {
            const Placement box{
                0, {place % places[0], place / places[0] % places[1], place / places[0] / places[1]}, size};
            if (std::ranges::all_of(placed, [&](const Placement& other) { return are_apart(box, other); })) {
                placed.push_back(box);
                if (place_rest(boxes, room, placed)) {
                    return true;
                }
                placed.pop_back();
            }
        }
    }
    return false;
}

}  // namespace

std::vector<ItemType> boxes_of(const Instance& instance) {
    std::vector<ItemType> boxes;
    for (const ItemType& item : instance.items) {
        boxes.insert(boxes.end(), item.quantity, item);
    }
    std::ranges::sort(boxes, std::greater{}, [](const ItemType& box) { return volume_of(box.size); });
    return boxes;
}

bool fits_by_brute_force(const std::vector<ItemType>& boxes, const ContainerType& container) {
    Volume volume = 0;
    Weight weight = 0;
    for (const ItemType& box : boxes) {
        volume += volume_of(box.size);
        weight += box.weight;
    }
    const bool is_bar =
        container.size[1] * container.size[2] == 1 && std::ranges::all_of(boxes, [](const ItemType& box) {
            return box.size[1] * box.size[2] == 1 && box.rotations == no_rotation;
        });
    std::vector<Placement> placed;
    return volume <= volume_of(container.size) && weight <= container.max_weight.value_or(weight) &&
           (is_bar || place_rest(boxes, container.size, placed));
}

double least_cost_by_brute_force(const Instance& instance) {
    const std::vector<ItemType> boxes = boxes_of(instance);
    const std::vector<double> costs = container_costs(instance);
    std::vector<double> least(std::size_t{1} << boxes.size(), INFINITY);
    for (std::size_t set = 1; set < least.size(); ++set) {
        std::vector<ItemType> chosen;
        for (std::size_t box = 0; box < boxes.size(); ++box) {
            chosen.insert(chosen.end(), set >> box & 1U, boxes[box]);
        }
        for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set) {
            least[set] = std::min(least[set], least[part] + least[set - part]);
        }
        for (std::size_t type = 0; type < costs.size(); ++type) {
            least[set] = costs[type] < least[set] && fits_by_brute_force(chosen, instance.containers[type])
                             ? costs[type]
                             : least[set];
        }
    }
    return least.back();
}

namespace {

class Trying {
public:
    explicit Trying(const Instance& instance) : instance_(instance) {
        for (std::size_t item = 0; item < instance.items.size(); ++item) {
            boxes_.insert(boxes_.end(), instance.items[item].quantity, item);
            in_a_row_ += instance.items[item].quantity * std::ranges::max(instance.items[item].size);
        }
        place(0);
    }

    BestPacking best;

private:
    void place(std::size_t next) {
        if (next == boxes_.size()) {
            judge();
            return;
        }
        for (std::size_t bin = 0, open = bins_.size(); bin < open; ++bin) {
            place_in(bin, next);
        }
        const bool may_open = instance_.problem == Problem::bin_packing || bins_.empty();
        for (std::size_t type = 0; may_open && type < instance_.containers.size(); ++type) {
            bins_.push_back({type});
            place_in(bins_.size() - 1, next);
            bins_.pop_back();
        }
        place(next + 1);
    }

    void place_in(std::size_t bin, std::size_t next) {
        Size room = instance_.containers[bins_[bin].container].size;
        std::ranges::replace(room, open_side, in_a_row_);
        const ItemType& item = instance_.items[boxes_[next]];
        for (const Size& size : orientations(item.size, item.rotations)) {
            for (Length cell = 0; cell < volume_of(room); ++cell) {
                const Placement box{
                    boxes_[next], {cell % room[0], cell / room[0] % room[1], cell / room[0] / room[1]}, size};
                const auto is_apart = [&](const Placement& other) { return !meet(box, other, 3); };
                if (box.position[0] + size[0] <= room[0] && box.position[1] + size[1] <= room[1] &&
                    box.position[2] + size[2] <= room[2] && std::ranges::all_of(bins_[bin].placements, is_apart)) {
                    bins_[bin].placements.push_back(box);
                    place(next + 1);
                    bins_[bin].placements.pop_back();
                }
            }
        }
    }

    static bool meet(const Placement& a, const Placement& b, std::size_t axes) {
        for (std::size_t axis = 0; axis < axes; ++axis) {
            if (a.position[axis] >= b.position[axis] + b.size[axis] ||
                b.position[axis] >= a.position[axis] + a.size[axis]) {
                return false;
            }
        }
        return true;
    }

    static bool has_all_resting(const Bin& bin) {
        return std::ranges::all_of(bin.placements, [&](const Placement& box) {
            return box.position[2] == 0 || std::ranges::any_of(bin.placements, [&](const Placement& other) {
                       return other.position[2] + other.size[2] == box.position[2] && meet(box, other, 2);
                   });
        });
    }

    void judge() {
        const Packing outline{bins_};
        const Volume volume = packed_volume(outline);
        const bool is_loading = instance_.problem == Problem::container_loading;
        if ((!is_loading && volume < best.volume) || !std::ranges::all_of(bins_, has_all_resting)) {
            return;
        }
        const double objective = objective_of(instance_, outline);
        const bool is_better =
            is_loading ? objective > best.objective : volume > best.volume || objective < best.objective;
        if (is_better && !find_fault(instance_, packing_of(instance_, bins_))) {
            best = {volume, objective};
        }
    }

    const Instance& instance_;
    std::vector<std::size_t> boxes_;
    Length in_a_row_ = 0;
    std::vector<Bin> bins_;
};

}  // namespace

BestPacking best_by_brute_force(const Instance& instance) {
    return Trying(instance).best;
}

}  // namespace packlab::tests
