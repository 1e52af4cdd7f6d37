#include "solvers/auto/joining/two_stages.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace packlab::joining {
namespace {

constexpr double most_cells_of_a_strip = 2e6;
constexpr double most_cells_of_a_layout = 1e8;

/// A kind in one turn, in whole units of the strips' grid.
struct StripPiece {
    std::uint32_t demand = 0;
    std::size_t length = 0;
    std::size_t thickness = 0;
    Size turn{};
};

struct Strip {
    std::size_t thickness = 0;
    double worth = 0;
    std::vector<std::uint32_t> pieces;
};

void raise_cells(float* after, const float* before, std::size_t length, float merit, std::size_t width) {
    std::copy_n(before, length, after);
#pragma omp simd
    for (std::size_t cell = length; cell < width; ++cell) {
        const float with = before[cell - length] + merit;
        const float without = before[cell];
        after[cell] = with > without ? with : without;
    }
}

/// The search for strips that run along one axis.
class StripsAlong {
public:
    StripsAlong(const patterns::Enquiry& enquiry, std::size_t axis) : enquiry_(enquiry), axis_(axis) {
        std::array<Length, 2> units{};
        for (std::uint32_t demand = 0; demand < enquiry.demands.size(); ++demand) {
            const Kind& kind = kind_of(demand);
            for (const Size& turn : kind.turns) {
                if (kind.worth() > 0 && fits_within(turn, enquiry.container.size)) {
                    pieces_.push_back({.demand = demand, .turn = turn});
                    units = {std::gcd(units[0], turn[axis]), std::gcd(units[1], turn[1 - axis])};
                }
            }
            left_.push_back(enquiry.demands[demand].count);
        }
        if (pieces_.empty()) {
            return;
        }
        width_ = static_cast<std::size_t>(enquiry.container.size[axis] / units[0]) + 1;
        room_ = static_cast<std::size_t>(enquiry.container.size[1 - axis] / units[1]);
        for (StripPiece& piece : pieces_) {
            piece.length = static_cast<std::size_t>(piece.turn[axis] / units[0]);
            piece.thickness = static_cast<std::size_t>(piece.turn[1 - axis] / units[1]);
        }
        std::ranges::stable_sort(pieces_, {}, &StripPiece::thickness);
        prices_.resize(left_.size());
        merits_.resize(left_.size());
    }

    [[nodiscard]] bool is_possible() const {
        const double cells = static_cast<double>(pieces_.size()) * static_cast<double>(width_ + room_);
        return !pieces_.empty() && cells <= most_cells_of_a_strip &&
               cells * static_cast<double>(room_) / static_cast<double>(pieces_.front().thickness) <=
                   most_cells_of_a_layout;
    }

    /// One step of the subgradient method at first, and then one of the local search.
    void step(Random& random) {
        constexpr int steps_for_prices = 60;
        constexpr double chance_of_a_new_start = 0.02;
        constexpr double temperature = 0.001;
        if (++steps_ <= steps_for_prices) {
            adjust_prices();
            if (steps_ % 10 != 1) {
                return;
            }
        }
        std::vector<Strip> strips = strips_;
        const std::size_t taken =
            steps_ <= steps_for_prices || random.unit() < chance_of_a_new_start ? strips.size() : 1 + random.below(4);
        random.shuffle(strips);
        strips.resize(strips.size() - std::min(taken, strips.size()));
        const double worth = fill(strips, random);
        if (worth >= worth_ * (1 + temperature * std::log(1 - random.unit()))) {
            strips_ = std::move(strips);
            worth_ = worth;
        }
        if (worth_ > best_worth) {
            best_worth = worth_;
            best_ = strips_;
        }
    }

    [[nodiscard]] std::vector<Placement> layout() const {
        std::vector<Placement> placements;
        Position corner{};
        for (const Strip& strip : best_) {
            Length thickness = corner[axis_] = 0;
            for (const std::uint32_t index : strip.pieces) {
                const StripPiece& piece = pieces_[index];
                placements.push_back({enquiry_.demands[piece.demand].kind, corner, piece.turn});
                corner[axis_] += piece.turn[axis_];
                thickness = std::max(thickness, piece.turn[1 - axis_]);
            }
            corner[1 - axis_] += thickness;
        }
        return placements;
    }

    double best_worth = 0;
    double relaxed_worth = INFINITY;  ///< What the prices leave room for; in floats, so it is no proof.
    double work = 0;

private:
    struct Bundle {
        std::uint32_t piece = 0;
        std::size_t count = 0;
    };

    /// The best strip of a thickness ends at that row of the table.
    struct Option {
        std::size_t thickness = 0;
        std::size_t rows = 0;
        float merit = 0;
    };

