#pragma once

// What one cell of the grid does. Every back end runs this code, and it uses only arithmetic that rounds alike on a
// processor and on a GPU.

#include <cstring>

#include "solvers/common/permutation.hpp"
#include "solvers/gsa/chromosome.hpp"

namespace packlab::gsa {

inline constexpr unsigned most_drawn_operators = 16;

/// The instance and the parameters. A probability is given as the draws of 32 bits below which it comes true.
struct Rules {
    const Extent* pieces;
    unsigned count;
    Length strip_width;
    double area;
    double height_weight;  ///< Both weights apply to the instance's whole units.
    double waste_weight;
    double margin_share;
    std::uint64_t seed;
    unsigned side;  ///< Of the torus.
    unsigned tries;
    unsigned trials;
    unsigned longest_grown;
    double temperature_per_change;
    std::uint64_t swap_below;
    std::uint64_t flip_below;
    std::uint32_t length_below[most_drawn_operators];  ///< The Poisson distribution of a chain's length.
    bool writes_back;
    bool steps_evenly;
};

struct CellState {
    double cost;
    double temperature;
    Length best_height;
};

/// Each list of chromosomes has `count` records a cell.
struct Population {
    Record* now;
    Record* next;
    Record* best;
    CellState* states;
};

/// Working memory: each has `count` elements, and `children` twice that.
struct Scratch {
    Record* children;
    std::uint16_t* places;
    Extent* stack;
};

/// Every cell finds its mate so many rows and columns on, round the torus, and then cools by this factor.
struct Iteration {
    unsigned rows;
    unsigned columns;
    double cooling;
};

/// -ln((draw + 1) / 2^32), to about nine digits. A library's logarithm may differ in its last bit from one to another.
PACKLAB_HOST_DEVICE inline double minus_log_of(std::uint32_t draw) {
    double x = (draw + 1.0) * 0x1p-32;
    int halvings = 0;
    for (; x < 0.7071; x *= 2) {
        ++halvings;
    }
    const double z = (x - 1) / (x + 1);
    const double square = z * z;
    return 0.6931471805599453 * halvings -
           2 * z * (1 + square * (1.0 / 3 + square * (1.0 / 5 + square * (1.0 / 7 + square * (1.0 / 9)))));
}

/// Where a processor keeps the cells' lists: each in one piece. A GPU interleaves them (gpu/interleaved.cuh).
struct Contiguous {
    template <class Element>
    using List = Element*;

    /// The list of one cell among those of all, which have `rules.count` elements each.
    template <class Element>
    PACKLAB_HOST_DEVICE static Element* of_cell(Element* all, unsigned cell, const Rules& rules) {
        return all + std::size_t{cell} * rules.count;
    }

    /// The list that starts at a pointer of the Scratch.
    template <class Element>
    PACKLAB_HOST_DEVICE static Element* starting_at(Element* first, const Rules& /*rules*/) {
        return first;
    }

    PACKLAB_HOST_DEVICE static void copy(const Record* from, Record* to, unsigned count) {
        std::memcpy(to, from, count * sizeof(Record));
    }
};

struct Patient {
    PACKLAB_HOST_DEVICE static bool is_out_after(unsigned /*tries*/) { return false; }
};

template <class Decoder, class Layout = Contiguous>
class Cell {
    using Records = typename Layout::template List<Record>;

public:
    /// Step 0 starts the cell, and the iterations count from 1.
    PACKLAB_HOST_DEVICE Cell(const Rules& rules, const Population& population, const Scratch& scratch, unsigned index,
                             std::uint64_t step)
        : rules_(rules), population_(population), scratch_(scratch), index_(index), random_(rules.seed, step, index) {}

    /// Draws the cell's chromosome and its first temperature. Returns its height.
    PACKLAB_HOST_DEVICE Length start() { return start(Patient{}); }

    /// It draws no more strings once `patience.is_out_after(tries)`.
    template <class Patience>
    PACKLAB_HOST_DEVICE Length start(const Patience& patience) {
        const Records own = of_cell(population_.now, index_);
        for (unsigned i = 0; i < rules_.count; ++i) {
            own[i] = Record::of(i, false, 0);
        }
        bool fits = false;
        for (unsigned tries = 0; tries < rules_.tries && !fits && !patience.is_out_after(tries); ++tries) {
            fits = draw(own);
        }
        if (!fits) {
            repair(own);
        }
        write_back(own);
        const Extent extent = measure(own);
        double changes = 0;
        for (unsigned trial = 0; trial < rules_.trials; ++trial) {
            copy(own, child(0));
            mutate(child(0));
            const double change = cost_of(measure(child(0))) - cost_of(extent);
            changes += change < 0 ? -change : change;
        }
        copy(own, of_cell(population_.best, index_));
        population_.states[index_] = {cost_of(extent), changes / rules_.trials * rules_.temperature_per_change,
                                      extent.height};
        return extent.height;
    }

    /// Mates, and lets each child in turn challenge the resident. Returns the least height that the cell has met.
    PACKLAB_HOST_DEVICE Length iterate(Iteration iteration) {
        const unsigned side = rules_.side;
        Records survivor = of_cell(population_.now, index_);
        cross(survivor, of_cell(population_.now, (index_ / side + iteration.rows) % side * side +
                                                     (index_ % side + iteration.columns) % side));
        CellState state = population_.states[index_];
        for (unsigned number = 0; number < 2; ++number) {
            const Records challenger = child(number);
            mutate(challenger);
            write_back(challenger);
            const Extent extent = measure(challenger);
            if (extent.width > rules_.strip_width) {
                continue;
            }
            if (extent.height < state.best_height) {
                state.best_height = extent.height;
                copy(challenger, of_cell(population_.best, index_));
            }
            const double cost = cost_of(extent);
            if (cost <= state.cost || cost - state.cost < state.temperature * minus_log_of(random_.next())) {
                survivor = challenger;
                state.cost = cost;
            }
        }
        copy(survivor, of_cell(population_.next, index_));
        state.temperature *= iteration.cooling;
        population_.states[index_] = state;
        return state.best_height;
    }

private:
    PACKLAB_HOST_DEVICE Records of_cell(Record* chromosomes, unsigned cell) const {
        return Layout::of_cell(chromosomes, cell, rules_);
    }

