#include "solvers/auto/joining/joiner.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/auto/joining/tallies.hpp"

namespace packlab::joining {
namespace {

constexpr std::size_t shelves_by_side = 128;
constexpr double most_ranges = 400;
constexpr double fewest_blocks_in_a_range = 5;
constexpr double cells_for_a_block = 60;
constexpr double most_cells_of_outlook = 1.5e6;

/// The smallest range keeps e to this power as many blocks as the largest. Small blocks serve in more layouts.
constexpr double favour_of_small_blocks = 2;

struct Block {
    Sides size{};
    double worth = 0;
    double merit = 0;
    double area = 0;  ///< Of its pieces.
    Weight weight = 0;
    std::array<std::int32_t, 2> parts{};  ///< Kept blocks; or a piece and -1.
    std::uint8_t axis = 0;
    std::array<std::uint8_t, 2> stages{};  ///< If the first cut is across that axis.
    float promise = 0;                     ///< Its merit and its outlook.

    [[nodiscard]] bool is_piece() const { return parts[1] < 0; }
    [[nodiscard]] double outline() const { return static_cast<double>(size[0]) * static_cast<double>(size[1]); }
};

/// A kept block, as its partners along one axis scan it.
struct Shelved {
    Length along = 0;
    Length across = 0;
    float merit = 0;
    float worth = 0;
    float waste = 0;
    std::int32_t block = 0;
};

/// The blocks of one range of areas that may yet be kept.
class Range {
public:
    explicit Range(std::size_t slots) : slots_(slots) {}

    void offer(const Block& block) {
        blocks_.push_back(block);
        if (blocks_.size() > 2 * slots_ + 1) {
            thin();
        }
    }

    /// The most promising first.
    std::vector<Block> close() {
        thin();
        return std::exchange(blocks_, {});
    }

    float least_promise = 0;

private:
    /// Of blocks with one size and the same stages, only the best stays.
    void thin() {
        std::vector<std::pair<float, std::uint32_t>> order(blocks_.size());
        for (std::uint32_t index = 0; index < order.size(); ++index) {
            order[index] = {-blocks_[index].promise, index};
        }
        std::ranges::sort(order);
        constexpr std::uint64_t odd_mixer = 0x9E3779B97F4A7C15;
        std::vector<std::uint64_t> seen(std::bit_ceil(2 * order.size() + 1));
        std::vector<Block> best;
        best.reserve(2 * slots_ + 2);
        for (std::size_t rank = 0; rank < order.size() && best.size() < slots_; ++rank) {
            const Block& block = blocks_[order[rank].second];
            std::uint64_t shape = 0;
            for (const Length part : {block.size[0], block.size[1], Length{block.stages[0] * 256 + block.stages[1]}}) {
                shape = (shape + static_cast<std::uint64_t>(part) + 1) * odd_mixer;
            }
            std::size_t slot = (shape >> 32U) & (seen.size() - 1);
            while (seen[slot] != 0 && seen[slot] != shape) {
                slot = (slot + 1) & (seen.size() - 1);
            }
            if (std::exchange(seen[slot], shape) == 0) {
                best.push_back(block);
            }
        }
        least_promise = best.size() == slots_ ? best.back().promise : least_promise;
        blocks_ = std::move(best);
    }

    std::size_t slots_;
    std::vector<Block> blocks_;
};

std::vector<Range> ranges_for(double blocks) {
    const double count = std::ceil(std::min(blocks / fewest_blocks_in_a_range, most_ranges));
    const double first = blocks / count * favour_of_small_blocks / (1 - std::exp(-favour_of_small_blocks));
    std::vector<Range> ranges;
    while (static_cast<double>(ranges.size()) < count) {
        const double share = static_cast<double>(ranges.size()) / count;
        ranges.emplace_back(1 + static_cast<std::size_t>(first * std::exp(-favour_of_small_blocks * share)));
    }
    return ranges;
}

std::vector<std::int64_t> limits_of(const std::vector<Demand>& demands) {
    std::vector<std::int64_t> limits(demands.size());
    std::ranges::transform(demands, limits.begin(), &Demand::count);
    return limits;
}

class Joiner {
public:
    Joiner(const patterns::Enquiry& enquiry, const PricedCargo& cargo, const Pass& pass, Random& random)
        : enquiry_(enquiry),
          cargo_(cargo),
          pieces_(cargo.pieces(random)),
          sheet_{cargo.sheet[0], cargo.sheet[1]},
          area_(static_cast<double>(volume_of(cargo.sheet))),
          most_waste_(pass.most_waste),
          tallies_(limits_of(cargo.demands)),
          outlook_(pieces_, sheet_, std::min(most_cells_of_outlook, cells_for_a_block * pass.blocks)),
          ranges_(ranges_for(pass.blocks)),
          best_{.worth = pass.least_worth} {}

