#include "model/sawing/sawing.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

#include <tuple>
#include <utility>
#include "model/verifier/guillotine.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab {
namespace {

Length shorter_side(const Instance& instance, const Size& size) {
    return instance.dimensions == 1 ? size[0] : std::min(size[0], size[1]);
}

Length least_offcut_side(Length stock_side, Length shortest_side) {
    return std::max(std::min(std::max<Length>(1, stock_side / 10), shortest_side), stock_side / 25);
}

class Saw {
public:
    Saw(const Instance& instance, const Bin& bin, std::size_t first_axis, Length shortest_side)
        : instance_(instance),
          least_side_(least_offcut_side(shorter_side(instance, size_in_use(instance, bin)), shortest_side)) {
        Board board{{}, size_in_use(instance, bin)};
        const Length trim = trim_of(instance, instance.containers[bin.container]);
        for (int turn = 0; turn < instance.dimensions && trim > 0; ++turn) {
            const auto axis = static_cast<std::size_t>(turn);
            const Length inner = board.size[axis] - 2 * trim;
            cut_off(board, axis, trim - instance.kerf, 0);
            // The far end of a bar is left on its offcut.
            if (instance.dimensions == 2) {
                board = cut_off(board, axis, inner, 0);
            }
        }
        std::vector<Placement> pieces = bin.placements;
        waiting_.push_back({board, pieces, first_axis, 1, 0});
        while (!waiting_.empty()) {
            const Job job = waiting_.back();
            waiting_.pop_back();
            part(job);
        }
        std::ranges::stable_sort(sawing.offcuts, std::greater{},
                                 [](const Board& each) { return volume_of(each.size); });
    }

    Sawing sawing;

private:
    struct Job {
        Board board;
        std::span<Placement> pieces;
        std::size_t axis;
        int stage;
        int idle_stages;
    };

    /// Returns what lies before the blade, and leaves what lies beyond it.
    Board cut_off(Board& board, std::size_t axis, Length fence, int stage) {
        sawing.cuts.push_back({board, axis, fence, stage});
        Board before = board;
        before.size[axis] = fence;
        board.position[axis] += fence + instance_.kerf;
        board.size[axis] -= fence + instance_.kerf;
        return before;
    }

    void keep_if_usable(const Board& board) {
        const auto [longer, shorter] = instance_.min_offcut.value_or(std::array{least_side_, least_side_});
        if (instance_.dimensions == 1 ? board.size[0] >= longer
                                      : std::max(board.size[0], board.size[1]) >= longer &&
                                            std::min(board.size[0], board.size[1]) >= shorter) {
            sawing.offcuts.push_back(board);
        }
    }

    /// Every cut across the axis, at one setting of the board, before any of the strips that they give.
    void part(Job job) {
        auto& [board, pieces, axis, stage, idle_stages] = job;
        if (pieces.size() == 1 && pieces.front().size == board.size) {
            return;
        }
        if (idle_stages > 1) {
            throw std::logic_error("a layout that should be guillotine is not");
        }
        std::ranges::sort(pieces, {}, [across = axis](const Placement& each) { return each.position[across]; });
        const std::size_t cuts_before = sawing.cuts.size();
        std::vector<Job> strips;
        for (std::size_t first = 0, end = 0; first < pieces.size(); first = end) {
            const Length start = pieces[first].position[axis];
            Length reach = start;
            for (; end < pieces.size() && (end == first || pieces[end].position[axis] < reach + instance_.kerf);
                 ++end) {
                reach = std::max(reach, pieces[end].position[axis] + pieces[end].size[axis]);
            }
            if (start > board.position[axis]) {
                keep_if_usable(cut_off(board, axis, start - board.position[axis] - instance_.kerf, stage));
            }
            Board strip = board;
            if (reach - start < board.size[axis]) {
                strip = cut_off(board, axis, reach - start, stage);
            } else {
                board.size[axis] = 0;
            }
            strips.push_back({strip, pieces.subspan(first, end - first), 1 - axis, stage + 1,
                              sawing.cuts.size() > cuts_before ? 0 : idle_stages + 1});
        }
        keep_if_usable(board);
        waiting_.insert(waiting_.end(), strips.rbegin(), strips.rend());
    }

    const Instance& instance_;
    Length least_side_;
    std::vector<Job> waiting_;
};

}  // namespace

std::int64_t Sawing::shavings(Length blade) const {
    return std::ranges::count_if(cuts, [&](const Cut& cut) {
        return cut.stage > 0 && (cut.fence < 0 || cut.board.size[cut.axis] - cut.fence < blade);
    });
}

bool is_sawn(const Instance& instance) {
    return instance.dimensions == 1 || (instance.dimensions == 2 && instance.guillotine);
}

Length shortest_item_side(const Instance& instance) {
    Length least = INT64_MAX;
    for (const ItemType& item : instance.items) {
        least = std::min(least, shorter_side(instance, item.size));
    }
    return least;
}

Sawing sawing_of(const Instance& instance, const Bin& bin, Length shortest_side) {
    const std::vector<verifier::Extent> grown = verifier::extents_with_kerf(instance, bin.placements);
    std::optional<Sawing> best;
    const auto rank_of = [&](const Sawing& sawing) {
        return std::tuple(-sawing.largest_offcut(), sawing.shavings(instance.kerf), sawing.cuts.size());
    };
    for (int axis = instance.dimensions; axis-- > 0;) {
        if (instance.first_cut && std::cmp_not_equal(*instance.first_cut, axis)) {
            continue;
        }
        if (instance.stages == 0 || instance.dimensions == 1 || verifier::fits_stages(grown, axis, instance.stages)) {
            Sawing sawing = Saw(instance, bin, axis, shortest_side).sawing;
            if (!best || rank_of(sawing) < rank_of(*best)) {
                best = std::move(sawing);
            }
        }
    }
    if (!best) {
        throw std::logic_error("a layout has more stages than it should");
    }
    return std::move(*best);
}

}  // namespace packlab
