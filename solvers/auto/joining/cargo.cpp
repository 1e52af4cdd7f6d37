#include "solvers/auto/joining/cargo.hpp"

#include <algorithm>

namespace packlab::joining {

PricedCargo::PricedCargo(const patterns::Enquiry& enquiry, double fullness)
    : kinds(enquiry.kinds), sheet(enquiry.container.size) {
    const auto area = static_cast<double>(volume_of(sheet));
    for (const auto& [index, count] : enquiry.demands) {
        if (const Kind& kind = kinds[index]; count > 0 && kind.worth() > 0 && kind.fits(enquiry.container)) {
            demands.push_back(
                {index, static_cast<std::int64_t>(std::min(static_cast<double>(count), 1 + area / kind.volume))});
        }
    }
    const auto density_of = [&](const Demand& each) { return kinds[each.kind].worth() / kinds[each.kind].volume; };
    std::ranges::stable_sort(demands, std::greater{}, density_of);
    double room = area * fullness;
    for (const Demand& each : demands) {
        density = room > 0 ? density_of(each) : density;
        room -= kinds[each.kind].volume * static_cast<double>(each.count);
    }
    for (const Demand& each : demands) {
        prices.push_back(std::max(0.0, kinds[each.kind].worth() - density * kinds[each.kind].volume));
    }
}

std::vector<Piece> PricedCargo::pieces(Random& random) const {
    constexpr double noise = 0.002;
    std::vector<Piece> all;
    for (std::size_t place = 0; place < demands.size(); ++place) {
        const Kind& kind = kinds[demands[place].kind];
        const double merit = (kind.worth() - prices[place]) * (1 + noise * random.unit());
        for (const Size& turn : kind.turns) {
            if (fits_within(turn, sheet)) {
                all.push_back({place, {turn[0], turn[1]}, merit});
            }
        }
    }
    return all;
}

void PricedCargo::adjust_prices(const std::vector<double>& uses, double stride) {
    constexpr double most_excess = 2;
    constexpr double highest_share = 0.99;
    for (std::size_t place = 0; place < demands.size(); ++place) {
        const Kind& kind = kinds[demands[place].kind];
        const double excess = std::min(most_excess, uses[place] / static_cast<double>(demands[place].count) - 1);
        prices[place] =
            std::clamp(prices[place] + stride * excess * density * kind.volume, 0.0, highest_share * kind.worth());
    }
}

}  // namespace packlab::joining