    Joined run(const Effort& effort) {
        for (std::size_t index = 0; index < pieces_.size(); ++index) {
            const Piece& piece = pieces_[index];
            const Kind& kind = enquiry_.kinds[cargo_.demands[piece.demand].kind];
            const Block single{piece.size,  kind.worth(), piece.merit,
                               kind.volume, kind.weight,  {static_cast<std::int32_t>(index), -1}};
            best_ = single.worth > best_.worth ? single : best_;
            keep(single);
        }
        while (open_ < ranges_.size() && !effort.is_out_of_time()) {
            for (const Block& block : ranges_[open_++].close()) {
                keep(block);
            }
        }
        Joined joined{
            .uses = uses(),
            .work = 30 + outlook_.work + 0.012 * pairs_ + 0.1 * joins_ + 2 * static_cast<double>(kept_.size())};
        if (best_.area > 0) {
            lay_out(best_, {}, joined.layout);
        }
        return joined;
    }

private:
    /// Larger blocks say little, since the limits on the copies shape them.
    [[nodiscard]] std::vector<double> uses() const {
        constexpr double least_share = 0.02;
        constexpr double most_share = 0.25;
        std::vector<double> times(kept_.size());
        std::vector<double> copies(cargo_.demands.size());
        double area = 0;
        for (std::size_t index = kept_.size(); index-- > 0;) {
            const Block& block = kept_[index];
            if (block.is_piece()) {
                copies[pieces_[block.parts[0]].demand] += times[index];
                continue;
            }
            const bool counts = block.area > least_share * area_ && block.area < most_share * area_;
            area += counts ? block.area : 0;
            for (const std::int32_t part : block.parts) {
                times[part] += times[index] + (counts ? 1 : 0);
            }
        }
        for (double& each : copies) {
            each *= area_ / std::max(1.0, area);
        }
        return copies;
    }

    void keep(const Block& block) {
        const auto index = static_cast<std::int32_t>(kept_.size());
        kept_.push_back(block);
        block.is_piece() ? tallies_.add_piece(pieces_[block.parts[0]].demand)
                         : tallies_.add_sum(block.parts[0], block.parts[1]);
        const double waste = block.outline() - block.area;
        // A small block may take only a part of the waste.
        const double spare = most_waste_ * std::min(1.0, 0.1 + 2 * block.outline() / area_) - waste;
        for (std::size_t axis = 0; axis < 2; ++axis) {
            const Shelved own{block.size[axis],
                              block.size[1 - axis],
                              static_cast<float>(block.merit),
                              static_cast<float>(block.worth),
                              static_cast<float>(waste),
                              index};
            std::vector<Shelved>& shelf = shelves_[axis][shelf_of(static_cast<double>(own.across), axis)];
            shelf.insert(std::ranges::upper_bound(shelf, own.along, {}, &Shelved::along), own);
            if (spare >= 0) {
                join_along(axis, own, spare);
            }
        }
    }

    [[nodiscard]] std::size_t shelf_of(double across, std::size_t axis) const {
        return static_cast<std::size_t>(std::min(1.0, across / static_cast<double>(sheet_[1 - axis])) *
                                        shelves_by_side);
    }