    PACKLAB_HOST_DEVICE Records child(unsigned number) const {
        return Layout::starting_at(scratch_.children, rules_) + number * rules_.count;
    }

    PACKLAB_HOST_DEVICE void copy(Records from, Records to) const { Layout::copy(from, to, rules_.count); }

    PACKLAB_HOST_DEVICE Extent measure(Records records) const {
        return Decoder::measure(records, rules_.count, rules_.pieces, Layout::starting_at(scratch_.stack, rules_));
    }

    /// If the rules ask for it, each chain gets the length that the decoder gives it.
    PACKLAB_HOST_DEVICE void write_back(Records records) const {
        for (unsigned i = 0, depth = 0; rules_.writes_back && i < rules_.count; ++i) {
            const Record record = records[i];
            const unsigned length = i + 1 == rules_.count || record.length() > depth ? depth : record.length();
            records[i] = Record::of(record.piece, record.starts_beside(), length);
            depth += 1 - length;
        }
    }

    [[nodiscard]] PACKLAB_HOST_DEVICE double cost_of(Extent extent) const {
        const auto height = static_cast<double>(extent.height);
        const double width = static_cast<double>(extent.width) +
                             rules_.margin_share * static_cast<double>(rules_.strip_width - extent.width);
        return rules_.height_weight * height + rules_.waste_weight * (width * height - rules_.area);
    }

    /// Gives the place `index` one of the pieces from there on.
    PACKLAB_HOST_DEVICE unsigned draw_piece(Records records, unsigned index) {
        Record& other = records[index + random_.below(rules_.count - index)];
        const std::uint16_t piece = other.piece;
        other.piece = records[index].piece;
        return records[index].piece = piece;
    }

    /// A random string. It stops as soon as a part of it is too wide.
    PACKLAB_HOST_DEVICE bool draw(Records records) {
        BasicStack stack(Layout::starting_at(scratch_.stack, rules_));
        for (unsigned i = 0; i < rules_.count && stack.top().width <= rules_.strip_width; ++i) {
            const unsigned piece = draw_piece(records, i);
            const std::uint32_t bits = random_.next();
            unsigned length = 0;
            while (length < most_drawn_operators && bits >= rules_.length_below[length]) {
                ++length;
            }
            records[i] = Record::of(piece, bits % 2 == 1, length);
            stack.add(records[i], rules_.pieces[piece], i + 1 == rules_.count);
        }
        return stack.top().width <= rules_.strip_width;
    }

    /// The pieces in a random order, in rows that each take as many as fit.
    PACKLAB_HOST_DEVICE void repair(Records records) {
        Length row_width = 0;
        unsigned row_start = 0;
        for (unsigned i = 0; i <= rules_.count; ++i) {
            const unsigned piece = i < rules_.count ? draw_piece(records, i) : 0;
            if (i == rules_.count || row_width + rules_.pieces[piece].width > rules_.strip_width) {
                // One more operator, a `+`, sets the finished row on top of those before it.
                records[i - 1] =
                    Record::of(records[i - 1].piece, records[i - 1].starts_beside(), records[i - 1].length() + 1);
                row_width = 0;
                row_start = i;
            }
            if (i < rules_.count) {
                records[i] = Record::of(piece, i > row_start, i > row_start ? 1 : 0);
                row_width += rules_.pieces[piece].width;
            }
        }
    }

    /// Cycle crossover: each child is one parent, but for the records on one cycle, which are the other's.
    PACKLAB_HOST_DEVICE void cross(Records resident, Records mate) {
        const Records first = child(0);
        const Records second = child(1);
        copy(resident, first);
        copy(mate, second);
        const auto places = Layout::starting_at(scratch_.places, rules_);
        for (unsigned i = 0; i < rules_.count; ++i) {
            places[first[i].piece] = static_cast<std::uint16_t>(i);
        }
        const unsigned start = random_.below(rules_.count);
        unsigned i = start;
        do {
            const Record of_mate = second[i];
            second[i] = first[i];
            first[i] = of_mate;
            i = places[of_mate.piece];
        } while (i != start);
    }

    /// The paper's M1, M2 or M3.
    PACKLAB_HOST_DEVICE void mutate(Records records) {
        const std::uint32_t bits = random_.next();
        if (bits < rules_.swap_below && rules_.count > 1) {
            const IndexPair pair = two_indices(rules_.count, random_);
            const std::uint16_t piece = records[pair.first].piece;
            records[pair.first].piece = records[pair.last].piece;
            records[pair.last].piece = piece;
            return;
        }
        Record& record = records[random_.below(rules_.count)];
        const bool flips = bits < rules_.flip_below;
        const bool grows = record.length() == 0 || (bits % 2 == 1 && record.length() < rules_.longest_grown);
        const bool stays = flips || (rules_.steps_evenly && grows != (bits % 2 == 1));
        record = Record::of(record.piece, record.starts_beside() != flips,
                            stays ? record.length() : record.length() + (grows ? 1 : -1));
    }

    const Rules& rules_;
    const Population& population_;
    const Scratch& scratch_;
    unsigned index_;
    Random random_;
};

}  // namespace packlab::gsa
