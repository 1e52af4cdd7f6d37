// The tuned difference process. Highway includes this once for each instruction set, hence the unusual guard.
#if defined(PACKLAB_CUTTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PACKLAB_CUTTER_INL
#undef PACKLAB_CUTTER_INL
#else
#define PACKLAB_CUTTER_INL
#endif

#include <hwy/highway.h>

#include "solvers/spaces/packed.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::spaces::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
// Lists are short, so wider vectors were measured to gain nothing.
using Lanes = hn::CappedTag<Word, SpaceList::padding>;
using Words = hn::Vec<Lanes>;
using Mask = hn::Mask<Lanes>;

HWY_INLINE Words every(Word word) {
    return hn::Set(Lanes(), word);
}

HWY_INLINE Words load(const Word* words) {
    return hn::LoadU(Lanes(), words);
}

/// The chosen lanes first. Highway's own Compress has GCC copy a table to the stack at each call, at five times the
/// cost.
HWY_INLINE Words compress(Words words, Mask chosen) {
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(Lanes(), chosen, bits.data());
    return hn::TableLookupLanes(words, hn::SetTableIndices(Lanes(), chosen_lanes[bits[0]].data()));
}

HWY_INLINE Mask all_spared(Words difference) {
    return hn::Eq(hn::And(difference, every(spare_bits)), every(spare_bits));
}

/// The inner space comes with its spare bits set.
HWY_INLINE Mask hold(Words low, Words far, Words inner_low, Words inner_far) {
    return all_spared(hn::And(hn::Sub(inner_low, low), hn::Sub(inner_far, far)));
}

/// Appends to a list whole vectors at a time, and keeps the lanes that are chosen.
struct Appender {
    explicit Appender(SpaceList& list, std::size_t start = 0)
        : low(list.low.data()), far(list.far.data()), tag(list.tag.data()), count(start) {}

    HWY_INLINE void add(Mask chosen, Words lows, Words fars) {
        hn::StoreU(compress(lows, chosen), Lanes(), low + count);
        hn::StoreU(compress(fars, chosen), Lanes(), far + count);
        count += hn::CountTrue(Lanes(), chosen);
    }

    HWY_INLINE void add(Mask chosen, Words lows, Words fars, Words tags) {
        hn::StoreU(compress(tags, chosen), Lanes(), tag + count);
        add(chosen, lows, fars);
    }

    Word* low;
    Word* far;
    Word* tag;
    std::size_t count;
};

/// It keeps its memory from one cut to the next.
class Cutter {
public:
    /// Takes the spaces that the box cuts out of the list, and the useless ones; the others keep their order. Then
    /// appends the maximal pieces of those that were cut, each tagged with tag_of(its size), unless that is `useless`.
    /// Returns the index of the first new piece.
    template <class TagOf>
    HWY_INLINE std::size_t cut(SpaceList& list, const Space& box, const TagOf& tag_of) {
        const PackedSpace faces{word_of(box.high), all_fields - word_of(box.low)};
        const std::size_t most = 6 * list.count;
        overlapped_.reserve(list.count);
        pieces_.reserve(most);
        rivals_.reserve(most);
        list.reserve(most);
        sort_out(list, faces);
        split(PackedSpace::of(box), faces);
        const std::size_t first_piece = rivals_.count;
        tag_pieces(tag_of);
        const std::size_t kept = list.count;
        append_maximal(list, first_piece);
        return kept;
    }

private:
    /// `faces` is the box with its corners exchanged. A space holds that if it touches the box, and a piece can lie
    /// only in such a space, or in another piece: those are its rivals.
    HWY_INLINE void sort_out(SpaceList& list, PackedSpace faces) {
        const Words touch_low = every(faces.low | spare_bits);
        const Words touch_far = every(faces.far | spare_bits);
        const Words inside_low = hn::Sub(touch_low, every(ones));
        const Words inside_far = hn::Sub(touch_far, every(ones));
        Appender kept(list);
        Appender overlapped(overlapped_);
        Appender rivals(rivals_);
        for (std::size_t i = 0, count = list.count; i < count; i += hn::Lanes(Lanes())) {
            const Words low = load(kept.low + i);
            const Words far = load(kept.far + i);
            const Words tag = load(kept.tag + i);
            const Mask is_live = hn::AndNot(hn::Eq(tag, every(useless)), hn::FirstN(Lanes(), count - i));
            const Mask is_cut = hold(low, far, inside_low, inside_far);
            const Mask stays = hn::AndNot(is_cut, is_live);
            overlapped.add(hn::And(is_cut, is_live), low, far);
            rivals.add(hn::And(hold(low, far, touch_low, touch_far), stays), low, far);
            kept.add(stays, low, far, tag);
        }
        list.count = kept.count;
        overlapped_.count = overlapped.count;
        rivals_.count = rivals.count;
    }

