#include "solvers/auto/choice/pricing.hpp"

namespace packlab::choice {
namespace {

patterns::Offer price(const Choice& choice, const patterns::Enquiry& enquiry, Random& random, const Effort& effort) {
    constexpr int first_hard_level = 2;
    const Method& first = choice.needed(Role::prices);
    choice.runs(&first);
    if (first.name == "knapsack") {
        patterns::Offer offer = patterns::price_row(enquiry, choice.runs(choice.find(Role::prices, "long rows")));
        offer.found_by.assign(offer.layouts.size(), first.name);
        return offer;
    }
    const bool cuts = first.name == "cut recursion";
    patterns::Offer offer = cuts ? patterns::price_cuts(enquiry, effort) : patterns::Offer{};
    offer.most_worth = enquiry.instance.guillotine ? offer.most_worth : std::nullopt;
    offer.found_by.assign(offer.layouts.size(), first.name);
    if (const Method* const blocks = choice.find(Role::prices, "blocks");
        (!cuts || enquiry.level >= first_hard_level) && choice.runs(blocks)) {
        const std::unique_ptr<Filler> filler = blocks->make_filler(enquiry.instance, enquiry.kinds);
        offer.layouts.push_back(filler->fill(enquiry.container, enquiry.demands, 1 + enquiry.level, random, effort));
        offer.found_by.push_back(blocks->name);
        offer.work += filler->work;
    }
    return offer;
}

}  // namespace

patterns::Pricing pricing_for(const Choice& choice) {
    return {.price = [choice](const patterns::Enquiry& enquiry, Random& random,
                              const Effort& effort) { return price(choice, enquiry, random, effort); },
            .is_exact = choice.needed(Role::prices).name == "knapsack",
            .takes_layers =
                [choice](std::size_t container) {
                    return choice.runs(choice.find_for(container, Role::takes_turns, "layers"));
                }};
}

}  // namespace packlab::choice
