#include "solvers/auto/blocks/joining.hpp"

#include <bit>

#include "solvers/auto/blocks/cuboids.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::blocks {
namespace {

/// Bounds on the work, for cargo in which few pairs join or most joints repeat another.
constexpr std::int64_t scanned_pairs_per_block = 4000;
constexpr std::int64_t tried_joints_per_block = 30;

constexpr std::size_t blocks_in_a_batch = 64;

std::int64_t area_of(const Rectangle& rectangle) {
    return std::int64_t{rectangle.high[0] - rectangle.low[0]} * (rectangle.high[1] - rectangle.low[1]);
}

/// Of two blocks side by side. The second's top is already moved to its place.
Rectangle joint_top(const Block& first, const Block& second, const Rectangle& second_top, std::size_t axis) {
    if (first.size[2] != second.size[2]) {
        return first.size[2] > second.size[2] ? first.top : second_top;
    }
    Rectangle both = first.top;
    both.high[axis] = second_top.high[axis];
    both.low[1 - axis] = std::max(first.top.low[1 - axis], second_top.low[1 - axis]);
    both.high[1 - axis] = std::min(first.top.high[1 - axis], second_top.high[1 - axis]);
    const Rectangle& larger = area_of(first.top) >= area_of(second_top) ? first.top : second_top;
    return first.top.high[axis] == second_top.low[axis] && area_of(both) > area_of(larger) ? both : larger;
}

bool bears(const Block& below, const Block& above) {
    return below.top.low == std::array{0, 0} && below.top.high[0] >= above.size[0] &&
           below.top.high[1] >= above.size[1];
}

struct Joint {
    std::uint32_t first;
    std::uint32_t second;
    std::size_t axis;
    Extent size{};
    std::uint64_t hash = 0;
};

/// The joints of one block with those before it. Threads write to neighbours, so each has its own cache line.
struct alignas(64) Offer {
    std::vector<Joint> joints;
    std::int64_t tried = 0;
};

/// Most joints are turned down, which threads can do for a batch of blocks at once. The rest are added in order.
class Joiner {
public:
    Joiner(BlockSet& set, const Cargo& cargo, const Extent& room, const Joining& joining, int threads)
        : set_(set),
          cargo_(cargo),
          room_(room),
          joining_(joining),
          threads_(threads),
          seen_(std::bit_ceil(4 * std::max(joining.most_blocks, set.blocks.size()))),
          partners_(threads) {
        const std::size_t capacity = std::max(joining.most_blocks, set.blocks.size());
        for (std::vector<float>& side : columns_.sides) {
            side.resize(capacity + most_lanes);
        }
        columns_.volumes.resize(capacity + most_lanes);
        set.blocks.reserve(capacity);
        for (std::size_t index = 0; index < set.blocks.size(); ++index) {
            enter(index);
        }
    }

    void run(const Effort& effort) {
        auto pairs_left = static_cast<std::int64_t>(joining_.most_blocks) * scanned_pairs_per_block;
        auto joints_left = static_cast<std::int64_t>(joining_.most_blocks) * tried_joints_per_block;
        const auto goes_on = [&] { return pairs_left > 0 && joints_left > 0 && !is_full(); };
        std::vector<Offer> offers(blocks_in_a_batch);
        for (std::uint32_t next = 0; next < set_.blocks.size() && goes_on() && !effort.is_out_of_time();) {
            const std::size_t batch = std::min(blocks_in_a_batch, set_.blocks.size() - next);
            for_each_in_parallel(batch, threads_, [&](std::size_t index, int thread) {
                make_offer(next + static_cast<std::uint32_t>(index), partners_[thread], offers[index]);
            });
            for (std::size_t index = 0; index < batch && goes_on(); ++index, ++next) {
                for (const Joint& joint : offers[index].joints) {
                    if (!is_full() && is_new(joint)) {
                        join(joint);
                    }
                }
                pairs_left -= next;
                joints_left -= offers[index].tried;
            }
        }
    }

private:
    [[nodiscard]] bool is_full() const { return set_.blocks.size() >= joining_.most_blocks; }

    static std::uint64_t hash_of(const Extent& size, std::uint64_t contents_hash) {
        std::uint64_t hash = contents_hash;
        for (const std::int32_t side : size) {
            hash = (std::rotl(hash, 29) + side) * 0x9E3779B97F4A7C15U;
        }
        return hash | 1U;
    }

    /// The slot that has the hash, or else the empty one where it belongs.
    [[nodiscard]] std::size_t slot_for(std::uint64_t hash) const {
        std::size_t slot = hash >> 32U;
        while (seen_[slot &= seen_.size() - 1] != 0 && seen_[slot] != hash) {
            ++slot;
        }
        return slot;
    }

    [[nodiscard]] bool is_new(const Joint& joint) const { return seen_[slot_for(joint.hash)] == 0; }

    void enter(std::size_t index) {
        const Block& block = set_.blocks[index];
        const std::uint64_t hash = hash_of(block.size, block.contents_hash);
        seen_[slot_for(hash)] = hash;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            columns_.sides[axis][index] = static_cast<float>(block.size[axis]);
        }
        columns_.volumes[index] = static_cast<float>(block.volume);
    }

