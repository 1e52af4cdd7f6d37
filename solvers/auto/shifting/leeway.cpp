#include "solvers/auto/shifting/leeway.hpp"

#include <algorithm>
#include <bit>

namespace packlab::shifting {

void Precedences::choose(std::span<const Placement> boxes, const Size& room, Random& random) {
    const std::size_t count = boxes.size();
    std::array<double, 3> scales{};
    std::array<double, 3> leanings{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        scales[axis] = 1 / static_cast<double>(room[axis]);
        leanings[axis] = 0.3 * random.unit();
        before[axis].assign(count, 0);
        std::vector<std::uint8_t>& order = orders[axis];
        order.resize(count);
        for (std::size_t index = 0; index < count; ++index) {
            std::size_t place = index;
            for (; place > 0 && boxes[order[place - 1]].position[axis] > boxes[index].position[axis]; --place) {
                order[place] = order[place - 1];
            }
            order[place] = static_cast<std::uint8_t>(index);
        }
    }
    for (std::size_t a = 1; a < count; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            std::size_t chosen = 0;
            double widest = -1;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const Length gap = std::max(boxes[a].position[axis] - boxes[b].position[axis] - boxes[b].size[axis],
                                            boxes[b].position[axis] - boxes[a].position[axis] - boxes[a].size[axis]);
                const double width = gap < 0 ? -1 : static_cast<double>(gap) * scales[axis] + leanings[axis];
                chosen = width > widest ? axis : chosen;
                widest = std::max(widest, width);
            }
            const bool is_a_first = boxes[a].position[chosen] < boxes[b].position[chosen];
            before[chosen][is_a_first ? b : a] |= Boxes{1} << (is_a_first ? a : b);
        }
    }
}

void Leeway::measure(std::span<const Placement> boxes, const Size& room, const Precedences& precedences, Boxes lifted) {
    room_ = room;
    ranges_.assign(boxes.size(), {{}, room});
    edges_.resize(6 * (boxes.size() + 1));
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::vector<std::uint8_t>& order = precedences.orders[axis];
        for (const std::size_t box : order) {
            Length start = 0;
            for (Boxes earlier = precedences.before[axis][box]; earlier != 0; earlier &= earlier - 1) {
                start = std::max(start, ranges_[std::countr_zero(earlier)].earliest_end[axis]);
            }
            ranges_[box].earliest_end[axis] = (lifted >> box) % 2 == 1 ? 0 : start + boxes[box].size[axis];
        }
        for (auto box = order.rbegin(); box != order.rend(); ++box) {
            if ((lifted >> *box) % 2 == 0) {
                const Length start = ranges_[*box].latest_start[axis] -= boxes[*box].size[axis];
                for (Boxes earlier = precedences.before[axis][*box]; earlier != 0; earlier &= earlier - 1) {
                    Length& end = ranges_[std::countr_zero(earlier)].latest_start[axis];
                    end = std::min(end, start);
                }
            }
        }
        list_edges(axis, order);
    }
}

/// The boxes' order is nearly right for both lists.
void Leeway::list_edges(std::size_t axis, std::span<const std::uint8_t> order) {
    const auto insert = [](Edge* edges, std::size_t place, Edge edge) {
        for (; place > 0 && edges[place - 1].position > edge.position; --place) {
            edges[place] = edges[place - 1];
        }
        edges[place] = edge;
    };
    Edge* const ends = &edges_[2 * axis * (order.size() + 1)];
    Edge* const starts = ends + order.size() + 1;
    for (std::size_t place = 0; place < order.size(); ++place) {
        const Range& range = ranges_[order[place]];
        insert(ends, place, {range.earliest_end[axis], Boxes{1} << order[place]});
        insert(starts, place, {range.latest_start[axis], Boxes{1} << order[place]});
    }
    ends[order.size()] = starts[order.size()] = {room_[axis] + 1, 0};
}

/// The positions along the axis that no other one betters, each with the boxes that cannot get clear of it.
std::size_t Leeway::stops_along(std::size_t axis, Length side, Stop* stops) const {
    const Edge* end = &edges_[2 * axis * (ranges_.size() + 1)];
    const Edge* start = end + ranges_.size() + 1;
    std::size_t count = 0;
    Boxes not_before = ~Boxes{0};
    Boxes not_behind = 0;
    for (Length position = 0; position + side <= room_[axis]; position = end->position) {
        for (; end->position <= position; ++end) {
            not_before &= ~end->box;
        }
        for (; start->position < position + side; ++start) {
            not_behind |= start->box;
        }
        // A box is in the way over one stretch, so only the latest stops can better this one or be bettered.
        const Boxes in_the_way = not_before & not_behind;
        if (count == 0 || (stops[count - 1].in_the_way & ~in_the_way) != 0) {
            while (count > 0 && (in_the_way & ~stops[count - 1].in_the_way) == 0) {
                --count;
            }
            stops[count++] = {position, in_the_way};
        }
    }
    return count;
}

std::optional<Leeway::Opening> Leeway::opening_for(const Size& size, std::span<const double> costs,
                                                   double limit) const {
    const auto cost_of = [&](Boxes boxes) {
        double cost = costs.empty() && boxes != 0 ? limit : 0;
        for (; boxes != 0 && cost < limit; boxes &= boxes - 1) {
            cost += costs[std::countr_zero(boxes)];
        }
        return cost;
    };
    if (!fits_within(size, room_) || cost_of(always_in_the_way(size)) >= limit) {
        return std::nullopt;
    }
    std::array<std::array<Stop, most_boxes + 2>, 3> stops;
    std::array<std::span<const Stop>, 3> along;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        along[axis] = {stops[axis].data(), stops_along(axis, size[axis], stops[axis].data())};
    }
    // Most places have one of these in the way, which is quicker to see than their cost.
    Boxes dear = costs.empty() ? ~Boxes{0} : 0;
    for (std::size_t box = 0; box < costs.size(); ++box) {
        dear |= Boxes{costs[box] >= limit} << box;
    }
    Opening best;
    bool is_found = false;
    for (const Stop& x : along[0]) {
        for (const Stop& y : along[1]) {
            for (const Stop& z : along[2]) {
                const Boxes in_the_way = x.in_the_way & y.in_the_way & z.in_the_way;
                if (const double cost = (in_the_way & dear) != 0 ? limit : cost_of(in_the_way); cost < limit) {
                    best = {{x.position, y.position, z.position}, in_the_way, limit = cost};
                    is_found = true;
                    if (in_the_way == 0) {
                        return best;
                    }
                }
            }
        }
    }
    if (!is_found) {
        return std::nullopt;
    }
    return best;
}

void Leeway::make_way(std::span<Placement> boxes, const Placement& entering) const {
    for (std::size_t index = 0; index < ranges_.size(); ++index) {
        const auto& [end, start] = ranges_[index];
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const bool goes_behind =
                end[axis] > entering.position[axis] && start[axis] >= entering.position[axis] + entering.size[axis];
            boxes[index].position[axis] = goes_behind ? start[axis] : end[axis] - boxes[index].size[axis];
        }
    }
}

}  // namespace packlab::shifting
