#include "solvers/auto/joining/joining.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/auto/joining/joiner.hpp"
#include "solvers/auto/joining/opening.hpp"
#include "solvers/rules/stages.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::joining {
namespace {

constexpr double fewest_blocks = 150;
constexpr double quickly_grown_blocks = 4000;
constexpr double most_blocks = 60'000;

/// As shares of the sheet. A better layout may have a little more waste than the known one.
constexpr double least_waste = 0.01;
constexpr double more_waste = 0.003;

/// Each round is a pass over the whole sheet, with more blocks than the last, and then some over parts of it.
class Joining final : public SheetMethod {
public:
    explicit Joining(const patterns::Enquiry& enquiry)
        : enquiry_(enquiry), cargo_(enquiry, 1.1), area_(static_cast<double>(volume_of(enquiry.container.size))) {}

    patterns::Offer run_round(const Incumbent& known, Random& random, const Effort& effort) override {
        constexpr double first_stride = 0.01;
        const double waste = std::max(area_ - known.area, least_waste * area_) + more_waste * area_;
        Joined whole = join_blocks(enquiry_, cargo_, {blocks_, 0, waste}, random, effort);
        cargo_.adjust_prices(whole.uses, first_stride / (1 + 0.2 * ++rounds_));
        const auto refill_for = [&](std::vector<Placement>& layout, double work) {
            double done = 0;
            while (done < work && !effort.is_out_of_time()) {
                done += refill(layout, random, effort);
            }
            return done;
        };
        patterns::Offer offer{.work = whole.work + refill_for(whole.layout, 0.12 * whole.work)};
        best_ = worth_in(whole.layout) >= worth_in(best_) ? whole.layout : best_;
        offer.work += refill_for(best_, 0.28 * whole.work);
        offer.layouts.assign(worth_in(best_) > known.worth ? 1 : 0, best_);
        blocks_ = std::min(most_blocks, blocks_ * (blocks_ < quickly_grown_blocks ? 3 : 1.5));
        return offer;
    }

private:
    [[nodiscard]] double worth_in(const std::vector<Placement>& layout) const {
        return worth_of(enquiry_.kinds, {{0, layout}});
    }

    /// Joins anew what goes into a part of the sheet, where fewer blocks do. Returns its work.
    double refill(std::vector<Placement>& layout, Random& random, const Effort& effort) const {
        Opening opening = opening_in(layout, enquiry_.container.size, area_ * (0.15 + 0.55 * random.unit()), random);
        ContainerType hole = enquiry_.container;
        hole.size = opening.room;
        double waste = area_ * (1 + more_waste);
        for (const Placement& piece : layout) {
            waste -= enquiry_.kinds[piece.item].volume;
        }
        for (const Placement& piece : hole.max_weight ? opening.kept : std::vector<Placement>{}) {
            hole.max_weight = hole.max_weight.value_or(0) - enquiry_.kinds[piece.item].weight;
        }
        const std::vector<Demand> demands = demands_beyond(enquiry_.kinds, {{0, opening.kept}});
        const patterns::Enquiry part{enquiry_.instance, enquiry_.kinds, demands, hole};
        const PricedCargo cargo(part, 0.9 + 0.6 * random.unit());
        const double overhead = 10 + 0.5 * static_cast<double>(layout.size());
        if (cargo.demands.empty()) {
            return overhead;
        }
        const double blocks = 100 + 45 * std::sqrt(blocks_) * static_cast<double>(volume_of(hole.size)) / area_;
        const double taken = (worth_in(layout) - worth_in(opening.kept)) * (1 - clear_margin);
        const Joined joined = join_blocks(part, cargo, {blocks, taken, waste}, random, effort);
        for (Placement piece : joined.layout) {
            piece.position = {piece.position[0] + opening.corner[0], piece.position[1] + opening.corner[1], 0};
            opening.kept.push_back(piece);
        }
        const Instance& instance = enquiry_.instance;
        if (!joined.layout.empty() &&
            (instance.stages == 0 || rules::keeps_stages({0, opening.kept}, instance.stages, instance.first_cut))) {
            layout = std::move(opening.kept);
        }
        return overhead + joined.work;
    }

    patterns::Enquiry enquiry_;
    PricedCargo cargo_;
    double area_;
    int rounds_ = 0;
    double blocks_ = fewest_blocks;
    std::vector<Placement> best_;
};

}  // namespace

std::unique_ptr<SheetMethod> make_joining(const patterns::Enquiry& enquiry) {
    return std::make_unique<Joining>(enquiry);
}

}  // namespace packlab::joining
