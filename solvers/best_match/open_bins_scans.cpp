// The tuned bins. Spaces only shrink, so a box that has failed in a bin is never tried there again. Each space is
// tagged with its sorted sides, which find the first one that a box may fit; only that window is then matched in full.

#include <tuple>

#include "solvers/best_match/open_bins.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/best_match/open_bins_scans.cpp"
#include <hwy/foreach_target.h>

#include "solvers/spaces/cutter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::best_match::HWY_NAMESPACE {

using namespace spaces;
using namespace spaces::HWY_NAMESPACE;

struct SortedSides {
    Smallest smallest;

    HWY_INLINE Word operator()(const Size& size) const {
        const Size sides = sorted(size);
        return smallest.could_fit(sides) ? word_of(sides) : useless;
    }
};

class TunedOpenBins final : public OpenBins {
public:
    TunedOpenBins(const Boxes& boxes, std::size_t window) : boxes_(boxes), window_(window) {}

    void clear() override { opened_ = 0; }

    void open(const ContainerType& container) override {
        bins_.resize(std::max<std::size_t>(bins_.size(), ++opened_));
        OpenBin& bin = bins_[opened_ - 1];
        bin.list.reserve(1);
        bin.list.set(0, PackedSpace::of({{}, container.size}), word_of(sorted(container.size)));
        bin.list.count = 1;
        bin.allowance = container.max_weight.value_or(INT64_MAX);
    }

    std::optional<Match> find(std::span<Candidate> candidates, std::uint32_t /*first_bin*/) override {
        for (std::uint32_t bin = std::ranges::min(candidates, {}, &Candidate::first_bin).first_bin; bin < opened_;
             ++bin) {
            if (auto match = find_in(bin, candidates)) {
                return match;
            }
            for (Candidate& candidate : candidates) {
                candidate.first_bin = std::max(candidate.first_bin, bin + 1);
            }
        }
        return std::nullopt;
    }

    void place(const Match& match, Weight weight, const Smallest& smallest) override {
        OpenBin& bin = bins_[match.bin];
        bin.allowance -= weight;
        sort_in(bin.list, cutter_.cut(bin.list, match.place, SortedSides{smallest}));
    }

private:
    struct OpenBin {
        SpaceList list;
        Weight allowance = 0;
    };

    /// The first space from `start` on, and before `end`, whose sorted sides hold the box's; else `end`.
    HWY_INLINE static std::size_t first_that_may_fit(const SpaceList& list, std::size_t start, std::size_t end,
                                                     const Size& sides) {
        const Words needed = every(word_of(sides) - spare_bits);
        for (std::size_t i = start; i < end; i += hn::Lanes(Lanes())) {
            if (const std::intptr_t lane = hn::FindFirstTrue(Lanes(), all_spared(hn::Sub(load(&list.tag[i]), needed)));
                lane >= 0) {
                return std::min(end, i + lane);
            }
        }
        return end;
    }

    std::optional<Match> find_in(std::uint32_t index, std::span<const Candidate> candidates) {
        const SpaceList& list = bins_[index].list;
        for (std::size_t start = 0; start < list.count;) {
            std::size_t first = list.count;
            for (const Candidate& candidate : candidates) {
                if (candidate.first_bin <= index) {
                    first = first_that_may_fit(list, start, first, boxes_[candidate.box].sorted_sides);
                }
            }
            if (first == list.count) {
                break;
            }
            window_spaces_.clear();
            const std::size_t window_end = std::min(list.count, (first / window_ + 1) * window_);
            for (start = first; start < window_end; ++start) {
                window_spaces_.push_back(list[start].space());
            }
            if (auto match = match_in(window_spaces_, candidates, boxes_, bins_[index].allowance, index)) {
                return match;
            }
        }
        return std::nullopt;
    }

    /// Moves the new pieces, which start at `first_new`, to their places by priority.
    static void sort_in(SpaceList& list, std::size_t first_new) {
        const auto rank_of = [](PackedSpace space) {
            return std::tuple(word_of(sorted(size_of(space.low))), space.low, ~space.far);
        };
        for (std::size_t index = first_new; index < list.count; ++index) {
            const PackedSpace piece = list[index];
            const Word tag = list.tag[index];
            const auto rank = rank_of(piece);
            std::size_t place = 0;
            for (std::size_t left = index; left > 0; left /= 2) {
                place += rank_of(list[place + left / 2]) < rank ? left - left / 2 : 0;
            }
            for (std::vector<Word>* const words : {&list.low, &list.far, &list.tag}) {
                std::copy_backward(words->data() + place, words->data() + index, words->data() + index + 1);
            }
            list.set(place, piece, tag);
        }
    }

    const Boxes& boxes_;
    std::size_t window_;
    std::vector<OpenBin> bins_;  ///< Those past `opened_` only keep their memory.
    std::uint32_t opened_ = 0;
    Cutter cutter_;
    std::vector<Space> window_spaces_;
};

std::unique_ptr<OpenBins> make_open_bins(const Boxes& boxes, std::size_t window) {
    return std::make_unique<TunedOpenBins>(boxes, window);
}

}  // namespace packlab::best_match::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace packlab::best_match {

HWY_EXPORT(make_open_bins);

std::unique_ptr<OpenBins> tuned_open_bins(const Boxes& boxes, std::size_t window, Length longest) {
    return longest <= spaces::longest_packed ? HWY_DYNAMIC_DISPATCH(make_open_bins)(boxes, window)
                                             : plain_open_bins(boxes, window);
}

}  // namespace packlab::best_match
#endif
