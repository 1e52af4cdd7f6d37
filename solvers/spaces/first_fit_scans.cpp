// The tuned first fit. It gives the same load as filling one bin at a time with every box that still fits, so only one
// bin's spaces are ever needed. Each is tagged with the first waiting box that fits it: the least tag is the next box,
// and a space that has none is dropped for good.

#include "solvers/spaces/first_fit.hpp"
#include "solvers/spaces/fit_table.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/spaces/first_fit_scans.cpp"
#include <hwy/foreach_target.h>

#include "solvers/spaces/fit_table-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::spaces::HWY_NAMESPACE {

class TunedFirstFit final : public FirstFit {
public:
    TunedFirstFit(const Boxes& boxes, const Bins& bins, FitTable table)
        : boxes_(boxes), bins_(bins), table_(std::move(table)) {
        list_.reserve(1);
    }

    void pack(const Order& order, const PlacementRule& rule, std::vector<Stowed>& load) override {
        load.resize(order.size());
        table_.arrange(order);
        unpacked_.assign(table_.row_words(), ~Word{0});
        waiting_.resize(table_.row_words());
        FirstFitting first_fitting{table_.view(), waiting_.data(), 0, order.size()};
        std::size_t packed = 0;
        for (std::uint32_t bin = 0; bin < bins_.stock && packed < order.size(); ++bin) {
            std::ranges::copy(unpacked_, waiting_.begin());
            first_fitting.first_word = 0;
            list_.set(0, PackedSpace::of({{}, bins_.size}), first_fitting(bins_.size));
            list_.count = 1;
            Weight allowance = bins_.max_weight;
            for (Word step = list_.tag[0]; step != useless; step = least_tag()) {
                const BoxIndex box = order[step];
                const std::size_t count = find_tagged(step);
                const bool is_light_enough = boxes_[box].weight <= allowance;
                clear_bit(waiting_, step);
                first_fitting.first_word = step / FitTable::word_bits / FitTable::chunk * FitTable::chunk;
                // A space that is the only one to fit is about to be cut, and needs no new tag.
                for (std::size_t i = 0; (count > 1 || !is_light_enough) && i < count; ++i) {
                    list_.tag[found_[i]] = first_fitting(list_[found_[i]].size());
                }
                if (is_light_enough) {
                    load[step] = {box, bin, rule.place(box, {fitting_.data(), count})};
                    clear_bit(unpacked_, step);
                    allowance -= boxes_[box].weight;
                    ++packed;
                    cutter_.cut(list_, load[step].place, first_fitting);
                }
            }
        }
        for (std::size_t step = 0; packed < order.size() && step < order.size(); ++step) {
            if ((unpacked_[step / FitTable::word_bits] >> (step % FitTable::word_bits)) % 2 == 1) {
                load[step] = {order[step]};
            }
        }
    }

private:
    [[nodiscard]] HWY_INLINE Word least_tag() const {
        Words least = every(useless);
        for (std::size_t i = 0; i < list_.count; i += hn::Lanes(Lanes())) {
            least = lesser(least, hn::IfThenElse(hn::FirstN(Lanes(), list_.count - i), load(&list_.tag[i]), least));
        }
        return least_of(least);
    }

    /// Lists their indices in `found_` and the spaces in `fitting_`, and returns how many there are.
    HWY_INLINE std::size_t find_tagged(Word tag) {
        if (found_.size() < list_.tag.size()) {
            found_.resize(list_.tag.size());
            fitting_.resize(list_.tag.size());
        }
        std::size_t count = 0;
        for (std::size_t i = 0; i < list_.count; i += hn::Lanes(Lanes())) {
            const Mask is_found =
                hn::And(hn::Eq(load(&list_.tag[i]), every(tag)), hn::FirstN(Lanes(), list_.count - i));
            hn::StoreU(compress(hn::Add(every(i), hn::Iota(Lanes(), 0)), is_found), Lanes(), &found_[count]);
            count += hn::CountTrue(Lanes(), is_found);
        }
        for (std::size_t i = 0; i < count; ++i) {
            fitting_[i] = list_[found_[i]].space();
        }
        return count;
    }

    const Boxes& boxes_;
    Bins bins_;
    FitTable table_;
    std::vector<Word> unpacked_;
    std::vector<Word> waiting_;  ///< Unpacked, and not yet found too heavy for this bin.
    SpaceList list_;
    Cutter cutter_;
    std::vector<Word> found_;
    std::vector<Space> fitting_;
};

std::unique_ptr<FirstFit> make_first_fit(const Boxes& boxes, const Bins& bins, FitTable& table) {
    return std::make_unique<TunedFirstFit>(boxes, bins, std::move(table));
}

}  // namespace packlab::spaces::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace packlab::spaces {

HWY_EXPORT(make_first_fit);

std::unique_ptr<FirstFit> tuned_first_fit(const Boxes& boxes, const Bins& bins) {
    if (std::optional<FitTable> table = fit_table_for(boxes, bins.size)) {
        return HWY_DYNAMIC_DISPATCH(make_first_fit)(boxes, bins, *table);
    }
    return plain_first_fit(boxes, bins);
}

}  // namespace packlab::spaces
#endif
