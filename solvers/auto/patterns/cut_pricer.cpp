// Gilmore and Gomory's recursion by stages, on lists of undominated parts in place of tables. A stage lines up the
// parts of the one before. It takes them by rising width, so that one growing knapsack serves every width.

#include <algorithm>
#include <cmath>

#include "solvers/auto/patterns/pricer.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::patterns {
namespace {

/// A piece, or two parts in a row.
struct Part {
    std::array<Length, 2> size{};
    std::int64_t worth = 0;
    Weight weight = 0;
    std::int32_t first = -1;  ///< -1 for a piece.
    std::int32_t second = 0;  ///< Or the piece's kind.
    std::size_t axis = 0;
};

using PartList = std::vector<std::int32_t>;

class StagedCuts {
public:
    /// Unless it `keeps_limits`, it ignores the demands and the weight, and so can prove a bound.
    StagedCuts(const Enquiry& enquiry, bool keeps_limits, const Effort& effort)
        : room_{enquiry.container.size[0], enquiry.container.size[1]},
          allowance_(keeps_limits ? payload_of(enquiry.container).value_or(INT64_MAX) : INT64_MAX),
          most_steps_(std::ldexp(keeps_limits ? 1e6 : 4e6, std::min(enquiry.level, 4))),
          most_kept_(keeps_limits ? std::size_t{150} << std::min(enquiry.level, 6) : SIZE_MAX),
          longest_row_(keeps_limits ? std::ldexp(150, std::min(enquiry.level, 6)) : INFINITY),
          effort_(effort) {
        add_pieces(enquiry, keeps_limits);
    }

    /// The best sheets whose last stage runs along `axis`. With `stages` 0 it goes on until nothing changes.
    PartList best_sheets(std::size_t axis, int stages) {
        PartList parts;
        axis = (axis + stages + 1) % 2;
        for (int left = stages; left != 1 && !has_given_up(); --left, axis = 1 - axis) {
            PartList next = line_up(parts, axis, left == 2);
            if (stages == 0 && next.size() == parts.size() && signature_of(next) == signature_of(parts)) {
                break;
            }
            parts = std::move(next);
        }
        line_up(parts, axis, true);
        PartList sheets{row_.back()};
        for (const std::int32_t part : parts) {
            const auto rest = std::ranges::upper_bound(row_, room_[axis] - parts_[part].size[axis], {},
                                                       [&](std::int32_t each) { return parts_[each].size[axis]; });
            sheets.push_back(std::max(0, joined(*(rest - 1), part, axis)));
        }
        std::ranges::stable_sort(sheets, std::greater{}, [&](std::int32_t sheet) { return parts_[sheet].worth; });
        return sheets;
    }

    void lay_out(std::int32_t index, Position position, std::vector<Placement>& placements) const {
        for (; parts_[index].first >= 0; index = parts_[index].first) {
            lay_out(parts_[index].second, position, placements);
            position[parts_[index].axis] += parts_[parts_[index].second].size[parts_[index].axis];
        }
        if (const Part& piece = parts_[index]; index > 0) {
            placements.push_back({static_cast<std::size_t>(piece.second), position, {piece.size[0], piece.size[1], 1}});
        }
    }

    [[nodiscard]] double worth_of(std::int32_t part) const { return static_cast<double>(parts_[part].worth) / scale_; }
    [[nodiscard]] bool has_given_up() const { return steps_ > most_steps_; }
    [[nodiscard]] double work() const { return 10 + 0.006 * steps_; }

private:
    static constexpr int lane_bits = 16;
    static constexpr std::size_t lanes = 64 / lane_bits;
    static constexpr std::int64_t most_in_lane = (1 << (lane_bits - 1)) - 1;
    static constexpr std::uint64_t lane_tops = 0x8000'8000'8000'8000;

    /// Each kind that can run out has a lane of a word, which overflows into its top bit when it does.
    void add_pieces(const Enquiry& enquiry, bool keeps_limits) {
        const auto area = static_cast<double>(volume_of(enquiry.container.size));
        std::vector<Demand> demands;
        std::vector<std::uint32_t> scarce;
        for (const Demand& demand : enquiry.demands) {
            if (const Kind& kind = enquiry.kinds[demand.kind];
                kind.worth() > 0 && demand.count > 0 && kind.fits(enquiry.container)) {
                demands.push_back(demand);
                density_ = std::max(density_, kind.worth() / kind.volume);
                if (keeps_limits && static_cast<double>(demand.count + 1) * kind.volume <= area * (1 + clear_margin)) {
                    slack_.resize(scarce.size() / lanes + 1);
                    slack_.back() |= static_cast<std::uint64_t>(std::max<std::int64_t>(0, most_in_lane - demand.count))
                                     << (scarce.size() % lanes * lane_bits);
                    scarce.push_back(demand.kind);
                }
            }
        }
        scale_ = density_ > 0 ? std::exp2(std::floor(std::log2(0x1p50 / (density_ * area)))) : 1;
        density_ *= scale_;
        parts_.emplace_back();
        counts_.resize(slack_.size());
        for (const Demand& demand : demands) {
            const Kind& kind = enquiry.kinds[demand.kind];
            const auto lane = static_cast<std::size_t>(std::ranges::find(scarce, demand.kind) - scarce.begin());
            for (const Size& turn : kind.turns) {
                if (fits_within(turn, enquiry.container.size)) {
                    pieces_.push_back(static_cast<std::int32_t>(parts_.size()));
                    parts_.push_back({{turn[0], turn[1]},
                                      std::llround(std::ceil(kind.worth() * scale_)),
                                      keeps_limits ? kind.weight : 0,
                                      -1,
                                      static_cast<std::int32_t>(demand.kind)});
                    counts_.resize(counts_.size() + slack_.size());
                    if (lane < scarce.size()) {
                        counts_[counts_.size() - slack_.size() + lane / lanes] = std::uint64_t{1}
                                                                                 << (lane % lanes * lane_bits);
                    }
                }
            }
        }
    }