    HWY_INLINE void split(PackedSpace box, PackedSpace faces) {
        Appender pieces(pieces_);
        const Appender overlapped(overlapped_, overlapped_.count);
        for (std::size_t i = 0; i < overlapped.count; i += hn::Lanes(Lanes())) {
            const Mask is_listed = hn::FirstN(Lanes(), overlapped.count - i);
            const Words low = load(overlapped.low + i);
            const Words far = load(overlapped.far + i);
            // A spare bit is lost where the space goes on past the box.
            const Words before = hn::Sub(hn::Or(low, every(spare_bits)), every(box.low));
            const Words after = hn::Sub(hn::Or(far, every(spare_bits)), every(box.far));
#pragma GCC unroll 3
            for (unsigned shift = 0; shift < 3 * field_bits; shift += field_bits) {
                const Words field = every(Word{longest_packed} << shift);
                const Words spare = every(Word{longest_packed + 1} << shift);
                pieces.add(hn::AndNot(hn::TestBit(before, spare), is_listed), low,
                           hn::OrAnd(hn::AndNot(field, far), field, every(faces.far)));
                pieces.add(hn::AndNot(hn::TestBit(after, spare), is_listed),
                           hn::OrAnd(hn::AndNot(field, low), field, every(faces.low)), far);
            }
        }
        pieces_.count = pieces.count;
    }

    /// In two passes, so that no search for a tag waits for the one before it.
    template <class TagOf>
    HWY_INLINE void tag_pieces(const TagOf tag_of) {
        const Appender pieces(pieces_, pieces_.count);
        for (std::size_t i = 0; i < pieces.count; ++i) {
            pieces.tag[i] = tag_of(PackedSpace{pieces.low[i], pieces.far[i]}.size());
        }
        Appender rivals(rivals_, rivals_.count);
        for (std::size_t i = 0; i < pieces.count; i += hn::Lanes(Lanes())) {
            const Words tag = load(pieces.tag + i);
            rivals.add(hn::AndNot(hn::Eq(tag, every(useless)), hn::FirstN(Lanes(), pieces.count - i)),
                       load(pieces.low + i), load(pieces.far + i), tag);
        }
        rivals_.count = rivals.count;
    }

    HWY_INLINE void append_maximal(SpaceList& list, std::size_t first_piece) {
        const Appender rivals(rivals_, rivals_.count);
        Appender kept(list, list.count);
        for (std::size_t i = first_piece; i < rivals.count; i += hn::Lanes(Lanes())) {
            const Words low = load(rivals.low + i);
            const Words far = load(rivals.far + i);
            const Words inner_low = hn::Or(low, every(spare_bits));
            const Words inner_far = hn::Or(far, every(spare_bits));
            Words holders = hn::Zero(Lanes());
            for (std::size_t rival = 0; rival < rivals.count; ++rival) {
                const Mask holds = hold(every(rivals.low[rival]), every(rivals.far[rival]), inner_low, inner_far);
                holders = hn::IfThenElse(holds, hn::Add(holders, every(1)), holders);
            }
            // Each piece holds itself.
            kept.add(hn::And(hn::Eq(holders, every(1)), hn::FirstN(Lanes(), rivals.count - i)), low, far,
                     load(rivals.tag + i));
        }
        list.count = kept.count;
    }

    SpaceList overlapped_;
    SpaceList pieces_;
    SpaceList rivals_;
};

}  // namespace packlab::spaces::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
