// The maximal spaces of a load. Highway includes this once for each instruction set, hence the unusual guard.
#if defined(PACKLAB_BLOCK_SPACES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PACKLAB_BLOCK_SPACES_INL
#undef PACKLAB_BLOCK_SPACES_INL
#else
#define PACKLAB_BLOCK_SPACES_INL
#endif

#include <utility>

#include "solvers/auto/blocks/lanes-inl.hpp"
#include "solvers/auto/blocks/loader.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::blocks::HWY_NAMESPACE {

/// A vector of cuboids.
struct Corners {
    HWY_INLINE Corners(const Cuboids& cuboids, int first) {
        for (int column = 0; column < 6; ++column) {
            at[column] = load(cuboids.column(column) + first);
        }
    }

    /// Those that share volume with the cuboid, once that has grown by `margin` on each side.
    [[nodiscard]] HWY_INLINE Mask meeting(const Cuboid& cuboid, const Extent& margin, Mask among) const {
        for (int axis = 0; axis < 3; ++axis) {
            among = hn::And(hn::And(among, hn::Lt(at[axis], every(cuboid.high[axis] + margin[axis]))),
                            hn::Gt(at[axis + 3], every(cuboid.low[axis] - margin[axis])));
        }
        return among;
    }

    HWY_INLINE void append_to(Cuboids& cuboids, Mask chosen) const {
        const int count = cuboids.count;
        std::int32_t* const first = cuboids.column(0) + count;
        const std::ptrdiff_t stride = cuboids.column(1) - cuboids.column(0);
        for (int column = 0; column < 6; ++column) {
            store_chosen(at[column], chosen, first + column * stride);
        }
        cuboids.count = count + count_of(chosen);
    }

    Ints at[6];  // NOLINT: the low corner and the high one. A std::array would drop the vector's attributes.
};

class SpaceKeeper {
public:
    SpaceKeeper(const BlockTable& table, const Style& style) : least_(table.least_sides()), style_(style) {
        const Size& unit = table.cargo().unit;
        const auto longest_unit =
            static_cast<float>(std::max(std::max(unit[0], unit[1]), table.cargo().is_flat ? 1 : unit[2]));
        for (int axis = 0; axis < 3; ++axis) {
            far_ends_[axis] = style.from_both_ends[axis] ? style.room[axis] : INT32_MAX;
            weights_[axis] = style.distance_weights[axis] * static_cast<float>(unit[axis]) / longest_unit;
        }
        for (int axis = 0; axis < 3; ++axis) {
            caps_[axis] = static_cast<int>(2 * table.typical_sides()[axis]);
            offset_ += std::abs(style.size_weight) * static_cast<float>(caps_[axis]);
        }
        per_volume_ = static_cast<float>(0.5 / volume_in(style.room));
        for (const BoxType& type : table.cargo().types) {
            least_volume_ = std::min(least_volume_, static_cast<float>(0.999 * volume_in(type.turns.front())));
        }
        least_volume_ = table.cargo().is_exact ? least_volume_ : 0;
    }

    [[nodiscard]] bool starts_high(const Cuboid& space, int axis) const {
        return far_ends_[axis] - space.high[axis] < space.low[axis];
    }

    /// The index of the space with the least key.
    [[nodiscard]] static HWY_INLINE int next_of(const Cuboids& spaces) {
        const std::int32_t* const keys = spaces.column(Cuboids::key);
        Ints least = every(INT32_MAX);
        for (int first = 0; first < spaces.count; first += lanes()) {
            least = hn::IfThenElse(in_use(first, spaces.count), hn::Min(least, load(keys + first)), least);
        }
        least = hn::MinOfLanes(IntLanes(), least);
        for (int first = 0;; first += lanes()) {
            if (const unsigned found = bits_of(hn::Eq(load(keys + first), least)); found != 0) {
                return first + std::countr_zero(found);
            }
        }
    }

    void add(Cuboids& spaces, const Cuboid& space) const {
        spaces.push(space);
        store(keys_of(Corners(spaces, spaces.count - 1)), spaces.column(Cuboids::key) + spaces.count - 1);
    }

    /// The key of a space that waits for the next stop.
    static constexpr std::int32_t parked = INT32_MAX - 1;

    void unpark_all(Cuboids& spaces) const {
        for (int first = 0; first < spaces.count; first += lanes()) {
            store(keys_of(Corners(spaces, first)), spaces.column(Cuboids::key) + first);
        }
    }

