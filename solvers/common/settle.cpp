#include "solvers/common/settle.hpp"

#include <algorithm>
#include "solvers/rules/obstacles.hpp"

namespace packlab {
namespace {

/// The settled boxes over each cell of the floor, the latest first.
class Columns {
public:
    explicit Columns(const std::vector<Placement>& placements) : placements_(placements) {
        // A long strip has few cells across, and may have all the more along.
        const Length most_cells = std::max<Length>(1 << 18, std::ssize(placements));
        std::array<Length, 2> extents{};
        for (std::size_t axis = 0; axis < 2; ++axis) {
            Length sides = 0;
            for (const Placement& box : placements) {
                extents[axis] = std::max(extents[axis], box.position[axis] + box.size[axis]);
                sides += box.size[axis];
            }
            cell_size_[axis] = sides / std::ssize(placements) + 1;
        }
        const auto cells_along = [&](std::size_t axis) { return cells_[axis] = extents[axis] / cell_size_[axis] + 1; };
        while (Volume{cells_along(0)} * cells_along(1) > most_cells) {
            cell_size_[cells_[0] > cells_[1] ? 0 : 1] *= 2;
        }
        latest_.resize(cells_[0] * cells_[1]);
        entries_.reserve(4 * placements.size());
    }

    [[nodiscard]] Length floor_under(const Placement& box) const {
        Length floor = 0;
        for_each_cell(box, [&](std::size_t cell) {
            for (const Entry* entry = &entries_[latest_[cell]]; entry->highest > floor && floor < box.position[2];
                 entry = &entries_[entry->earlier]) {
                const Placement& other = placements_[entry->box];
                const auto overlaps = [&](std::size_t axis) {
                    return other.position[axis] < box.position[axis] + box.size[axis] &&
                           box.position[axis] < other.position[axis] + other.size[axis];
                };
                floor = overlaps(0) && overlaps(1) ? std::max(floor, other.position[2] + other.size[2]) : floor;
            }
        });
        return floor;
    }

    void add(std::uint32_t index) {
        const Placement& box = placements_[index];
        for_each_cell(box, [&](std::size_t cell) {
            entries_.push_back(
                {std::max(entries_[latest_[cell]].highest, box.position[2] + box.size[2]), index, latest_[cell]});
            latest_[cell] = static_cast<std::uint32_t>(entries_.size() - 1);
        });
    }

private:
    struct Entry {
        Length highest = 0;  ///< The top of this box and of the earlier ones.
        std::uint32_t box = 0;
        std::uint32_t earlier = 0;
    };

    template <class Visit>
    void for_each_cell(const Placement& box, const Visit& visit) const {
        const auto cell_at = [&](std::size_t axis, Length offset) {
            return (box.position[axis] + offset) / cell_size_[axis];
        };
        const Length first_y = cell_at(1, 0);
        const Length last_y = cell_at(1, box.size[1] - 1);
        for (Length x = cell_at(0, 0), last_x = cell_at(0, box.size[0] - 1); x <= last_x; ++x) {
            for (Length y = first_y; y <= last_y; ++y) {
                visit(x * cells_[1] + y);
            }
        }
    }

    const std::vector<Placement>& placements_;
    std::array<Length, 2> cell_size_{};
    std::array<Length, 2> cells_{};
    std::vector<std::uint32_t> latest_;
    std::vector<Entry> entries_{1};  ///< The first is the floor.
};

}  // namespace

void settle(std::vector<Placement>& placements) {
    settle(placements, {});
}

void settle(std::vector<Placement>& placements, const std::vector<Region>& obstacles) {
    if (placements.empty()) {
        return;
    }
    for (const auto& [position, size] : obstacles) {
        placements.push_back({rules::no_item, position, size});
    }
    std::ranges::stable_sort(placements, {}, [](const Placement& box) { return box.position[2]; });
    Columns columns(placements);
    for (std::uint32_t index = 0; index < placements.size(); ++index) {
        if (placements[index].item != rules::no_item) {
            placements[index].position[2] = columns.floor_under(placements[index]);
        }
        columns.add(index);
    }
    std::erase_if(placements, [](const Placement& box) { return box.item == rules::no_item; });
}

}  // namespace packlab
