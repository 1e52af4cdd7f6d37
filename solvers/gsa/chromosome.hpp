#pragma once

// The paper's encoding of a guillotine layout, and its tuned decoder. The CUDA kernels run this code too.

#include <cstdint>

#include "model/host_device.hpp"
#include "solvers/common/strip_pieces.hpp"

namespace packlab::gsa {

/// A rectangle, and the chain of alternating operators that follows it in the postfix expression.
/// It is aligned so that a GPU moves it as one word.
struct alignas(4) Record {
    std::uint16_t piece;
    std::uint16_t chain;  ///< Twice the most operators, plus 1 if the first is `*` (beside) and not `+` (on top).

    [[nodiscard]] PACKLAB_HOST_DEVICE unsigned length() const { return chain / 2U; }
    [[nodiscard]] PACKLAB_HOST_DEVICE bool starts_beside() const { return chain % 2 == 1; }

    PACKLAB_HOST_DEVICE static Record of(unsigned piece, bool starts_beside, unsigned length) {
        return {static_cast<std::uint16_t>(piece), static_cast<std::uint16_t>(2 * length + (starts_beside ? 1 : 0))};
    }

    bool operator==(const Record&) const = default;
};

inline constexpr std::int64_t max_pieces = 20'000;

/// Evaluates the expression as its records come, on a stack of bounding rectangles, and never builds it.
template <class Extents>
class BasicStack {
public:
    /// `memory` holds as many extents as there are records.
    PACKLAB_HOST_DEVICE explicit BasicStack(Extents memory) : memory_(memory) {}

    /// A chain is cut short where operands run out, and the last one is as long as it takes to join all.
    PACKLAB_HOST_DEVICE void add(Record record, Extent piece, bool is_last) {
        memory_[depth_] = top_;
        top_ = piece;
        unsigned operators = is_last || record.length() > depth_ ? depth_ : record.length();
        // All ones for `*`: then the widths add up and the taller height stays, and the other way round for `+`.
        for (Length beside = -Length{record.starts_beside()}; operators > 0; --operators, beside = ~beside) {
            const Extent other = memory_[depth_--];
            const Length narrower = other.width < top_.width ? other.width : top_.width;
            const Length lower = other.height < top_.height ? other.height : top_.height;
            top_ = {top_.width + other.width - (narrower & ~beside), top_.height + other.height - (lower & beside)};
        }
        ++depth_;
    }

    /// After the last record, the whole layout's.
    [[nodiscard]] PACKLAB_HOST_DEVICE Extent top() const { return top_; }

private:
    Extents memory_;
    Extent top_;
    unsigned depth_ = 0;
};

using Stack = BasicStack<Extent*>;

struct TunedDecoder {
    /// The records and the memory are pointers, or anything else with an index.
    template <class Records = const Record*, class Extents = Extent*>
    PACKLAB_HOST_DEVICE static Extent measure(Records records, unsigned count, const Extent* pieces, Extents memory) {
        BasicStack<Extents> stack(memory);
        for (unsigned i = 0; i + 1 < count; ++i) {
            stack.add(records[i], pieces[records[i].piece], false);
        }
        stack.add(records[count - 1], pieces[records[count - 1].piece], true);
        return stack.top();
    }
};

}  // namespace packlab::gsa
