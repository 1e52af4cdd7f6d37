// The search in a FitTable. Highway includes this once for each instruction set, hence the unusual guard.
#if defined(PACKLAB_FIT_TABLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PACKLAB_FIT_TABLE_INL
#undef PACKLAB_FIT_TABLE_INL
#else
#define PACKLAB_FIT_TABLE_INL
#endif

#include "solvers/spaces/cutter-inl.hpp"
#include "solvers/spaces/fit_table.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::spaces::HWY_NAMESPACE {

/// The step of the first waiting box that fits a room, or `useless`.
struct FirstFitting {
    FitTable::View table;
    const Word* waiting;
    std::size_t first_word;  ///< No box waits before it.
    Word steps;

    HWY_INLINE Word operator()(Size room) const {
        const Lanes lanes;
        if (table.sorts_sides) {
            room = sorted(room);
        }
        const Word* const x = table.row(0, room[0]);
        const Word* const y = table.row(1, room[1]);
        const Word* const z = table.row(2, room[2]);
        for (std::size_t word = first_word;; word += hn::Lanes(lanes)) {
            auto fits =
                hn::And(hn::And(hn::LoadU(lanes, x + word), hn::LoadU(lanes, y + word)), hn::LoadU(lanes, z + word));
            for (std::size_t turn = 1; turn < table.turns; ++turn) {
                const std::size_t at = word + turn * table.turn_stride;
                fits = hn::OrAnd(fits, hn::And(hn::LoadU(lanes, x + at), hn::LoadU(lanes, y + at)),
                                 hn::LoadU(lanes, z + at));
            }
            fits = hn::And(fits, hn::LoadU(lanes, waiting + word));
            if (const std::intptr_t lane = hn::FindFirstTrue(lanes, hn::Ne(fits, hn::Zero(lanes))); lane >= 0) {
                HWY_ALIGN std::array<Word, FitTable::chunk> words;
                hn::Store(fits, lanes, words.data());
                const Word step = (word + lane) * FitTable::word_bits + std::countr_zero(words[lane]);
                return step | (useless & -Word{step == steps});
            }
        }
    }
};

/// No word may be above `useless`.
HWY_INLINE Words lesser(Words a, Words b) {
    const hn::RebindToSigned<Lanes> lanes;
    return hn::BitCast(Lanes(), hn::Min(hn::BitCast(lanes, a), hn::BitCast(lanes, b)));
}

HWY_INLINE Word least_of(Words words) {
    const hn::RebindToSigned<Lanes> lanes;
    return hn::GetLane(hn::MinOfLanes(lanes, hn::BitCast(lanes, words)));
}

}  // namespace packlab::spaces::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
