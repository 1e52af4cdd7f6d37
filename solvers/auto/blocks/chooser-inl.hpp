// The best blocks for a site. Highway includes this once for each instruction set, hence the unusual guard.
#if defined(PACKLAB_BLOCK_CHOOSER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PACKLAB_BLOCK_CHOOSER_INL
#undef PACKLAB_BLOCK_CHOOSER_INL
#else
#define PACKLAB_BLOCK_CHOOSER_INL
#endif

#include <utility>

#include "solvers/auto/blocks/bearing.hpp"
#include "solvers/auto/blocks/cover-inl.hpp"
#include "solvers/auto/blocks/load_bearing.hpp"
#include "solvers/rules/tolerances.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::blocks::HWY_NAMESPACE {

using WordLanes = hn::CappedTag<std::uint16_t, Chunk::blocks / 16>;

struct Choice {
    float score = 0;
    std::int32_t rank = 0;

    [[nodiscard]] bool beats(const Choice& other) const {
        return score > other.score || (score == other.score && rank < other.rank);
    }
};

/// No block scores above its worth, and they come by falling worth, so the search can stop early.
class Chooser {
public:
    Chooser(const BlockTable& table, const Style& style)
        : table_(table),
          style_(style),
          surroundings_(table, style),
          loose_fit_(surroundings_.loose_fit()),
          per_room_(static_cast<float>(1 / volume_in(style.room))),
          least_base_(static_cast<float>(0.999 * to_double(table.cargo().support))),
          has_limits_(table.cargo().has_limits),
          has_cargo_rules_(table.cargo().has_floor_boxes || table.cargo().most_boxes < table.cargo().count),
          load_bearing_(table) {}

    /// The best first. With a `bearing`, only those that it bears.
    HWY_INLINE std::span<const Choice> choose(const Load& load, const Site& site, std::size_t most,
                                              const Bearing* bearing) {
        load_ = &load;
        site_ = &site;
        bearing_ = bearing;
        choices_.resize(std::max(choices_.size(), most + 1));
        most_ = most;
        chosen_ = 0;
        bar_ = {-1, 0};
        is_surveyed_ = false;
        const float filled = std::min(1.0F, static_cast<float>(load.volume) * per_room_);
        waste_weight_ = style_.waste_weight * (1 + style_.waste_fade * (0.5F - filled));
        too_heavy_.clear();
        const auto volume = static_cast<float>(volume_in(site.size));
        per_volume_ = 1 / volume;
        std::size_t chunk = table_.first_within(volume);
        Rows rows{.available = load.available.data()};
        for (int axis = 0; axis < 3; ++axis) {
            const BlockTable::Fitting fitting = table_.within(axis, site.size[axis]);
            rows.fitting[axis] = fitting.chunks;
            rows.loose[axis] = axis == 2 && table_.cargo().is_flat
                                   ? fitting.chunks
                                   : table_.below(axis, surroundings_.loose_length(site, axis));
            chunk = std::max(chunk, fitting.first);
        }
        int waiting = 0;
        int groups_left = style_.most_judged / most_lanes;
        for (; chunk < table_.chunks() && table_.entries()[chunk * Chunk::blocks].worth > bar_.score; ++chunk) {
            const bool takes_loose = table_.entries()[chunk * Chunk::blocks].worth * loose_fit_ >= bar_.score;
            waiting = list_candidates(rows, chunk, takes_loose, waiting);
            int done = 0;
            for (; done + most_lanes <= waiting; done += most_lanes) {
                if (table_.entries()[ranks_[done]].worth <= bar_.score || (--groups_left < 0 && chosen_ == most_)) {
                    return {choices_.data(), chosen_};
                }
                judge_group(done, most_lanes);
            }
            if (done > 0) {
                std::memcpy(ranks_.data(), &ranks_[done], most_lanes * sizeof(std::int32_t));
                waiting -= done;
            }
        }
        judge_group(0, waiting);
        return {choices_.data(), chosen_};
    }

private:
    static constexpr std::int32_t no_promise = -1;

    /// Groups have one size with every instruction set, so that the scan stops at the same block.
    HWY_INLINE void judge_group(int first, int count) {
        if (lanes() < most_lanes && has_limits_) [[unlikely]] {
            judge_as_one_vector(first, count);
            return;
        }
        for (int done = 0; done < count; done += lanes()) {
            judge(first + done, count - done);
        }
    }

    /// What `is_borne` says depends on the blocks before, so they must come in one order with every instruction set.
    HWY_NOINLINE void judge_as_one_vector(int first, int count) {
        std::array<std::int32_t, most_lanes> promises;
        promises.fill(no_promise);
        for (int done = 0; done < count; done += lanes()) {
            store(promises_of(first + done, count - done), &promises[done]);
        }
        for (auto* highest = std::ranges::max_element(promises); *highest > below_bar();
             highest = std::ranges::max_element(promises)) {
            consider(ranks_[first + (highest - promises.data())], std::bit_cast<float>(*highest));
            *highest = no_promise;
        }
    }