    /// -1 if they are too many or too heavy together.
    std::int32_t joined(std::int32_t first, std::int32_t second, std::size_t axis) {
        if (first == 0) {
            return second;
        }
        const std::size_t words = slack_.size();
        steps_ += 1 + 0.2 * static_cast<double>(words);
        std::uint64_t overflow = 0;
        for (std::size_t word = 0; word < words; ++word) {
            overflow |= counts_[first * words + word] + counts_[second * words + word] + slack_[word];
        }
        Part both{{},
                  parts_[first].worth + parts_[second].worth,
                  parts_[first].weight + parts_[second].weight,
                  first,
                  second,
                  axis};
        if ((overflow & lane_tops) != 0 || both.weight > allowance_) {
            return -1;
        }
        steps_ += 4 + 0.5 * static_cast<double>(words);
        for (std::size_t word = 0; word < words; ++word) {
            counts_.push_back(counts_[first * words + word] + counts_[second * words + word]);
        }
        both.size[axis] = parts_[first].size[axis] + parts_[second].size[axis];
        both.size[1 - axis] = std::max(parts_[first].size[1 - axis], parts_[second].size[1 - axis]);
        parts_.push_back(both);
        return static_cast<std::int32_t>(parts_.size() - 1);
    }

    /// Merges the row's undominated fillings with those that have one more of the part.
    void add_to_row(std::int32_t index, std::size_t axis) {
        const Part part = parts_[index];
        const auto length_of = [&](std::int32_t each) { return parts_[each].size[axis]; };
        const auto shorter = std::ranges::upper_bound(row_, part.size[axis], {}, length_of);
        if (part.first >= 0 && parts_[*(shorter - 1)].worth >= part.worth) {
            return;
        }
        const auto least_gain = static_cast<std::int64_t>(density_ * static_cast<double>(room_[axis]) *
                                                          static_cast<double>(part.size[1 - axis]) / longest_row_ / 8);
        merged_.assign(1, 0);
        std::size_t old = 1;
        const auto keep_old_up_to = [&](Length length) {
            for (; old < row_.size() && length_of(row_[old]) <= length; ++old) {
                if (parts_[row_[old]].worth > parts_[merged_.back()].worth) {
                    merged_.push_back(row_[old]);
                }
            }
        };
        for (std::size_t next = 0; next < merged_.size() && length_of(merged_[next]) + part.size[axis] <= room_[axis];
             ++next) {
            const std::int32_t base = merged_[next];
            const Length length = length_of(base) + part.size[axis];
            keep_old_up_to(length);
            if (parts_[base].worth + part.worth >
                parts_[merged_.back()].worth + (base == 0 ? 0 : std::min(least_gain, part.worth / 2))) {
                if (const std::int32_t longer = joined(base, index, axis); longer > 0) {
                    merged_.resize(merged_.size() - (length_of(merged_.back()) == length ? 1 : 0));
                    merged_.push_back(longer);
                }
            }
            if (next + 1 == merged_.size() && old < row_.size()) {
                for (const std::size_t size = merged_.size(); merged_.size() == size && old < row_.size();) {
                    keep_old_up_to(length_of(row_[old]));
                }
            }
            if (merged_.size() > most_in_row) {
                steps_ = INFINITY;
                return;
            }
        }
        keep_old_up_to(room_[axis]);
        steps_ += 1.5 * static_cast<double>(merged_.size());
        std::swap(row_, merged_);
    }