    /// With each kept block beside which it would add no more waste than `spare`.
    void join_along(std::size_t axis, const Shelved& own, double spare) {
        const Length room = sheet_[axis] - own.along;
        const auto own_across = static_cast<double>(own.across);
        const double shelf_height = static_cast<double>(sheet_[1 - axis]) / shelves_by_side;
        const double ranges_per_area = static_cast<double>(ranges_.size()) / area_;
        const std::size_t last = shelf_of(own_across + spare / static_cast<double>(own.along), axis);
        for (std::size_t shelf = 0; shelf <= last; ++shelf) {
            const double step = own_across - static_cast<double>(shelf + 1) * shelf_height;
            const Length longest = step * static_cast<double>(room) > spare ? static_cast<Length>(spare / step) : room;
            for (const Shelved& other : shelves_[axis][shelf]) {
                if (other.along > longest) {
                    break;
                }
                ++pairs_;
                const double lead = static_cast<double>(other.across) - own_across;
                if (std::max(lead * static_cast<double>(own.along), -lead * static_cast<double>(other.along)) +
                        other.waste >
                    spare) {
                    continue;
                }
                const Length along = own.along + other.along;
                const Length across = std::max(own.across, other.across);
                const float promise = own.merit + other.merit + outlook_.beside(axis, along, across);
                const auto place = static_cast<std::int64_t>(static_cast<double>(along) * static_cast<double>(across) *
                                                             ranges_per_area);
                Range& range = ranges_[std::min(std::max(static_cast<std::size_t>(place), open_), ranges_.size() - 1)];
                constexpr double float_error = 1e-6;
                if ((promise > range.least_promise || own.worth + other.worth >= best_.worth * (1 - float_error)) &&
                    tallies_.allow(own.block, other.block)) {
                    join({own.block, other.block}, axis, promise, range);
                }
            }
        }
    }

    void join(std::array<std::int32_t, 2> parts, std::size_t axis, float promise, Range& range) {
        ++joins_;
        const Block& a = kept_[parts[0]];
        const Block& b = kept_[parts[1]];
        Block block{.worth = a.worth + b.worth,
                    .merit = a.merit + b.merit,
                    .area = a.area + b.area,
                    .weight = a.weight + b.weight,
                    .parts = parts,
                    .axis = static_cast<std::uint8_t>(axis),
                    .promise = promise};
        block.size[axis] = a.size[axis] + b.size[axis];
        block.size[1 - axis] = std::max(a.size[1 - axis], b.size[1 - axis]);
        if (const Instance& instance = enquiry_.instance; instance.stages > 0) {
            block.stages[axis] = std::max<std::uint8_t>({1, a.stages[axis], b.stages[axis]});
            block.stages[1 - axis] = static_cast<std::uint8_t>(block.stages[axis] + 1);
            if (block.stages[instance.first_cut.value_or(axis)] > std::min(instance.stages, UINT8_MAX - 3)) {
                return;
            }
        }
        if (block.weight > enquiry_.container.max_weight.value_or(INT64_MAX)) {
            return;
        }
        best_ = block.worth > best_.worth ? block : best_;
        if (promise > range.least_promise && open_ < ranges_.size()) {
            range.offer(block);
        }
    }

    void lay_out(const Block& block, Position corner, std::vector<Placement>& layout) const {
        if (block.is_piece()) {
            const Piece& piece = pieces_[block.parts[0]];
            layout.push_back({cargo_.demands[piece.demand].kind, corner, {piece.size[0], piece.size[1], 1}});
            return;
        }
        lay_out(kept_[block.parts[0]], corner, layout);
        corner[block.axis] += kept_[block.parts[0]].size[block.axis];
        lay_out(kept_[block.parts[1]], corner, layout);
    }

    const patterns::Enquiry& enquiry_;
    const PricedCargo& cargo_;
    std::vector<Piece> pieces_;
    Sides sheet_;
    double area_;
    double most_waste_;
    Tallies tallies_;
    Outlook outlook_;
    std::vector<Range> ranges_;
    Block best_;
    std::size_t open_ = 0;  ///< The first range that still takes blocks.
    std::vector<Block> kept_;

    /// For each axis, by the other side; the shortest first.
    std::array<std::array<std::vector<Shelved>, shelves_by_side + 1>, 2> shelves_;
    double pairs_ = 0;
    double joins_ = 0;
};

}  // namespace

Joined join_blocks(const patterns::Enquiry& enquiry, const PricedCargo& cargo, const Pass& pass, Random& random,
                   const Effort& effort) {
    return Joiner(enquiry, cargo, pass, random).run(effort);
}

}  // namespace packlab::joining