    struct Rows {
        const Chunk* available = nullptr;
        std::array<const Chunk*, 3> fitting{};
        std::array<const Chunk*, 3> loose{};
    };

    /// The blocks that are available and may fit; unless it `takes_loose`, only those that may fill some axis.
    template <class Read>
    static HWY_INLINE auto candidates_in(const Rows& rows, bool takes_loose, const Read& read) {
        const auto fitting =
            read(rows.available) & read(rows.fitting[0]) & read(rows.fitting[1]) & read(rows.fitting[2]);
        return takes_loose ? fitting
                           : fitting ^ (fitting & read(rows.loose[0]) & read(rows.loose[1]) & read(rows.loose[2]));
    }

    /// Appends a chunk's candidates to the `count` that are waiting. Returns the new count.
    HWY_INLINE int list_candidates(const Rows& rows, std::size_t chunk, bool takes_loose, int count) {
        const auto first_rank = static_cast<int>(chunk * Chunk::blocks);
#if HWY_TARGET <= HWY_AVX3 && HWY_ARCH_X86
        const auto common = candidates_in(rows, takes_loose, [chunk](const Chunk* row) HWY_ATTR {
            return hn::BitCast(WordLanes(),
                               hn::Load(hn::Repartition<std::uint64_t, WordLanes>(), row[chunk].words.data()));
        });
        alignas(64) std::array<std::uint16_t, Chunk::blocks / 16> pieces;
        hn::Store(common, WordLanes(), pieces.data());
        std::uint32_t filled = 0;
        hn::StoreMaskBits(WordLanes(), hn::Ne(common, hn::Zero(WordLanes())), reinterpret_cast<std::uint8_t*>(&filled));
        for (; filled != 0; filled &= filled - 1) {
            const int piece = std::countr_zero(filled);
            const Mask bits = hn::LoadMaskBits(IntLanes(), reinterpret_cast<const std::uint8_t*>(&pieces[piece]));
            store_chosen(counting_from(first_rank + 16 * piece), bits, &ranks_[count]);
            count += std::popcount(pieces[piece]);
        }
#else
        for (int word = 0; word < static_cast<int>(Chunk::blocks / 64); ++word) {
            for (std::uint64_t bits =
                     candidates_in(rows, takes_loose, [=](const Chunk* row) { return row[chunk].words[word]; });
                 bits != 0; bits &= bits - 1) {
                ranks_[count++] = first_rank + 64 * word + std::countr_zero(bits);
            }
        }
#endif
        return count;
    }

    /// Scores the most promising of a vector of the waiting blocks in full.
    HWY_INLINE void judge(int first, int count) {
        Ints promises = promises_of(first, count);
        while (!is_empty(hn::Gt(promises, every(below_bar())))) {
            const Ints highest = hn::MaxOfLanes(IntLanes(), promises);
            const int lane = std::countr_zero(bits_of(hn::Eq(promises, highest)));
            consider(ranks_[first + lane], std::bit_cast<float>(hn::GetLane(highest)));
            promises = hn::IfThenElse(hn::Eq(counting_from(0), every(lane)), every(no_promise), promises);
        }
    }

    [[nodiscard]] HWY_INLINE std::int32_t below_bar() const {
        return bar_.score < 0 ? no_promise : std::bit_cast<std::int32_t>(bar_.score) - 1;
    }

    /// The blocks' scores by their cover alone, as bits, which are in the same order.
    HWY_INLINE Ints promises_of(int first, int count) {
        // Faster than four gathers.
        alignas(64) std::array<BlockTable::Entry, most_lanes> entries;
        for (int lane = 0; lane < lanes(); ++lane) {
            std::memcpy(&entries[lane], &table_.entries()[ranks_[first + lane]], sizeof(BlockTable::Entry));
        }
        Ints x;
        Ints y;
        Ints z;
        Ints worths;
        hn::LoadInterleaved4(IntLanes(), entries.front().size.data(), x, y, z, worths);
        const Mask used = in_use(0, count);
        const auto within = [&](Ints side, int axis) HWY_ATTR { return hn::Lt(side, every(site_->size[axis] + 1)); };
        Mask fits = hn::And(hn::And(used, within(x, 0)), hn::And(within(y, 1), within(z, 2)));
        if (is_empty(fits)) {
            return every(no_promise);
        }
        if (!std::exchange(is_surveyed_, true)) {
            table_.cargo().is_guillotine ? surroundings_.survey_cuts(*site_)
                                         : surroundings_.survey(load_->obstacles, *site_);
        }
        Floats base;
        const Floats promise = hn::Mul(hn::BitCast(FloatLanes(), worths),
                                       surroundings_.fit_of(as_floats(x), as_floats(y), as_floats(z), base));
        if (bearing_ != nullptr) {
            const Floats needed = hn::Mul(hn::Mul(as_floats(x), as_floats(y)), every(least_base_));
            fits = hn::And(fits, hn::RebindMask(IntLanes(), hn::Ge(base, needed)));
        }
        return hn::IfThenElse(fits, hn::BitCast(IntLanes(), promise), every(no_promise));
    }

