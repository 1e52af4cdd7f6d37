#include "solvers/auto/patterns/diving.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/auto/patterns/master.hpp"
#include "solvers/auto/patterns/mixes.hpp"
#include "solvers/auto/tables/one_kind.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::patterns {
namespace {

/// Whole copies of patterns.
using Fixing = std::vector<Use>;

struct Fork {
    Residue before;
    std::vector<Fixing> choices;  ///< The last is the one that is taken.
};

class Diver final : public bins::Racer {
public:
    Diver(const bins::Fleet& fleet, Pricing pricing)
        : fleet_(fleet),
          priced_(fleet.kinds),
          master_(fleet),
          residue_(fleet),
          pricing_(std::move(pricing)),
          mixes_(fleet) {}

    void adopt(const bins::Draft& draft) override {
        // Only its cost counts here, and its bins may be very many.
        best = {{}, draft.volume_left, draft.cost};
        for (std::size_t index = 0; index < draft.bins.size(); ++index) {
            if (index == 0 || draft.bins[index] != draft.bins[index - 1]) {
                master_.add(draft.bins[index]);
            }
        }
        master_.restrict_to(residue_);
    }

    double step(Random& random, const Effort& effort) override {
        if (seeded_ < fleet_.kinds.size() && !pricing_.is_exact) {
            add_patterns_of_one_kind(seeded_++, effort);
        } else if (master_.solve() && !improves(random, effort)) {
            is_promising(residue_.cost + master_.cost()) ? descend(random) : back_up(random);
        }
        return master_.take_work() + std::exchange(work_, 0);
    }

private:
    void add_patterns_of_one_kind(std::size_t kind, const Effort& effort) {
        const Demand demand{static_cast<std::uint32_t>(kind), fleet_.kinds[kind].count};
        const double volume = fleet_.kinds[kind].volume * static_cast<double>(demand.count);
        constexpr double least_fill = 0.8;
        for (std::size_t container = 0; container < fleet_.costs.size(); ++container) {
            if (residue_.stock[container] <= 0 || volume <= least_fill * fleet_.capacities[container]) {
                continue;
            }
            if (!pricing_.takes_layers(container)) {
                work_ += tables::OneKind::least_work;
                continue;
            }
            tables::OneKind search(fleet_.instance, fleet_.kinds, demand, fleet_.instance.containers[container]);
            master_.add({container, search.best_within(5000, effort)});
            work_ += search.work();
        }
        work_ += 1;
    }

    [[nodiscard]] bool is_promising(double cost) const {
        return best.volume_left > 0 || fleet_.least_cost_from(cost) < best.cost * (1 - clear_margin);
    }

    /// Asks for better patterns, by a harder search each time that it gets none. False once it has asked enough.
    bool improves(Random& random, const Effort& effort) {
        master_.thin_out();
        const std::vector<Demand> demands = residue_.demands();
        double total = 0;
        for (const auto& [kind, count] : demands) {
            total += (priced_[kind].value = master_.price_of(kind)).value_or(0) * static_cast<double>(count);
        }
        const int top_level = forks_.empty() ? root_level_ : root_level_ / 2;
        const bool is_root = forks_.empty() && !is_within_mix_;
        const bool wants_proof =
            is_root && fleet_.instance.guillotine && level_ >= top_level && proofs_failed_ < root_level_ / 2 + 1;
        std::vector<std::optional<double>> most(fleet_.costs.size(), 0.0);
        bool has_more = false;
        for (std::size_t container = 0; container < most.size(); ++container) {
            if (residue_.stock[container] > 0) {
                Offer offer = pricing_.price(
                    {fleet_.instance, priced_, demands, fleet_.instance.containers[container], level_, wants_proof},
                    random, effort);
                work_ += offer.work;
                most[container] = offer.most_worth;
                for (std::vector<Placement>& layout : offer.layouts) {
                    std::vector<Bin> bin{{container, std::move(layout)}};
                    has_more = (worth_of(priced_, bin) > master_.threshold_of(container) &&
                                master_.add(std::move(bin.front()))) ||
                               has_more;
                }
            }
        }
        const std::optional<double> bound = bound_from(total, most);
        proofs_failed_ += wants_proof && !bound ? 1 : 0;
        if (bound && is_root) {
            least_cost = std::max(least_cost, fleet_.least_cost_from(*bound));
        }
        if (bound && !is_promising(residue_.cost + *bound)) {
            return false;
        }
        has_more = has_more && !is_tailing_off();
        level_ = has_more ? std::max(0, level_ - (++successes_ % 4 == 0 ? 1 : 0)) : level_ + 1;
        return has_more || (level_ <= top_level && !(pricing_.is_exact && bound));
    }