    [[nodiscard]] const Kind& kind_of(std::uint32_t demand) const {
        return enquiry_.kinds[enquiry_.demands[demand].kind];
    }

    /// One knapsack over the pieces by rising thickness gives the best strip of every thickness.
    void find_options(std::size_t room) {
        bundles_.clear();
        options_.clear();
        table_.resize(std::max(table_.size(), width_));
        for (std::uint32_t index = 0; index < pieces_.size() && pieces_[index].thickness <= room; ++index) {
            const StripPiece& piece = pieces_[index];
            const float merit = merits_[piece.demand];
            std::size_t left = merit > 0 ? std::min<std::size_t>(left_[piece.demand], (width_ - 1) / piece.length) : 0;
            for (std::size_t size = 1; left > 0; size *= 2) {
                const std::size_t count = std::min(size, left);
                left -= count;
                table_.resize(std::max(table_.size(), (bundles_.size() + 2) * width_));
                float* const before = &table_[bundles_.size() * width_];
                raise_cells(before + width_, before, count * piece.length, merit * static_cast<float>(count), width_);
                bundles_.push_back({index, count});
            }
            if (const float best = table_[(bundles_.size() + 1) * width_ - 1];
                best > (options_.empty() ? 0 : options_.back().merit)) {
                options_.resize(options_.size() -
                                (!options_.empty() && options_.back().thickness == piece.thickness ? 1 : 0));
                options_.push_back({piece.thickness, bundles_.size(), best});
            }
        }
        stacks_.assign(room + 1, 0);
        for (const Option& option : options_) {
            for (std::size_t start = option.thickness; start <= room; start += option.thickness) {
                float* const to = &stacks_[start];
                const float* const from = to - option.thickness;
                const std::size_t count = std::min(option.thickness, room + 1 - start);
#pragma omp simd
                for (std::size_t cell = 0; cell < count; ++cell) {
                    const float with = from[cell] + option.merit;
                    const float without = to[cell];
                    to[cell] = with > without ? with : without;
                }
            }
        }
        work += 1 + 1.5e-4 * static_cast<double>(bundles_.size() * width_ + options_.size() * room);
    }

    /// A kind that is there in both turns may come too often, and then has fewer.
    [[nodiscard]] Strip strip_of(const Option& option) const {
        Strip strip;
        for (std::size_t row = option.rows, cell = width_ - 1; row-- > 0;) {
            if (table_[(row + 1) * width_ + cell] > table_[row * width_ + cell]) {
                const StripPiece& piece = pieces_[bundles_[row].piece];
                const auto known =
                    std::ranges::count(strip.pieces, piece.demand, [&](auto each) { return pieces_[each].demand; });
                const auto count = std::min<std::size_t>(bundles_[row].count, left_[piece.demand] - known);
                strip.pieces.insert(strip.pieces.end(), count, bundles_[row].piece);
                strip.worth += static_cast<double>(count) * kind_of(piece.demand).worth();
                strip.thickness = std::max(strip.thickness, piece.thickness);
                cell -= bundles_[row].count * piece.length;
            }
        }
        return strip;
    }

    /// With the best stack of strips above it; `slack` lets nearly as good ones win.
    [[nodiscard]] const Option& option_for(std::size_t room, double slack, Random* random) const {
        const Option* best = options_.data();
        double most = -1;
        for (const Option& option : options_) {
            if (option.thickness <= room) {
                const double total = (option.merit + stacks_[room - option.thickness]) *
                                     (1 + (random != nullptr ? slack * random->unit() : 0));
                std::tie(most, best) = total > most ? std::pair(total, &option) : std::pair(most, best);
            }
        }
        return *best;
    }

    void take_stock(const std::vector<Strip>& strips) {
        std::ranges::transform(enquiry_.demands, left_.begin(), &Demand::count);
        for (const Strip& strip : strips) {
            for (const std::uint32_t piece : strip.pieces) {
                --left_[pieces_[piece].demand];
            }
        }
    }

    void adjust_prices() {
        take_stock({});
        double total = 0;
        for (std::uint32_t demand = 0; demand < left_.size(); ++demand) {
            merits_[demand] = static_cast<float>(kind_of(demand).worth() - prices_[demand]);
            total += prices_[demand] * static_cast<double>(left_[demand]);
        }
        find_options(room_);
        total += stacks_[room_];
        relaxed_worth = std::min(relaxed_worth, total);
        std::vector<Strip> strips;
        for (std::size_t room = room_; stacks_[room] > 0;) {
            const Option& option = option_for(room, 0, nullptr);
            strips.push_back(strip_of(option));
            room -= option.thickness;
        }
        take_stock(strips);
        double norm = 0;
        for (std::uint32_t demand = 0; demand < left_.size(); ++demand) {
            const auto spare = static_cast<double>(left_[demand]);
            norm += spare < 0 || prices_[demand] > 0 ? spare * spare * kind_of(demand).volume : 0;
        }
        const double stride =
            std::pow(0.96, steps_) * (total - std::max(best_worth, 0.9 * relaxed_worth)) / std::max(norm, 1.0);
        for (std::uint32_t demand = 0; demand < left_.size(); ++demand) {
            const Kind& kind = kind_of(demand);
            prices_[demand] = std::clamp(prices_[demand] - stride * kind.volume * static_cast<double>(left_[demand]),
                                         0.0, kind.worth());
        }
    }

