#include "solvers/auto/patterns/pricer.hpp"

#include <algorithm>

#include "solvers/auto/blocks/filler.hpp"

namespace packlab::patterns {

bool is_one_row(const Instance& instance, const std::vector<Kind>& kinds) {
    const auto fills_section = [&](const Kind& kind) {
        return std::ranges::all_of(instance.containers, [&](const ContainerType& container) {
            const Size& room = container.size;
            return std::ranges::all_of(kind.turns, [&](const Size& turn) {
                return !fits_within(turn, room) || (2 * turn[1] > room[1] && 2 * turn[2] > room[2]);
            });
        });
    };
    return !has_loading_rules(instance) && std::ranges::all_of(kinds, fills_section);
}

Offer price(const Enquiry& enquiry, Random& random, const Effort& effort) {
    const Instance& instance = enquiry.instance;
    if (is_one_row(instance, enquiry.kinds)) {
        return price_row(enquiry);
    }
    const bool can_cut = instance.dimensions == 2 && !has_loading_rules(instance);
    Offer offer = can_cut ? price_cuts(enquiry, effort) : Offer{};
    offer.most_worth = instance.guillotine ? offer.most_worth : std::nullopt;
    if (!can_cut || (instance.stages == 0 && enquiry.level >= 2)) {
        const std::unique_ptr<Filler> filler = blocks::make_filler(instance, enquiry.kinds);
        offer.layouts.push_back(filler->fill(enquiry.container, enquiry.demands, 1 + enquiry.level, random, effort));
        offer.work += filler->work;
    }
    return offer;
}

}  // namespace packlab::patterns
