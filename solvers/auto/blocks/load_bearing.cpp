#include "solvers/auto/blocks/load_bearing.hpp"

#include <utility>

#include <cmath>
#include "solvers/rules/load_limits.hpp"

namespace packlab::blocks {
namespace {

/// Appends the contacts of a base with the columns of a grid under it, by area. False if one may bear nothing.
bool add_contacts(Stacking& stacking, const Rectangle& base, const Stacking::Grid& grid) {
    std::array<std::int32_t, 2> low{};
    std::array<std::int32_t, 2> high{};
    for (std::size_t axis = 0; axis < 2; ++axis) {
        low[axis] = std::max(base.low[axis], grid.place.low[axis]) - grid.place.low[axis];
        high[axis] = std::min(base.high[axis], grid.place.high[axis]) - grid.place.low[axis];
        if (low[axis] >= high[axis]) {
            return true;
        }
    }
    const auto overlap = [&](std::size_t axis, std::int32_t index) {
        return static_cast<double>(std::min(high[axis], (index + 1) * grid.box[axis]) -
                                   std::max(low[axis], index * grid.box[axis]));
    };
    for (std::int32_t x = low[0] / grid.box[0]; x * grid.box[0] < high[0]; ++x) {
        for (std::int32_t y = low[1] / grid.box[1]; y * grid.box[1] < high[1]; ++y) {
            const std::int32_t column = grid.first_column + x * grid.columns_along_y + y;
            if (stacking.columns[column].spare < 0) {
                return false;
            }
            stacking.contacts.push_back({column, overlap(0, x) * overlap(1, y)});
        }
    }
    return true;
}

}  // namespace

bool LoadBearing::append_grid(Stacking& stacking, const Block& grid, const Extent& corner) {
    const Cuboid place{corner, {corner[0] + grid.size[0], corner[1] + grid.size[1], corner[2] + grid.size[2]}};
    below_.clear();
    for (const Stacking::Grid& other : stacking.grids) {
        if ((other.place.high[2] == corner[2] || other.place.low[2] == place.high[2]) &&
            other.place.low[0] < place.high[0] && corner[0] < other.place.high[0] &&
            other.place.low[1] < place.high[1] && corner[1] < other.place.high[1]) {
            if (other.place.high[2] != corner[2]) {
                return false;
            }
            below_.push_back(other);
        }
    }
    const BoxType& type = table_.cargo().types[grid.first];
    const Extent& box = type.turns[grid.second];
    const std::int32_t height = grid.size[2] / box[2];
    const auto spare = static_cast<double>(rules::spare_of(type.max_load, type.weight, height));
    stacking.grids.push_back(
        {place, {box[0], box[1]}, static_cast<std::int32_t>(stacking.columns.size()), grid.size[1] / box[1]});
    for (std::int32_t x = corner[0]; x < place.high[0]; x += box[0]) {
        for (std::int32_t y = corner[1]; y < place.high[1]; y += box[1]) {
            const std::size_t first = stacking.contacts.size();
            for (const Stacking::Grid& other : below_) {
                if (!add_contacts(stacking, {{x, y}, {x + box[0], y + box[1]}}, other)) {
                    return false;
                }
            }
            const std::span<Stacking::Contact> contacts = std::span(stacking.contacts).subspan(first);
            double area = 0;
            for (const Stacking::Contact& contact : contacts) {
                area += contact.share;
            }
            std::int32_t layers = height;
            for (Stacking::Contact& contact : contacts) {
                contact.share /= area;
                const Stacking::Column& below = stacking.columns[contact.below];
                layers = std::cmp_equal(below.type, grid.first) ? std::max(layers, height + below.layers) : layers;
            }
            if (layers > type.max_layers) {
                was_too_high = true;
                return false;
            }
            stacking.columns.push_back({spare, static_cast<std::int32_t>(first),
                                        static_cast<std::int32_t>(stacking.contacts.size()),
                                        static_cast<std::int32_t>(grid.first), layers});
            weights_.push_back(static_cast<double>(height * type.weight));
        }
    }
    return true;
}

bool LoadBearing::append(Stacking& stacking, const Move& move) {
    weights_.clear();
    was_too_high = false;
    bool is_sound = true;
    table_.set().for_each_grid(table_.block(move.rank), move.position, [&](const Block& grid, const Extent& corner) {
        is_sound = is_sound && append_grid(stacking, grid, corner);
    });
    return is_sound;
}

bool LoadBearing::pass_down(Stacking& stacking, std::size_t first_new, bool commits) {
    added_.resize(std::max(added_.size(), stacking.columns.size()));
    std::size_t lowest = first_new;
    bool is_borne = true;
    for (std::size_t index = stacking.columns.size(); index-- > lowest;) {
        const double added = std::exchange(added_[index], 0);
        Stacking::Column& column = stacking.columns[index];
        is_borne = is_borne && (added == 0 || rules::can_take(column.spare, added) || commits);
        if ((added == 0 && index < first_new) || !is_borne) {
            continue;
        }
        column.spare = commits && added > 0 ? std::max(0.0, column.spare - added) : column.spare;
        const double weight = added + (index >= first_new ? weights_[index - first_new] : 0);
        for (std::int32_t each = column.first_contact; each < column.end_contact; ++each) {
            const auto [below, share] = stacking.contacts[each];
            added_[below] += weight * share;
            lowest = std::min<std::size_t>(lowest, below);
        }
    }
    return is_borne;
}

bool LoadBearing::bears(Stacking& stacking, const Move& move) {
    const std::size_t grids = stacking.grids.size();
    const std::size_t columns = stacking.columns.size();
    const std::size_t contacts = stacking.contacts.size();
    const bool is_borne = append(stacking, move) && pass_down(stacking, columns, false);
    stacking.grids.resize(grids);
    stacking.columns.resize(columns);
    stacking.contacts.resize(contacts);
    return is_borne;
}

void LoadBearing::add_obstacle(Stacking& stacking, const Cuboid& place) {
    stacking.grids.push_back(
        {place, {place.size()[0], place.size()[1]}, static_cast<std::int32_t>(stacking.columns.size()), 1});
    stacking.columns.push_back({INFINITY, 0, 0});
}

void LoadBearing::add(Stacking& stacking, const Move& move) {
    const std::size_t columns = stacking.columns.size();
    append(stacking, move);
    pass_down(stacking, columns, true);
}

}  // namespace packlab::blocks
