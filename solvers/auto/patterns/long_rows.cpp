#include "solvers/auto/patterns/long_rows.hpp"

#include <algorithm>
#include <bit>

namespace packlab::patterns {
namespace {

/// Some copies of a kind, after the row `before`.
struct Link {
    std::int32_t before = -1;
    std::uint32_t whole = 0;
    std::int64_t count = 0;
};

struct KnownRow {
    double worth = -1;  ///< Below zero if there is none.
    Length length = 0;
    std::int32_t link = -1;
};

/// A row of the table, with copies of one kind and perhaps one longer piece.
struct Ending {
    double worth = 0;
    std::int32_t link = -1;
    std::uint32_t second = 0;
    std::int64_t copies = 0;
    std::int32_t longest = -1;
};

class LongRows {
public:
    LongRows(std::vector<Bundle> wholes, Length room, int level) : wholes_(std::move(wholes)), room_(room) {
        const int bits = 9 + std::min(level, 4);  // Of the number of cells.
        shift_ = std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(room))) - bits);
        std::ranges::stable_sort(wholes_, {}, [](const Bundle& each) { return each.turn[0]; });
        rows_.resize(cell_of(room) + 1);
        best_before_.resize(rows_.size());
        rows_.front().worth = 0;
        endings_.resize(2 * wholes_.size());
        double length = 0;
        for (const Bundle& whole : wholes_) {
            density_ += whole.worth;
            length += static_cast<double>(whole.turn[0]);
        }
        density_ /= length;
    }

    Offer offer() {
        for (std::uint32_t index = 0; index < wholes_.size(); ++index) {
            end_with(index);
            for (std::int64_t left = wholes_[index].count, size = 1; left > 0; left -= size, size *= 2) {
                enter(index, std::min(size, left));
            }
        }
        return varied_rows();
    }

private:
    [[nodiscard]] std::size_t cell_of(Length length) const { return static_cast<std::size_t>(length >> shift_); }

    [[nodiscard]] const KnownRow& best_within(Length length) const {
        const std::size_t cell = cell_of(length);
        const KnownRow& shorter = rows_[best_before_[cell]];
        return rows_[cell].length <= length && rows_[cell].worth > shorter.worth ? rows_[cell] : shorter;
    }

    /// The table has only shorter kinds so far, so no row has too many copies.
    void end_with(std::uint32_t second) {
        constexpr std::int64_t most_copies_beside_longest = 3;
        const Bundle& own = wholes_[second];
        for (std::size_t cell = 1; cell <= cell_of(room_ - own.turn[0]); ++cell) {
            const std::uint32_t before = best_before_[cell - 1];
            best_before_[cell] =
                rows_[cell - 1].worth > rows_[before].worth ? static_cast<std::uint32_t>(cell - 1) : before;
        }
        steps_ += static_cast<double>(cell_of(room_ - own.turn[0]));
        Ending& as_second = endings_[wholes_.size() + second];
        for (std::int64_t copies = 1; copies <= own.count; ++copies) {
            const Length left = room_ - copies * own.turn[0];
            const double worth = static_cast<double>(copies) * own.worth;
            if (const KnownRow& rest = best_within(left); worth + rest.worth > endings_[second].worth) {
                endings_[second] = {worth + rest.worth, rest.link, second, copies};
            }
            for (std::size_t longest = second + 1;
                 copies <= most_copies_beside_longest && longest < wholes_.size() && wholes_[longest].turn[0] <= left;
                 ++longest, ++steps_) {
                const KnownRow& rest = best_within(left - wholes_[longest].turn[0]);
                const Ending ending{worth + wholes_[longest].worth + rest.worth, rest.link, second, copies,
                                    static_cast<std::int32_t>(longest)};
                if (ending.worth > endings_[longest].worth) {
                    endings_[longest] = ending;
                }
                if (ending.worth > as_second.worth) {
                    as_second = ending;
                }
            }
        }
    }

    /// Of two rows in a cell, the one stays that is worth more for its length.
    void enter(std::uint32_t index, std::int64_t count) {
        const Length length = count * wholes_[index].turn[0];
        const double worth = static_cast<double>(count) * wholes_[index].worth;
        const Length longest = room_ - wholes_[index].turn[0];
        for (std::size_t cell = length > longest ? 0 : cell_of(longest - length) + 1; cell-- > 0; ++steps_) {
            const KnownRow from = rows_[cell];
            if (from.worth < 0 || from.length + length > longest) {
                continue;
            }
            KnownRow& to = rows_[cell_of(from.length + length)];
            const double gain = from.worth + worth - to.worth;
            if (&to != rows_.data() &&
                (to.worth < 0 || gain > density_ * static_cast<double>(from.length + length - to.length))) {
                to = {from.worth + worth, from.length + length, static_cast<std::int32_t>(links_.size())};
                links_.push_back({from.link, index, count});
            }
        }
    }

    /// The best rows share the few kinds that are overpriced, and would all say the same. So a kind is in only a few.
    Offer varied_rows() {
        constexpr int most_rows_of_a_kind = 4;
        constexpr double microseconds_per_step = 0.003;
        std::ranges::stable_sort(endings_, std::greater{}, &Ending::worth);
        Offer offer{.work = 10 + microseconds_per_step * steps_ + 0.3 * static_cast<double>(wholes_.size())};
        std::vector<int> uses(wholes_.size());
        std::vector<Link> parts;
        for (const Ending& ending : endings_) {
            parts.assign(1, {-1, ending.second, ending.copies});
            if (ending.longest >= 0) {
                parts.insert(parts.begin(), {-1, static_cast<std::uint32_t>(ending.longest), 1});
            }
            for (std::int32_t link = ending.link; link >= 0; link = links_[link].before) {
                parts.push_back(links_[link]);
            }
            if (ending.worth <= 0 ||
                std::ranges::any_of(parts, [&](const Link& part) { return uses[part.whole] >= most_rows_of_a_kind; })) {
                continue;
            }
            std::vector<Placement>& row = offer.layouts.emplace_back();
            for (const Link& part : parts) {
                ++uses[part.whole];
                append_to_row(row, wholes_[part.whole], part.count);
            }
        }
        return offer;
    }

    std::vector<Bundle> wholes_;
    Length room_;
    int shift_ = 0;
    double density_ = 0;
    std::vector<KnownRow> rows_;
    std::vector<std::uint32_t> best_before_;  ///< Of the cells before each.
    std::vector<Link> links_;
    std::vector<Ending> endings_;  ///< For each kind as the longest piece, and then as the second.
    double steps_ = 0;
};

}  // namespace

void append_to_row(std::vector<Placement>& row, const Bundle& bundle, std::int64_t count) {
    for (; count > 0; --count) {
        row.push_back(
            {bundle.kind, {row.empty() ? 0 : row.back().position[0] + row.back().size[0], 0, 0}, bundle.turn});
    }
}

Offer price_long_rows(std::vector<Bundle> wholes, Length room, int level) {
    return LongRows(std::move(wholes), room, level).offer();
}

}  // namespace packlab::patterns