    /// Whether the last patterns have hardly lowered the cost.
    bool is_tailing_off() {
        constexpr int rounds = 8;
        if (pricing_.is_exact || ++rounds_ % rounds != 0) {
            return false;
        }
        constexpr double least_gain_in_bins = 0.02;
        const double gain = std::exchange(earlier_cost_, master_.cost()) - master_.cost();
        return gain < least_gain_in_bins * master_.cost() /
                          std::clamp(fleet_.volume / std::ranges::max(fleet_.capacities), 1.0, 200.0) /
                          (1 + root_level_);
    }

    [[nodiscard]] bool is_scarce(std::size_t container) const { return is_within_mix_ || fleet_.is_scarce(container); }

    /// Farley's: the prices are scaled down until no pattern is worth more than it costs.
    [[nodiscard]] std::optional<double> bound_from(double total, const std::vector<std::optional<double>>& most) const {
        double scale = 1;
        for (std::size_t container = 0; container < most.size(); ++container) {
            if (!most[container]) {
                return std::nullopt;
            }
            if (!is_scarce(container) && most[container] > fleet_.costs[container]) {
                scale = std::min(scale, fleet_.costs[container] / most[container].value_or(1));
            }
        }
        double bound = scale * total;
        for (std::size_t container = 0; container < most.size(); ++container) {
            const double excess = std::max(0.0, scale * most[container].value_or(0) - fleet_.costs[container]);
            bound -= is_scarce(container) ? excess * static_cast<double>(residue_.stock[container]) : 0;
        }
        return bound;
    }

    /// The whole parts of the solution, if it has any; then each of its largest parts.
    [[nodiscard]] std::vector<Fixing> choices(Random& random) const {
        constexpr std::size_t most_choices = 2;
        constexpr double noise = 0.3;
        constexpr std::int64_t many_pieces = 1000;
        constexpr std::size_t uses_for_each_fixed = 12;
        std::vector<Use> uses = master_.uses();
        Fixing wholes;
        for (Use& use : uses) {
            const double held_back = dives_ > 0 && random.unit() < noise ? 1 : 0;
            if (const double copies = std::floor(use.copies + LinearProgram::value_tolerance) - held_back;
                copies >= 1) {
                wholes.push_back({use.pattern, copies});
            }
            use.copies = std::min(1.0, use.copies) + (dives_ > 0 ? noise * random.unit() : 0);
        }
        std::ranges::stable_sort(uses, std::greater{}, &Use::copies);
        std::vector<Fixing> all;
        for (std::size_t rank = std::min(uses.size(), most_choices); rank-- > 0;) {
            all.push_back({{uses[rank].pattern, 1}});
        }
        // In a large programme one pattern hardly changes the rest, and solving it again takes long.
        if (const std::size_t at_once = uses.size() / uses_for_each_fixed;
            pricing_.is_exact && fleet_.count >= many_pieces && at_once > 1) {
            Fixing& several = all.emplace_back();
            for (std::size_t rank = 0; rank < at_once; ++rank) {
                several.push_back({uses[rank].pattern, 1});
            }
        }
        if (!wholes.empty()) {
            all.assign(1, wholes);
        }
        return all;
    }