    /// Strip by strip. The prices fade as the room shrinks, since what is left over at the end is worth nothing.
    double fill(std::vector<Strip>& strips, Random& random) {
        std::size_t room = room_;
        for (const Strip& strip : strips) {
            room -= strip.thickness;
        }
        const auto first_room = static_cast<double>(room);
        const double strength = 0.3 + 0.9 * random.unit();
        const double noise = 0.1 * random.unit();
        const double slack = 0.03 * random.unit();
        for (;;) {
            take_stock(strips);
            const double share = static_cast<double>(room) / first_room;
            for (std::uint32_t demand = 0; demand < left_.size(); ++demand) {
                const double worth = kind_of(demand).worth();
                merits_[demand] =
                    static_cast<float>(std::max(0.01 * worth, worth - share * strength * prices_[demand]) *
                                       (1 + share * share * noise * random.unit()));
            }
            find_options(room);
            if (options_.empty()) {
                break;
            }
            std::size_t thickness = option_for(room, slack * share, &random).thickness;
            if (room - thickness < options_.front().thickness) {
                for (std::uint32_t demand = 0; demand < left_.size(); ++demand) {
                    merits_[demand] = static_cast<float>(kind_of(demand).worth());
                }
                find_options(room);
                thickness = options_.back().thickness;
            }
            room -=
                strips.emplace_back(strip_of(*std::ranges::find(options_, thickness, &Option::thickness))).thickness;
            if (room == 0) {
                break;
            }
        }
        return std::accumulate(strips.begin(), strips.end(), 0.0,
                               [](double sum, const Strip& each) { return sum + each.worth; });
    }

    const patterns::Enquiry& enquiry_;
    std::size_t axis_;
    std::size_t width_ = 0;  ///< The cells of a strip's table.
    std::size_t room_ = 0;   ///< For all strips' thickness.
    std::vector<StripPiece> pieces_;
    std::vector<double> prices_;
    int steps_ = 0;
    std::vector<Strip> strips_;
    double worth_ = 0;
    std::vector<Strip> best_;

    // Of the strip in hand.
    std::vector<std::int64_t> left_;
    std::vector<float> merits_;
    std::vector<Bundle> bundles_;
    std::vector<float> table_;
    std::vector<Option> options_;
    std::vector<float> stacks_;  ///< The most merit within each thickness.
};

class StripSearch final : public SheetMethod {
public:
    explicit StripSearch(const patterns::Enquiry& enquiry) : enquiry_(enquiry) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
            if (StripsAlong strips(enquiry_, axis); enquiry.instance.first_cut != axis && strips.is_possible()) {
                ways_.push_back(std::move(strips));
            }
        }
    }

    [[nodiscard]] bool is_possible() const { return !ways_.empty(); }

    patterns::Offer run_round(const Incumbent& known, Random& random, const Effort& effort) override {
        constexpr double longest_round = 20'000;
        patterns::Offer offer;
        length_ = std::min(longest_round, 1.5 * length_);
        const double lead = std::max(known.worth, std::max(ways_.front().best_worth, ways_.back().best_worth));
        const bool is_open =
            std::ranges::any_of(ways_, [&](const StripsAlong& way) { return way.relaxed_worth > lead; });
        for (StripsAlong& way : ways_) {
            const double length = is_open && way.relaxed_worth < lead ? 0 : length_;
            for (way.work = 0; way.work < length && !effort.is_out_of_time();) {
                way.step(random);
            }
            offer.work += way.work;
            if (way.best_worth > known.worth) {
                offer.layouts.push_back(way.layout());
            }
        }
        return offer;
    }

private:
    patterns::Enquiry enquiry_;
    std::vector<StripsAlong> ways_;
    double length_ = 300;
};

}  // namespace

std::unique_ptr<SheetMethod> make_strip_search(const patterns::Enquiry& enquiry) {
    auto search = std::make_unique<StripSearch>(enquiry);
    return search->is_possible() ? std::move(search) : nullptr;
}

}  // namespace packlab::joining
