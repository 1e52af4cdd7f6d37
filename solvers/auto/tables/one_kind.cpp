#include "solvers/auto/tables/one_kind.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/rules/load_limits.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::tables {
namespace {

constexpr double microseconds_per_step = 0.008;

}  // namespace

OneKind::OneKind(const Instance& instance, const std::vector<Kind>& kinds, Demand demand,
                 const ContainerType& container)
    : kind_(demand.kind), room_(container.size) {
    constexpr double most_boxes = 20'000;
    const Kind& kind = kinds[kind_];
    const double by_volume = static_cast<double>(volume_of(room_)) / kind.volume * (1 + sum_error);
    if (!kind.fits(container) || by_volume > most_boxes) {
        return;
    }
    std::ranges::copy_if(kind.turns, std::back_inserter(turns_),
                         [&](const Size& turn) { return fits_within(turn, room_); });
    most_ = std::min({demand.count, static_cast<std::int64_t>(by_volume),
                      payload_of(container).value_or(INT64_MAX) / std::max<Weight>(1, kind.weight) +
                          (kind.weight == 0 && payload_of(container) ? demand.count : 0)});
    most_layers_ = rules::most_in_a_column(kind.max_load, kind.weight);
    const bool must_be_borne = needs_support(instance) || most_layers_ < INT64_MAX;
    for (std::size_t axis = must_be_borne ? 2 : 0; axis < 3; ++axis) {
        for (const Size& turn : turns_) {
            Size turned = turn;
            std::swap(turned[(axis + 1) % 3], turned[(axis + 2) % 3]);
            if (turn < turned && std::ranges::count(turns_, turned) > 0) {
                Pallet pallet({turn[(axis + 1) % 3], turn[(axis + 2) % 3]},
                              {room_[(axis + 1) % 3], room_[(axis + 2) % 3]});
                if (pallet.is_usable()) {
                    layerings_.push_back({axis, turn[axis], std::move(pallet)});
                }
            }
        }
    }
    constexpr double most_table_steps = 1e8;
    double cells = 1;
    double cuts = 0;
    for (std::size_t axis = 0; axis < 3 && !must_be_borne && room_[2] > 1; ++axis) {
        std::vector<Length> sides;
        std::ranges::transform(turns_, std::back_inserter(sides), [&](const Size& turn) { return turn[axis]; });
        rasters_.push_back(Raster(sides, room_[axis], 1000).reduced());
        cells *= rasters_.back().size();
        cuts += rasters_.back().size() / 4.0;
    }
    if (cells == 0 || cells * (cuts + 100) > most_table_steps) {
        rasters_.clear();
    }
    last_stage_ = instance.guillotine ? 0 : 3;
}

double OneKind::work() const {
    double steps = table_steps_;
    for (const Layering& layering : layerings_) {
        steps += static_cast<double>(layering.pallet.steps);
    }
    return least_work + microseconds_per_step * steps;
}

Size OneKind::room_at(const Corner& corner) const {
    return {rasters_[0][corner[0]], rasters_[1][corner[1]], rasters_[2][corner[2]]};
}

std::size_t OneKind::place_of(const Corner& corner) const {
    return (static_cast<std::size_t>(corner[0]) * rasters_[1].size() + corner[1]) * rasters_[2].size() + corner[2];
}

std::int64_t OneKind::layers_in(Length room, Length thickness, std::size_t axis) const {
    return std::min(room / thickness, axis == 2 ? most_layers_ : INT64_MAX);
}

OneKind::Cell OneKind::uncut(const Size& room) const {
    Cell best;
    const auto consider = [&](std::int64_t count, std::int16_t way, std::size_t index) {
        best =
            count > best.count ? Cell{static_cast<std::int32_t>(count), way, static_cast<std::int16_t>(index)} : best;
    };
    for (std::size_t index = 0; index < turns_.size(); ++index) {
        const Size& turn = turns_[index];
        consider(room[0] / turn[0] * (room[1] / turn[1]) * layers_in(room[2], turn[2], 2), -1, index);
    }
    for (std::size_t index = 0; index < layerings_.size(); ++index) {
        const Layering& layering = layerings_[index];
        consider(layering.pallet.count(layering.floor_of(room)) *
                     layers_in(room[layering.axis], layering.thickness, layering.axis),
                 -2, index);
    }
    return best;
}

/// The stages: the whole floors by cuts, then by five blocks, then every smaller floor so, then the whole by L-shapes.
bool OneKind::improve_layers(double until, const Effort& effort) {
    using enum Pallet::Partition;
    const Pallet::Partition partition = std::array{two_blocks, five_blocks, five_blocks, l_shapes}[stage_];
    const double share =
        (until - work()) / microseconds_per_step / static_cast<double>(std::max<std::size_t>(1, layerings_.size()));
    bool is_finished = true;
    for (Layering& layering : layerings_) {
        const std::int64_t most_steps = layering.pallet.steps + static_cast<std::int64_t>(share);
        is_finished = layering.pallet.improve(layering.floor_of(room_), partition, most_steps, effort) && is_finished;
        if (stage_ == 2 && !rasters_.empty()) {
            const Raster& lengths = rasters_[(layering.axis + 1) % 3];
            const Raster& widths = rasters_[(layering.axis + 2) % 3];
            for (int cell = 0; cell < lengths.size() * widths.size(); ++cell) {
                is_finished = layering.pallet.improve({lengths[cell / widths.size()], widths[cell % widths.size()]},
                                                      partition, most_steps, effort) &&
                              is_finished;
            }
        }
    }
    return is_finished;
}