    /// Takes the block out of every space that it meets.
    HWY_INLINE void cut(Cuboids& spaces, const Cuboid& block) {
        take_hits(spaces, block);
        pieces_.count = 0;
        pieces_.reserve(6 * hits_.count);
        for (int first = 0; first < hits_.count; first += lanes()) {
            const Corners hit(hits_, first);
            const Mask used = in_use(first, hits_.count);
            split<0>(hit, used, block);
            split<1>(hit, used, block);
            if (style_.footing != Footing::whole) {
                split<2>(hit, used, block);
            }
        }
        add_maximal_pieces(spaces);
    }

    /// For whole footing: adds the space on top of a block, and the larger ones that it forms with others at its
    /// height.
    void add_on_top(Cuboids& spaces, const Cuboid& top) {
        if (top.size()[2] < least_[2]) {
            return;
        }
        fresh_.assign(1, top);
        while (!fresh_.empty()) {
            const Cuboid space = fresh_.back();
            fresh_.pop_back();
            found_.clear();
            for (int first = 0; first < spaces.count; first += lanes()) {
                const Corners others(spaces, first);
                const Mask is_level = hn::And(in_use(first, spaces.count), hn::Eq(others.at[2], every(space.low[2])));
                for (unsigned bits = bits_of(others.meeting(space, {1, 1, 0}, is_level)); bits != 0; bits &= bits - 1) {
                    found_.push_back(first + std::countr_zero(bits));
                }
            }
            if (std::ranges::none_of(found_, [&](int other) { return contains(spaces[other], space); })) {
                merge(spaces, space);
            }
        }
    }

    /// With guillotine cuts, a block leaves two spaces that overlap, since either cut may yet come first. This is the
    /// index of the other of such a pair, or else -1.
    [[nodiscard]] static HWY_INLINE int rival_of(const Cuboids& spaces, const Cuboid& space, int own_index) {
        for (int first = 0; first < spaces.count; first += lanes()) {
            const Mask others = hn::AndNot(hn::Eq(counting_from(first), every(own_index)), in_use(first, spaces.count));
            if (const unsigned found = bits_of(Corners(spaces, first).meeting(space, {}, others)); found != 0) {
                return first + std::countr_zero(found);
            }
        }
        return -1;
    }

    /// The block starts at the low corner of a space. That space keeps what it shares with its rival only if the
    /// block reaches into it.
    HWY_INLINE void cut_by_guillotine(Cuboids& spaces, const Cuboid& block) const {
        const int own = rival_of(spaces, {block.low, {block.low[0] + 1, block.low[1] + 1, 1}}, -1);
        Cuboid space = spaces[own];
        spaces.remove(own);
        if (const int index = rival_of(spaces, space, -1); index >= 0) {
            Cuboid rival = spaces[index];
            const int axis = rival.low[0] > space.low[0] ? 0 : 1;
            if (block.high[axis] <= rival.low[axis]) {
                space.high[axis] = rival.low[axis];
            } else {
                rival.high[1 - axis] = space.low[1 - axis];
                spaces.remove(index);
                add_if_roomy(spaces, rival);
            }
        }
        for (int axis = 0; axis < 2; ++axis) {
            Cuboid rest = space;
            rest.low[axis] = block.high[axis];
            add_if_roomy(spaces, rest);
        }
    }

private:
    void add_if_roomy(Cuboids& spaces, const Cuboid& space) const {
        if (const Extent size = space.size(); size[0] >= least_[0] && size[1] >= least_[1]) {
            add(spaces, space);
        }
    }

    static bool contains(const Cuboid& outer, const Cuboid& inner) {
        return outer.low[0] <= inner.low[0] && outer.low[1] <= inner.low[1] && outer.high[0] >= inner.high[0] &&
               outer.high[1] >= inner.high[1];
    }

    void merge(Cuboids& spaces, const Cuboid& space) {
        for (auto index = found_.rbegin(); index != found_.rend(); ++index) {
            const Cuboid other = spaces[*index];
            if (contains(space, other)) {
                spaces.remove(*index);
                continue;
            }
            for (int along = 0; along < 2; ++along) {
                Cuboid both = space;
                both.low[along] = std::min(space.low[along], other.low[along]);
                both.high[along] = std::max(space.high[along], other.high[along]);
                both.low[1 - along] = std::max(space.low[1 - along], other.low[1 - along]);
                both.high[1 - along] = std::min(space.high[1 - along], other.high[1 - along]);
                if (both.size()[1 - along] >= least_[1 - along] && !contains(space, both) && !contains(other, both)) {
                    fresh_.push_back(both);
                }
            }
        }
        add(spaces, space);
    }