    /// The undominated rows of the parts and the pieces; or only the best for each width.
    PartList line_up(PartList parts, std::size_t axis, bool is_only_best) {
        parts.insert(parts.end(), pieces_.begin(), pieces_.end());
        std::ranges::sort(parts, {}, [&](std::int32_t each) {
            return std::tuple(parts_[each].size[1 - axis], parts_[each].size[axis], -parts_[each].worth, each);
        });
        steps_ += 20 * static_cast<double>(parts.size());
        row_.assign(1, 0);
        PartList rows;
        for (std::size_t next = 0; next < parts.size() && !has_given_up();) {
            const Length width = parts_[parts[next]].size[1 - axis];
            for (; next < parts.size() && parts_[parts[next]].size[1 - axis] == width && !has_given_up(); ++next) {
                add_to_row(parts[next], axis);
            }
            std::copy_if(is_only_best ? row_.end() - 1 : row_.begin(), row_.end(), std::back_inserter(rows),
                         [&](std::int32_t each) { return parts_[each].size[1 - axis] == width; });
            steps_ += is_only_best ? 0 : 0.3 * static_cast<double>(row_.size());
            if (steps_ > next_look_) {
                next_look_ = steps_ + steps_between_looks;
                steps_ = effort_.is_out_of_time() ? INFINITY : steps_;
            }
        }
        steps_ = effort_.is_out_of_time() ? INFINITY : steps_;
        return fullest_of(std::move(rows));
    }

    [[nodiscard]] PartList fullest_of(PartList parts) const {
        if (parts.size() > most_kept_) {
            const auto loss_of = [&](std::int32_t each) {
                const Part& part = parts_[each];
                return std::pair(-static_cast<double>(part.worth) / static_cast<double>(part.size[0]) /
                                     static_cast<double>(part.size[1]),
                                 each);
            };
            std::ranges::nth_element(parts, parts.begin() + static_cast<std::ptrdiff_t>(most_kept_), {}, loss_of);
            parts.resize(most_kept_);
        }
        return parts;
    }

    [[nodiscard]] std::uint64_t signature_of(const PartList& parts) const {
        std::uint64_t sum = 0;
        for (const std::int32_t each : parts) {
            const Part& part = parts_[each];
            sum += (static_cast<std::uint64_t>(part.worth) + 1) *
                   (static_cast<std::uint64_t>(part.size[0]) * 0x9E37'79B9'7F4A'7C15 + 1) *
                   (static_cast<std::uint64_t>(part.size[1]) * 0xC2B2'AE3D'27D4'EB4F + 1);
        }
        return sum;
    }

    static constexpr std::size_t most_in_row = 200'000;
    static constexpr double steps_between_looks = 100'000;  ///< At the clock.

    std::array<Length, 2> room_;
    Weight allowance_;
    double most_steps_;
    std::size_t most_kept_;
    double longest_row_;
    const Effort& effort_;
    double density_ = 0;  ///< The most worth on a unit of area.
    double scale_ = 1;    ///< A power of two that makes worths whole, so that sums are exact.
    double steps_ = 0;
    double next_look_ = steps_between_looks;
    std::vector<Part> parts_;  ///< The first is nothing.
    std::vector<std::uint64_t> slack_;
    std::vector<std::uint64_t> counts_;  ///< Of each part, as many words as the slack has.
    PartList pieces_;
    PartList row_;  ///< By rising length and worth.
    PartList merged_;
};

bool keeps_to_limits(const Enquiry& enquiry, const std::vector<Placement>& layout) {
    std::vector<std::int64_t> left(enquiry.kinds.size());
    for (const Demand& demand : enquiry.demands) {
        left[demand.kind] = demand.count;
    }
    Weight allowance = payload_of(enquiry.container).value_or(INT64_MAX);
    return std::ranges::all_of(layout, [&](const Placement& piece) {
        return --left[piece.item] >= 0 && (allowance -= enquiry.kinds[piece.item].weight) >= 0;
    });
}

void add_proof(const Enquiry& enquiry, const Effort& effort, Offer& offer) {
    const int stages = enquiry.instance.stages;
    StagedCuts cuts(enquiry, false, effort);
    double most = 0;
    for (std::size_t axis = 0; axis < (stages > 0 ? 2 : 1); ++axis) {
        if (enquiry.instance.first_cut == 1 - axis) {
            continue;
        }
        const std::int32_t best = cuts.best_sheets(axis, stages).front();
        most = std::max(most, cuts.worth_of(best));
        std::vector<Placement> layout;
        cuts.lay_out(best, {}, layout);
        if (keeps_to_limits(enquiry, layout)) {
            offer.layouts.push_back(std::move(layout));
        }
    }
    offer.most_worth = cuts.has_given_up() ? std::nullopt : std::optional(most);
    offer.work += std::min(cuts.work(), 1e6);
}

}  // namespace

Offer price_cuts(const Enquiry& enquiry, const Effort& effort) {
    constexpr std::size_t most_sheets = 6;
    const int most_stages = enquiry.instance.stages > 0 ? enquiry.instance.stages : INT32_MAX;
    Offer offer;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        if (enquiry.instance.first_cut == 1 - axis) {
            continue;
        }
        StagedCuts cuts(enquiry, true, effort);
        const PartList sheets = cuts.best_sheets(axis, std::min(most_stages, std::min(3 + enquiry.level, 6)));
        for (const std::int32_t sheet : std::span(sheets).first(std::min(sheets.size(), most_sheets))) {
            cuts.lay_out(sheet, {}, offer.layouts.emplace_back());
        }
        offer.work += std::min(cuts.work(), 1e6);
    }
    if (enquiry.wants_proof) {
        add_proof(enquiry, effort, offer);
    }
    return offer;
}

}  // namespace packlab::patterns
