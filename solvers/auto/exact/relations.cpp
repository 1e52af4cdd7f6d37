#include "solvers/auto/exact/relations.hpp"

#include <algorithm>
#include <bit>

namespace packlab::exact {
namespace {

using BoxSet = std::uint16_t;

/// What is settled along one axis.
struct Order {
    std::array<Length, most_boxes> earliest{};
    std::array<Length, most_boxes> behind{};  ///< The longest row of boxes after each.
    std::array<BoxSet, most_boxes> after{};   ///< Directly or through others.
    std::array<BoxSet, most_boxes> barred{};  ///< From coming after each, since that was tried.
    Length reach = 0;
    bool is_open = true;  ///< With no relation yet, so that a mirror image need not be tried.
};

class RelationSearch {
public:
    RelationSearch(const std::vector<Kind>& kinds, const Question& question) : kinds_(kinds), question_(question) {}

    /// False once it must stop.
    bool branch(std::size_t count) {
        if (++nodes > question_.most_nodes) {
            answer = Answer::undecided;
            return false;
        }
        if (question_.is_promising && !question_.is_promising({orders_[0].reach, orders_[1].reach, orders_[2].reach})) {
            return true;
        }
        std::size_t fewest = 7;
        std::array<std::size_t, 2> pair{};
        for (std::size_t second = 1; second < count && fewest > 1; ++second) {
            for (std::size_t first = 0; first < second; ++first) {
                if (const std::size_t ways = overlap(first, second) ? ways_apart(first, second) : fewest;
                    ways < fewest) {
                    fewest = ways;
                    pair = {first, second};
                }
            }
        }
        if (fewest < 7) {
            return fewest == 0 || set_apart(pair[0], pair[1], count);
        }
        return count < question_.boxes.size() ? add_box(count) : report();
    }

    std::int64_t nodes = 0;
    Answer answer = Answer::exhausted;

private:
    [[nodiscard]] bool overlap(std::size_t a, std::size_t b) const {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const auto& at = orders_[axis].earliest;
            if (at[a] + sizes_[a][axis] <= at[b] || at[b] + sizes_[b][axis] <= at[a]) {
                return false;
            }
        }
        return true;
    }

    [[nodiscard]] bool may_precede(std::size_t axis, std::size_t a, std::size_t b) const {
        const Order& order = orders_[axis];
        return (order.barred[a] >> b) % 2 == 0 &&
               order.earliest[a] + sizes_[a][axis] + sizes_[b][axis] + order.behind[b] <= question_.room[axis];
    }

    [[nodiscard]] std::size_t ways_apart(std::size_t a, std::size_t b) const {
        std::size_t ways = 0;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            ways += (may_precede(axis, a, b) ? 1 : 0) + (may_precede(axis, b, a) ? 1 : 0);
        }
        return ways;
    }

    /// False if that implies a relation that is barred.
    bool relate(std::size_t axis, std::size_t a, std::size_t b, std::size_t count) {
        Order& order = orders_[axis];
        const auto later = static_cast<BoxSet>(order.after[b] | 1U << b);
        for (std::size_t box = 0; box < count; ++box) {
            if (box == a || (order.after[box] >> a) % 2 == 1) {
                order.after[box] |= later;
                if ((order.after[box] & order.barred[box]) != 0) {
                    return false;
                }
            }
        }
        // A box has more after it than any of those has.
        std::array<std::uint8_t, most_boxes> sequence{};
        std::size_t placed = 0;
        for (std::size_t box = 0; box < count; ++box) {
            std::size_t place = placed++;
            for (; place > 0 && std::popcount(order.after[sequence[place - 1]]) < std::popcount(order.after[box]);
                 --place) {
                sequence[place] = sequence[place - 1];
            }
            sequence[place] = static_cast<std::uint8_t>(box);
        }
        for (std::size_t place = 0; place < count; ++place) {
            const std::size_t early = sequence[place];
            const std::size_t late = sequence[count - 1 - place];
            const Length end = order.earliest[early] + sizes_[early][axis];
            order.reach = std::max(order.reach, end);
            for (unsigned rest = order.after[early]; rest != 0; rest &= rest - 1) {
                order.earliest[std::countr_zero(rest)] = std::max(order.earliest[std::countr_zero(rest)], end);
            }
            for (unsigned rest = order.after[late]; rest != 0; rest &= rest - 1) {
                const int other = std::countr_zero(rest);
                order.behind[late] = std::max(order.behind[late], sizes_[other][axis] + order.behind[other]);
            }
        }
        order.is_open = false;
        return true;
    }

    bool set_apart(std::size_t first, std::size_t second, std::size_t count) {
        const std::array<BoxSet, 6> barred{orders_[0].barred[first], orders_[0].barred[second],
                                           orders_[1].barred[first], orders_[1].barred[second],
                                           orders_[2].barred[first], orders_[2].barred[second]};
        bool goes_on = true;
        for (std::size_t way = 0; way < 6 && goes_on; ++way) {
            const std::size_t axis = way / 2;
            const auto [a, b] = way % 2 == 0 ? std::pair(first, second) : std::pair(second, first);
            Order& order = orders_[axis];
            if (may_precede(axis, a, b) && (way % 2 == 0 || !order.is_open)) {
                const Order before = order;
                goes_on = !relate(axis, a, b, count) || branch(count);
                order = before;
            }
            order.barred[a] |= static_cast<BoxSet>(1U << b);
        }
        for (std::size_t way = 0; way < 6; ++way) {
            orders_[way / 2].barred[way % 2 == 0 ? first : second] = barred[way];
        }
        return goes_on;
    }

    bool add_box(std::size_t box) {
        const std::vector<Size>& turns = kinds_[question_.boxes[box]].turns;
        // Equal boxes take their orientations in one order.
        const bool is_copy = box > 0 && question_.boxes[box - 1] == question_.boxes[box];
        const Size reach{orders_[0].reach, orders_[1].reach, orders_[2].reach};
        for (turns_[box] = is_copy ? turns_[box - 1] : 0; turns_[box] < turns.size(); ++turns_[box]) {
            sizes_[box] = turns[turns_[box]];
            if (!fits_within(sizes_[box], question_.room)) {
                continue;
            }
            for (std::size_t axis = 0; axis < 3; ++axis) {
                orders_[axis].reach = std::max(reach[axis], sizes_[box][axis]);
            }
            if (!branch(box + 1)) {
                return false;
            }
        }
        for (std::size_t axis = 0; axis < 3; ++axis) {
            orders_[axis].reach = reach[axis];
        }
        return true;
    }

    bool report() {
        std::vector<Placement> placements;
        for (std::size_t box = 0; box < question_.boxes.size(); ++box) {
            placements.push_back({question_.boxes[box],
                                  {orders_[0].earliest[box], orders_[1].earliest[box], orders_[2].earliest[box]},
                                  sizes_[box]});
        }
        answer = question_.on_packing(placements) ? answer : Answer::stopped;
        return answer != Answer::stopped;
    }

    const std::vector<Kind>& kinds_;
    const Question& question_;
    std::array<Order, 3> orders_{};
    std::array<Size, most_boxes> sizes_{};
    std::array<std::size_t, most_boxes> turns_{};
};

}  // namespace

Answer search_relations(const std::vector<Kind>& kinds, const Question& question, std::int64_t& nodes) {
    RelationSearch search(kinds, question);
    search.branch(0);
    nodes += search.nodes;
    return search.answer;
}

}  // namespace packlab::exact