    /// The distance to the nearest corner; of two as near, the larger comes first. Positive floats order as their bits.
    [[nodiscard]] HWY_INLINE Ints keys_of(const Corners& spaces) const {
        Floats key = hn::Sub(every(offset_), hn::Mul(volumes_of(spaces), every(per_volume_)));
        for (int axis = 0; axis < 3; ++axis) {
            key = hn::Add(key,
                          hn::Mul(as_floats(hn::Min(every(caps_[axis]), hn::Sub(spaces.at[axis + 3], spaces.at[axis]))),
                                  every(style_.size_weight)));
        }
        for (int axis = 0; axis < 3; ++axis) {
            const Ints distance = hn::Min(spaces.at[axis], hn::Sub(every(far_ends_[axis]), spaces.at[axis + 3]));
            key = hn::Add(key, hn::Mul(as_floats(distance), every(weights_[axis])));
        }
        return hn::BitCast(IntLanes(), key);
    }

    [[nodiscard]] static HWY_INLINE Floats volumes_of(const Corners& spaces) {
        const auto side = [&](int axis) HWY_ATTR { return as_floats(hn::Sub(spaces.at[axis + 3], spaces.at[axis])); };
        return hn::Mul(hn::Mul(side(0), side(1)), side(2));
    }

    /// Moves the spaces that the block meets to `hits_`, and copies those that it only touches to `touched_`.
    HWY_INLINE void take_hits(Cuboids& spaces, const Cuboid& block) {
        hits_.count = touched_.count = 0;
        hits_.reserve(spaces.count);
        touched_.reserve(spaces.count);
        const int count = std::exchange(spaces.count, 0);
        for (int first = 0; first < count; first += lanes()) {
            const Corners each(spaces, first);
            const Ints keys = load(spaces.column(Cuboids::key) + first);
            const Mask used = in_use(first, count);
            const Mask is_hit = each.meeting(block, {}, used);
            const Mask is_kept = hn::AndNot(is_hit, used);
            each.append_to(hits_, is_hit);
            each.append_to(touched_, each.meeting(block, {1, 1, 1}, is_kept));
            store_chosen(keys, is_kept, spaces.column(Cuboids::key) + spaces.count);
            each.append_to(spaces, is_kept);
        }
    }

    template <int Axis>
    HWY_INLINE void split(const Corners& hit, Mask used, const Cuboid& block) {
        Corners before = hit;
        before.at[Axis + 3] = every(block.low[Axis]);
        before.append_to(pieces_, hn::And(used, hn::Lt(hit.at[Axis], every(block.low[Axis] - least_[Axis] + 1))));
        Corners after = hit;
        after.at[Axis] = every(block.high[Axis]);
        after.append_to(pieces_, hn::And(used, hn::Gt(hit.at[Axis + 3], every(block.high[Axis] + least_[Axis] - 1))));
    }

    /// Which of the pieces stick out of the cuboid at that index.
    [[nodiscard]] static HWY_INLINE Mask outside_of(const Corners& pieces, const Cuboids& cuboids, int index) {
        Ints margins = every(0);
        for (int axis = 0; axis < 3; ++axis) {
            margins = hn::Or3(margins, hn::Sub(pieces.at[axis], every(cuboids.column(axis)[index])),
                              hn::Sub(every(cuboids.column(axis + 3)[index]), pieces.at[axis + 3]));
        }
        return hn::Lt(margins, every(0));
    }

    /// A piece borders on the block, so only another piece or a space that touches the block can contain it.
    HWY_INLINE void add_maximal_pieces(Cuboids& spaces) const {
        spaces.reserve(spaces.count + pieces_.count);
        for (int first = 0; first < pieces_.count; first += lanes()) {
            const Corners pieces(pieces_, first);
            const Ints indices = counting_from(first);
            Mask is_kept = hn::And(in_use(first, pieces_.count),
                                   hn::RebindMask(IntLanes(), hn::Ge(volumes_of(pieces), every(least_volume_))));
            for (int other = 0; other < pieces_.count; ++other) {
                is_kept = hn::And(is_kept, hn::Or(outside_of(pieces, pieces_, other), hn::Eq(indices, every(other))));
            }
            for (int other = 0; other < touched_.count; ++other) {
                is_kept = hn::And(is_kept, outside_of(pieces, touched_, other));
            }
            store_chosen(keys_of(pieces), is_kept, spaces.column(Cuboids::key) + spaces.count);
            pieces.append_to(spaces, is_kept);
        }
    }

    Extent least_;
    float least_volume_ = INFINITY;
    const Style& style_;
    Extent far_ends_{};
    std::array<float, 3> weights_{};
    float per_volume_ = 0;
    float offset_ = 1;
    Extent caps_{};
    Cuboids hits_;
    Cuboids touched_;
    Cuboids pieces_;
    std::vector<Cuboid> fresh_;
    std::vector<int> found_;
};

}  // namespace packlab::blocks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