    /// The share of the site that a block of that size fills or leaves usable.
    [[nodiscard]] HWY_INLINE float usable_share(const Extent& size) const {
        float usable = per_volume_;
        for (int axis = 0; axis < 3; ++axis) {
            const auto side = static_cast<float>(site_->size[axis]);
            usable *= side - std::min(0.9F * side,
                                      style_.gap_weights[axis] * table_.waste_in(axis, site_->size[axis] - size[axis]));
        }
        usable = std::min(usable, 1.0F);
        if (style_.tower_weight > 0) {
            const float lost_top = table_.waste_in(0, size[0]) * static_cast<float>(size[1]) +
                                   table_.waste_in(1, size[1]) * static_cast<float>(size[0]);
            const float lost = static_cast<float>(site_->size[2] - size[2]) * lost_top;
            usable *= std::max(0.1F, 1 - style_.tower_weight * lost * per_volume_);
        }
        return usable;
    }

    HWY_INLINE void consider(std::int32_t rank, float promise) {
        const Extent& size = table_.entries()[rank].size;
        const float usable = usable_share(size);
        Choice choice{promise * usable / (usable + waste_weight_ * (1 - usable)), rank};
        if (has_limits_) [[unlikely]] {
            choice.score *= sturdiness_of(rank);
        }
        if (!choice.beats(bar_) || (load_->allowance != INT64_MAX && table_.block(rank).weight > load_->allowance) ||
            (bearing_ != nullptr && !bearing_->bears(table_.block(rank), site_->position_of(size))) ||
            (has_cargo_rules_ && !keeps_cargo_rules(rank)) || (has_limits_ && !is_borne(rank))) {
            return;
        }
        std::size_t place = chosen_;
        for (; place > 0 && choice.beats(choices_[place - 1]); --place) {
            choices_[place] = choices_[place - 1];
        }
        choices_[place] = choice;
        chosen_ = std::min(chosen_ + 1, most_);
        bar_ = chosen_ == most_ ? choices_[most_ - 1] : bar_;
    }

    [[nodiscard]] HWY_NOINLINE bool keeps_cargo_rules(std::int32_t rank) const {
        const Block& block = table_.block(rank);
        return block.boxes <= table_.cargo().most_boxes - load_->boxes &&
               (!block.needs_floor || site_->position_of(block.size)[2] == 0);
    }

    /// Less than 1 for a block that cannot bear usual cargo up to the ceiling.
    [[nodiscard]] HWY_NOINLINE float sturdiness_of(std::int32_t rank) const {
        const Extent& size = table_.entries()[rank].size;
        const auto above = static_cast<float>(site_->size[2] - size[2]);
        if (site_->size[2] - size[2] < table_.least_sides()[2]) {
            return 1;
        }
        const float spare = table_.strength(rank).spare;
        // Far above `tiny_float`, so that any spare bears a cargo without weight.
        constexpr float least_spare = 1e-20F;
        const float borne = spare < 0 ? 0 : (spare + least_spare) / (table_.density() + tiny_float);
        const auto own = static_cast<float>(size[2]);
        const float factor = own / (own + std::max(0.0F, above - borne));
        return factor * factor;
    }

    /// To save time, a block is not tried if one that presses and weighs no more has failed.
    HWY_NOINLINE bool is_borne(std::int32_t rank) {
        const float pressure = table_.strength(rank).pressure;
        const Weight weight = table_.block(rank).weight;
        if (std::ranges::any_of(
                too_heavy_, [&](const auto& failed) { return pressure >= failed.first && weight >= failed.second; })) {
            return false;
        }
        if (load_bearing_.bears(load_->stacking, {rank, site_->position_of(table_.entries()[rank].size)})) {
            return true;
        }
        if (!load_bearing_.was_too_high) {
            too_heavy_.emplace_back(pressure, weight);
        }
        return false;
    }

    const BlockTable& table_;
    const Style& style_;
    Surroundings surroundings_;
    float loose_fit_;
    float per_room_;
    float least_base_;
    bool has_limits_;
    bool has_cargo_rules_;
    LoadBearing load_bearing_;
    std::array<std::int32_t, Chunk::blocks + 2 * most_lanes> ranks_{};  ///< Even those not in use are valid.
    std::vector<Choice> choices_;

    // Of the choice in progress.
    const Load* load_ = nullptr;
    const Site* site_ = nullptr;
    const Bearing* bearing_ = nullptr;
    std::size_t most_ = 0;
    std::size_t chosen_ = 0;
    Choice bar_;  ///< What a block must beat to be chosen.
    float per_volume_ = 0;
    float waste_weight_ = 0;
    bool is_surveyed_ = false;
    std::vector<std::pair<float, Weight>> too_heavy_;
};

}  // namespace packlab::blocks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