void OneKind::tabulate(const Effort& effort) {
    cells_.assign(place_of({rasters_[0].size(), 0, 0}), {});
    const std::array<std::size_t, 3> strides{place_of({1, 0, 0}), place_of({0, 1, 0}), 1};
    for (Corner corner{1, 1, 1}; corner[0] < rasters_[0].size() && !effort.is_out_of_time(); ++corner[0]) {
        for (corner[1] = 1; corner[1] < rasters_[1].size(); ++corner[1]) {
            for (corner[2] = 1; corner[2] < rasters_[2].size(); ++corner[2]) {
                const std::size_t place = place_of(corner);
                Cell best = uncut(room_at(corner));
                for (std::size_t axis = 0; axis < 3; ++axis) {
                    const Raster& raster = rasters_[axis];
                    const Cell* const line = &cells_[place - corner[axis] * strides[axis]];
                    int cut = 1;
                    for (; 2 * raster[cut] <= raster[corner[axis]]; ++cut) {
                        const std::int32_t count = line[cut * strides[axis]].count +
                                                   line[raster.between(cut, corner[axis]) * strides[axis]].count;
                        best = count > best.count
                                   ? Cell{count, static_cast<std::int16_t>(axis), static_cast<std::int16_t>(cut)}
                                   : best;
                    }
                    const int shorter = corner[axis] - 1;
                    best = line[shorter * strides[axis]].count > best.count
                               ? Cell{line[shorter * strides[axis]].count, static_cast<std::int16_t>(axis),
                                      static_cast<std::int16_t>(shorter)}
                               : best;
                    table_steps_ += 10 + 0.25 * cut;
                }
                cells_[place] = best;
            }
        }
    }
}

void OneKind::lay_out(const Cell& cell, const Size& room, const Position& position,
                      std::vector<Placement>& boxes) const {
    if (cell.axis == -1) {
        const Size& turn = turns_[cell.index];
        const Length along_x = room[0] / turn[0];
        const Length along_y = room[1] / turn[1];
        for (Length box = 0; box < cell.count; ++box) {
            boxes.push_back({kind_,
                             {position[0] + box / along_y % along_x * turn[0], position[1] + box % along_y * turn[1],
                              position[2] + box / along_y / along_x * turn[2]},
                             turn});
        }
        return;
    }
    const Layering& layering = layerings_[cell.index];
    const std::vector<Pallet::Tile> tiles = layering.pallet.layout(layering.floor_of(room));
    for (Length layer = 0; layer < layers_in(room[layering.axis], layering.thickness, layering.axis); ++layer) {
        for (const Pallet::Tile& tile : tiles) {
            Placement& box = boxes.emplace_back(Placement{kind_, position});
            box.position[layering.axis] += layer * layering.thickness;
            box.size[layering.axis] = layering.thickness;
            for (std::size_t side = 0; side < 2; ++side) {
                box.position[(layering.axis + 1 + side) % 3] += tile.position[side];
                box.size[(layering.axis + 1 + side) % 3] = tile.size[side];
            }
        }
    }
}

void OneKind::lay_out_cuts(const Corner& corner, Position position, std::vector<Placement>& boxes) const {
    const Cell& cell = cells_[place_of(corner)];
    if (cell.axis < 0) {
        lay_out(cell, room_at(corner), position, boxes);
        return;
    }
    Corner part = corner;
    part[cell.axis] = cell.index;
    lay_out_cuts(part, position, boxes);
    position[cell.axis] += rasters_[cell.axis][cell.index];
    part[cell.axis] = rasters_[cell.axis].between(cell.index, corner[cell.axis]);
    lay_out_cuts(part, position, boxes);
}

std::vector<Placement> OneKind::best_within(double more_work, const Effort& effort) {
    for (const double until = work() + more_work; !is_done() && work() < until && !effort.is_out_of_time();) {
        const bool is_finished = improve_layers(until, effort);
        std::vector<Placement> boxes;
        if (const Cell whole = uncut(room_); rasters_.empty() || whole.count >= most_) {
            lay_out(whole, room_, {}, boxes);
        } else {
            tabulate(effort);
            lay_out_cuts({rasters_[0].size() - 1, rasters_[1].size() - 1, rasters_[2].size() - 1}, {}, boxes);
        }
        if (boxes.size() > best_.size()) {
            std::ranges::stable_sort(boxes, {}, [](const Placement& box) { return box.position[2]; });
            boxes.resize(std::min<std::size_t>(boxes.size(), most_));
            best_ = std::move(boxes);
        }
        stage_ = std::ssize(best_) == most_ ? last_stage_ + 1 : stage_ + (is_finished ? 1 : 0);
        if (!is_finished) {
            break;
        }
    }
    return best_;
}

}  // namespace packlab::tables