    /// Passes on the sum of both blocks' needs, type by type. False as soon as the cargo has too few boxes.
    template <class Sink>
    [[nodiscard]] bool sum_needs(const Block& first, const Block& second, const Sink& sink) const {
        const std::span<const Need> a = set_.needs_of(first);
        const std::span<const Need> b = set_.needs_of(second);
        for (auto i = a.begin(), j = b.begin(); i != a.end() || j != b.end();) {
            if (j == b.end() || (i != a.end() && i->type < j->type)) {
                sink(*i++);
            } else if (i == a.end() || j->type < i->type) {
                sink(*j++);
            } else if (i->count + j->count <= cargo_.types[i->type].count) {
                sink({i->type, i->count + j->count});
                ++i, ++j;
            } else {
                return false;
            }
        }
        return true;
    }

    [[nodiscard]] std::int32_t stop_of(std::uint32_t block) const {
        return cargo_.types[set_.needs[set_.blocks[block].first_need].type].stop;
    }

    /// The pressure that the lower block can still take with the upper on it; negative if that is too much or too wide.
    [[nodiscard]] float spare_under(std::uint32_t lower, std::uint32_t upper) const {
        return bears(set_.blocks[lower], set_.blocks[upper])
                   ? set_.strengths[lower].spare - set_.strengths[upper].pressure
                   : -1;
    }

    [[nodiscard]] Strength strength_of(const Joint& joint) const {
        const Strength first = set_.strengths[joint.first];
        const Strength second = set_.strengths[joint.second];
        return joint.axis == 2
                   ? Strength{first.pressure + second.pressure, std::min(second.spare, first.spare - second.pressure)}
                   : Strength{std::max(first.pressure, second.pressure), std::min(first.spare, second.spare)};
    }

    /// Sets the joint's size and hash, and puts the block that bears the other first. False if it is of no use.
    bool work_out(Joint& joint) const {
        const std::size_t axis = joint.axis;
        if (cargo_.has_stops && stop_of(joint.first) != stop_of(joint.second)) {
            return false;
        }
        if (axis == 2 && cargo_.has_limits) {
            if (spare_under(joint.second, joint.first) > spare_under(joint.first, joint.second)) {
                std::swap(joint.first, joint.second);
            }
            if (spare_under(joint.first, joint.second) < 0) {
                return false;
            }
        } else if (axis == 2 && !bears(set_.blocks[joint.first], set_.blocks[joint.second])) {
            std::swap(joint.first, joint.second);
            if (cargo_.support.digits > 0 && !bears(set_.blocks[joint.first], set_.blocks[joint.second])) {
                return false;
            }
        }
        const Block& first = set_.blocks[joint.first];
        const Block& second = set_.blocks[joint.second];
        for (std::size_t each = 0; each < 3; ++each) {
            joint.size[each] =
                each == axis ? first.size[each] + second.size[each] : std::max(first.size[each], second.size[each]);
        }
        joint.hash = hash_of(joint.size, first.contents_hash + second.contents_hash);
        return joint.size[axis] <= room_[axis] && (axis != 2 || !second.needs_floor) &&
               first.weight + second.weight <= cargo_.allowance && is_new(joint) &&
               sum_needs(first, second, [](const Need& /*need*/) {});
    }

    void make_offer(std::uint32_t block, std::vector<std::int32_t>& partners, Offer& offer) const {
        partners.resize(3 * columns_.volumes.size());
        // A little short, since floats round.
        const auto least_fill = static_cast<float>(joining_.least_fill * (1 - float_error));
        const std::size_t count =
            find_partners(columns_, block + 1, set_.blocks[block], room_, least_fill, partners.data());
        offer.tried = static_cast<std::int64_t>(count);
        offer.joints.clear();
        for (const std::uint32_t partner : std::span(partners).first(count)) {
            if (Joint joint{block, partner / 3, partner % 3}; work_out(joint)) {
                offer.joints.push_back(joint);
            }
        }
    }

    void join(const Joint& joint) {
        const std::size_t axis = joint.axis;
        const Block& first = set_.blocks[joint.first];
        const Block& second = set_.blocks[joint.second];
        const auto first_need = static_cast<std::uint32_t>(set_.needs.size());
        merged_.clear();
        std::ignore = sum_needs(first, second, [&](const Need& need) { merged_.push_back(need); });
        set_.needs.insert(set_.needs.end(), merged_.begin(), merged_.end());
        if (cargo_.has_limits) {
            set_.strengths.push_back(strength_of(joint));
        }
        Rectangle top = second.top;
        if (axis != 2) {
            top.low[axis] += first.size[axis];
            top.high[axis] += first.size[axis];
            top = joint_top(first, second, top, axis);
        }
        set_.blocks.push_back({joint.size, first.boxes + second.boxes, first.volume + second.volume,
                               first.weight + second.weight, first_need, static_cast<std::uint32_t>(merged_.size()),
                               top, static_cast<std::uint8_t>(axis), first.needs_floor || second.needs_floor,
                               joint.first, joint.second, first.contents_hash + second.contents_hash});
        enter(set_.blocks.size() - 1);
    }

    BlockSet& set_;
    const Cargo& cargo_;
    Extent room_;
    Joining joining_;
    int threads_;
    BlockColumns columns_;
    std::vector<std::uint64_t> seen_;  ///< The hashes of the blocks' sizes and contents; 0 is an empty slot.
    std::vector<std::vector<std::int32_t>> partners_;  ///< By thread.
    std::vector<Need> merged_;
};

}  // namespace

void join_blocks(BlockSet& set, const Cargo& cargo, const Extent& room, const Joining& joining, const Effort& effort,
                 int threads) {
    if (set.blocks.size() < joining.most_blocks) {
        Joiner(set, cargo, room, joining, threads).run(effort);
    }
}

}  // namespace packlab::blocks
