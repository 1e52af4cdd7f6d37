// The tuned decoder. A position is one word, so the choice is a minimum over vectors of spaces. Each space is tagged
// with the last box that fits it, counted from the end of the order, and is dropped once that box has had its turn.

#include "solvers/dblf/decoder.hpp"
#include "solvers/spaces/fit_table.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/dblf/decoder_scans.cpp"
#include <hwy/foreach_target.h>

#include "solvers/spaces/fit_table-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::dblf::HWY_NAMESPACE {

using namespace spaces;
using namespace spaces::HWY_NAMESPACE;

class TunedDecoder final : public Decoder {
public:
    TunedDecoder(const Boxes& boxes, const Size& strip, FitTable table)
        : boxes_(boxes), strip_(strip), table_(std::move(table)) {
        list_.reserve(1);
    }

    void pack(const Order& order, std::vector<Stowed>& load) override {
        backwards_.assign(order.rbegin(), order.rend());
        table_.arrange(backwards_);
        waiting_.assign(table_.row_words(), ~Word{0});
        const FirstFitting last_fitting{table_.view(), waiting_.data(), 0, order.size()};
        list_.set(0, PackedSpace::of({{}, strip_}), 0);
        list_.count = 1;
        load.resize(order.size());
        for (std::size_t step = 0; step < order.size(); ++step) {
            const Word from_end = order.size() - 1 - step;
            const Size& size = boxes_[order[step]].turns.front();
            load[step] = {order[step], 0, Space::at(least_position(size, from_end), size)};
            clear_bit(waiting_, from_end);
            cutter_.cut(list_, load[step].place, last_fitting);
        }
    }

private:
    /// Also marks the spaces for which this box is the last.
    HWY_INLINE Position least_position(const Size& size, Word from_end) {
        const Words room = every((all_fields - word_of(size)) | spare_bits);
        const Appender list(list_, list_.count);
        Words least = every(useless);
        for (std::size_t i = 0; i < list.count; i += hn::Lanes(Lanes())) {
            const Words low = load(list.low + i);
            const Words tag = load(list.tag + i);
            const Mask fits = hn::And(all_spared(hn::Sub(room, hn::Add(low, load(list.far + i)))),
                                      hn::FirstN(Lanes(), list.count - i));
            least = lesser(least, hn::IfThenElse(fits, low, every(useless)));
            hn::StoreU(hn::IfThenElse(hn::Eq(tag, every(from_end)), every(useless), tag), Lanes(), list.tag + i);
        }
        return size_of(least_of(least));
    }

    const Boxes& boxes_;
    Size strip_;
    FitTable table_;
    Order backwards_;
    std::vector<Word> waiting_;
    SpaceList list_;
    Cutter cutter_;
};

std::unique_ptr<Decoder> make_decoder(const Boxes& boxes, const Size& strip, FitTable& table) {
    return std::make_unique<TunedDecoder>(boxes, strip, std::move(table));
}

}  // namespace packlab::dblf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace packlab::dblf {

HWY_EXPORT(make_decoder);

std::unique_ptr<Decoder> tuned_decoder(const Boxes& boxes, const Size& strip) {
    std::optional<spaces::FitTable> table = spaces::fit_table_for(boxes, strip);
    return table ? HWY_DYNAMIC_DISPATCH(make_decoder)(boxes, strip, *table) : plain_decoder(boxes, strip);
}

}  // namespace packlab::dblf
#endif
