#include "solvers/blocks/joining.hpp"

#include <bit>

#include "solvers/blocks/cuboids.hpp"

namespace packlab::blocks {
namespace {

/// Bounds on the work, for cargo in which few pairs join or most joints repeat another.
constexpr std::int64_t scanned_pairs_per_block = 4000;
constexpr std::int64_t tried_joints_per_block = 30;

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

class Joiner {
public:
    Joiner(BlockSet& set, const Cargo& cargo, const Extent& room, const Joining& joining)
        : set_(set),
          cargo_(cargo),
          room_(room),
          joining_(joining),
          seen_(std::bit_ceil(4 * std::max(joining.most_blocks, set.blocks.size()))) {
        const std::size_t capacity = std::max(joining.most_blocks, set.blocks.size());
        for (std::vector<float>& side : columns_.sides) {
            side.resize(capacity + most_lanes);
        }
        columns_.volumes.resize(capacity + most_lanes);
        partners_.resize(3 * capacity + 1);
        set.blocks.reserve(capacity);
        for (std::size_t index = 0; index < set.blocks.size(); ++index) {
            enter(index);
        }
    }

    void run(const Effort& effort) {
        auto pairs_left = static_cast<std::int64_t>(joining_.most_blocks) * scanned_pairs_per_block;
        auto joints_left = static_cast<std::int64_t>(joining_.most_blocks) * tried_joints_per_block;
        // A little short, since floats round.
        const auto least_fill = static_cast<float>(joining_.least_fill * (1 - 1e-6));
        for (std::uint32_t next = 0; next < set_.blocks.size() && pairs_left > 0 && joints_left > 0 && !is_full();
             ++next) {
            if (next % 32 == 0 && effort.is_out_of_time()) {
                return;
            }
            const std::size_t count =
                find_partners(columns_, next + 1, set_.blocks[next], room_, least_fill, partners_.data());
            for (std::size_t index = 0; index < count && !is_full(); ++index) {
                join(next, partners_[index] / 3, partners_[index] % 3);
            }
            pairs_left -= next;
            joints_left -= static_cast<std::int64_t>(count);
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
    std::uint64_t& slot_for(std::uint64_t hash) {
        std::size_t slot = hash >> 32U;
        while (seen_[slot &= seen_.size() - 1] != 0 && seen_[slot] != hash) {
            ++slot;
        }
        return seen_[slot];
    }

    void enter(std::size_t index) {
        const Block& block = set_.blocks[index];
        const std::uint64_t hash = hash_of(block.size, block.contents_hash);
        slot_for(hash) = hash;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            columns_.sides[axis][index] = static_cast<float>(block.size[axis]);
        }
        columns_.volumes[index] = static_cast<float>(block.volume);
    }

    /// Appends the sum of both blocks' needs, unless the cargo has too few boxes.
    bool add_needs(const Block& first, const Block& second) {
        const std::span<const Need> a = set_.needs_of(first);
        const std::span<const Need> b = set_.needs_of(second);
        merged_.clear();
        for (auto i = a.begin(), j = b.begin(); i != a.end() || j != b.end();) {
            if (j == b.end() || (i != a.end() && i->type < j->type)) {
                merged_.push_back(*i++);
            } else if (i == a.end() || j->type < i->type) {
                merged_.push_back(*j++);
            } else if (i->count + j->count <= cargo_.types[i->type].count) {
                merged_.push_back({i->type, i->count + j->count});
                ++i, ++j;
            } else {
                return false;
            }
        }
        set_.needs.insert(set_.needs.end(), merged_.begin(), merged_.end());
        return true;
    }

    void join(std::uint32_t first_index, std::uint32_t second_index, std::size_t axis) {
        if (axis == 2 && !bears(set_.blocks[first_index], set_.blocks[second_index])) {
            std::swap(first_index, second_index);
            if (cargo_.support.digits > 0 && !bears(set_.blocks[first_index], set_.blocks[second_index])) {
                return;
            }
        }
        const Block& first = set_.blocks[first_index];
        const Block& second = set_.blocks[second_index];
        Extent size{};
        for (std::size_t each = 0; each < 3; ++each) {
            size[each] =
                each == axis ? first.size[each] + second.size[each] : std::max(first.size[each], second.size[each]);
        }
        const std::uint64_t contents_hash = first.contents_hash + second.contents_hash;
        const auto first_need = static_cast<std::uint32_t>(set_.needs.size());
        if (size[axis] > room_[axis] || first.weight + second.weight > cargo_.allowance ||
            slot_for(hash_of(size, contents_hash)) != 0 || !add_needs(first, second)) {
            return;
        }
        Rectangle top = second.top;
        if (axis != 2) {
            top.low[axis] += first.size[axis];
            top.high[axis] += first.size[axis];
            top = joint_top(first, second, top, axis);
        }
        set_.blocks.push_back({size, first.boxes + second.boxes, first.volume + second.volume,
                               first.weight + second.weight, first_need, static_cast<std::uint32_t>(merged_.size()),
                               top, static_cast<std::uint8_t>(axis), first_index, second_index, contents_hash});
        enter(set_.blocks.size() - 1);
    }

    BlockSet& set_;
    const Cargo& cargo_;
    Extent room_;
    Joining joining_;
    BlockColumns columns_;
    std::vector<std::uint64_t> seen_;  ///< The hashes of the blocks' sizes and contents; 0 is an empty slot.
    std::vector<std::int32_t> partners_;
    std::vector<Need> merged_;
};

}  // namespace

void join_blocks(BlockSet& set, const Cargo& cargo, const Extent& room, const Joining& joining, const Effort& effort) {
    if (set.blocks.size() < joining.most_blocks) {
        Joiner(set, cargo, room, joining).run(effort);
    }
}

}  // namespace packlab::blocks
