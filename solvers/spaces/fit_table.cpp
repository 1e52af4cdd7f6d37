#include "solvers/spaces/fit_table.hpp"

#include <span>

namespace packlab::spaces {

FitTable::FitTable(const Boxes& boxes) : boxes_(boxes), row_words_((boxes.size() / (chunk * word_bits) + 1) * chunk) {
    const auto sizes_of = [&](const Boxes::Type& type) {
        return boxes.turn_freely && !type.turns.empty() ? std::span(&type.sorted_sides, 1) : std::span(type.turns);
    };
    for (std::size_t axis = 0; axis < 3; ++axis) {
        Scale& scale = scales_[axis];
        std::vector<bool> starts_row{true};
        for (const Boxes::Type& type : boxes.types) {
            turns_ = std::max(turns_, sizes_of(type).size());
            for (const Size& size : sizes_of(type)) {
                starts_row.resize(std::max<std::size_t>(starts_row.size(), size[axis] + 1));
                starts_row[size[axis]] = true;
            }
        }
        scale.start = turn_stride_;
        for (const bool is_new : starts_row) {
            turn_stride_ += is_new ? row_words_ : 0;
            scale.offsets.push_back(static_cast<std::uint32_t>(turn_stride_ - row_words_));
        }
        scale.end = turn_stride_;
    }
    for (const Boxes::Type& type : boxes.types) {
        std::vector<std::size_t>& offsets = own_rows_.emplace_back();
        for (std::size_t i = 0; i < 3 * sizes_of(type).size(); ++i) {
            offsets.push_back(i / 3 * turn_stride_ + scales_[i % 3].offsets[sizes_of(type)[i / 3][i % 3]]);
        }
    }
}

void FitTable::arrange(const Order& order) {
    const auto set = [](Word* row, std::size_t step) { row[step / word_bits] |= Word{1} << (step % word_bits); };
    bits_.resize(turns_ * turn_stride_);
    std::ranges::fill(bits_, 0);
    Word* const bits = bits_.data();
    for (std::size_t step = 0; step < order.size(); ++step) {
        for (const std::size_t offset : own_rows_[boxes_.items[order[step]]]) {
            set(bits + offset, step);
        }
    }
    using Pair = Word __attribute__((vector_size(2 * sizeof(Word)), aligned(sizeof(Word)), may_alias));
    const std::size_t stride = row_words_;
    for (std::size_t turn = 0; turn < bits_.size(); turn += turn_stride_) {
        for (const Scale& scale : scales_) {
            set(bits + turn + scale.start, order.size());
            for (std::size_t word = 0; word < stride; word += chunk) {
                Pair first{};
                Pair second{};
                for (std::size_t at = turn + scale.start + word, end = turn + scale.end; at < end; at += stride) {
                    auto* const row = reinterpret_cast<Pair*>(bits + at);
                    row[0] = first |= row[0];
                    row[1] = second |= row[1];
                }
            }
        }
    }
}

FitTable::View FitTable::view() const {
    View view{.bits = bits_.data(), .turn_stride = turn_stride_, .turns = turns_, .sorts_sides = boxes_.turn_freely};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        view.offsets[axis] = scales_[axis].offsets.data();
        view.longest[axis] = std::ssize(scales_[axis].offsets) - 1;
    }
    return view;
}

std::optional<FitTable> fit_table_for(const Boxes& boxes, const Size& bin) {
    // It grows with the square of the number of different boxes.
    constexpr std::size_t largest_table = 256U << 20U;
    if (std::ranges::max(bin) > longest_packed) {
        return std::nullopt;
    }
    FitTable table(boxes);
    return table.bytes() <= largest_table ? std::optional(std::move(table)) : std::nullopt;
}

}  // namespace packlab::spaces