    void enter() {
        residue_ = forks_.back().before;
        for (Use& use : forks_.back().choices.back()) {
            const std::int64_t copies =
                std::min<std::int64_t>(std::llround(use.copies), residue_.most_copies(*use.pattern));
            use.copies = static_cast<double>(copies);
            residue_.take(*use.pattern, copies, fleet_.costs[use.pattern->bin.container]);
        }
        start_node();
    }

    void start_node() {
        master_.restrict_to(residue_);
        level_ = rounds_ = 0;
        earlier_cost_ = INFINITY;
    }

    void descend(Random& random) {
        std::vector<Fixing> all = choices(random);
        const bool is_stuck = all.empty() || (!forks_.empty() && forks_.back().before.counts == residue_.counts);
        if (!is_stuck) {
            forks_.push_back({residue_, std::move(all)});
            enter();
        }
        if (is_stuck || residue_.demands().empty()) {
            finish();
            back_up(random);
        }
    }

    void finish() {
        if (const bins::Draft outline{{}, fleet_.net_volume_of(residue_.demands()), residue_.cost};
            !outline.beats(best)) {
            return;
        }
        std::vector<Bin> bins;
        for (const Fork& fork : forks_) {
            for (const Use& use : fork.choices.back()) {
                bins.insert(bins.end(), std::llround(use.copies), use.pattern->bin);
            }
        }
        work_ += 0.05 * static_cast<double>(fleet_.count);
        if (bins::Draft draft = fleet_.draft_by("patterns", std::move(bins)); draft.beats(best)) {
            best = std::move(draft);
        }
    }

    /// The whole order; with several types of container, every other time within one mix of them.
    Residue new_root(Random& random) {
        constexpr double most_bins_in_a_mix = 200;
        Residue root(fleet_);
        std::vector<std::int64_t> mix;
        if (fleet_.costs.size() > 1 && best.volume_left == 0 && random.below(2) == 0 &&
            fleet_.volume <= most_bins_in_a_mix * std::ranges::max(fleet_.capacities)) {
            mix = mixes_.next(least_cost, best.cost, random);
            work_ += 5 * static_cast<double>(root.stock.size());
        }
        is_within_mix_ = !mix.empty();
        root.stock = is_within_mix_ ? mix : root.stock;
        return root;
    }

    /// To the last choice that is untried; after many failures, to any earlier fork.
    void back_up(Random& random) {
        constexpr int most_failures = 6;
        while (!forks_.empty() && forks_.back().choices.size() == 1) {
            forks_.pop_back();
        }
        if (!forks_.empty() && ++failures_ < most_failures) {
            forks_.back().choices.pop_back();
            enter();
            return;
        }
        failures_ = 0;
        ++dives_;
        const std::size_t depth =
            random.below(4) == 0 ? 0 : random.below(static_cast<std::uint32_t>(forks_.size() + 1));
        residue_ = depth > 0 && depth < forks_.size() ? forks_[depth].before : new_root(random);
        forks_.erase(forks_.begin() + static_cast<std::ptrdiff_t>(depth < forks_.size() ? depth : 0), forks_.end());
        constexpr int highest_level = 8;
        root_level_ = std::min(highest_level, root_level_ + (forks_.empty() ? 1 : 0));
        start_node();
    }

    const bins::Fleet& fleet_;
    std::vector<Kind> priced_;
    Master master_;
    Residue residue_;
    Pricing pricing_;
    Mixes mixes_;
    bool is_within_mix_ = false;  ///< Then no bound holds for the whole order.
    std::vector<Fork> forks_;
    std::size_t seeded_ = 0;  ///< The kinds that have a pattern of their own.
    int root_level_ = 0;
    int proofs_failed_ = 0;
    int dives_ = 0;
    int failures_ = 0;
    int successes_ = 0;
    double work_ = 0;

    // Of the residue in hand.
    int level_ = 0;
    int rounds_ = 0;
    double earlier_cost_ = INFINITY;
};

}  // namespace

std::unique_ptr<bins::Racer> make_diver(const bins::Fleet& fleet, Pricing pricing) {
    return std::make_unique<Diver>(fleet, std::move(pricing));
}

}  // namespace packlab::patterns
