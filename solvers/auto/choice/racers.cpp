#include "solvers/auto/choice/racers.hpp"

#include "solvers/auto/bins/bin_racer.hpp"
#include "solvers/auto/bins/repeats.hpp"
#include "solvers/auto/choice/pricing.hpp"
#include "solvers/auto/patterns/diving.hpp"

namespace packlab::choice {
namespace {

/// Two racers that get the same work.
class Tandem final : public bins::Racer {
public:
    Tandem(std::unique_ptr<Racer> first, std::unique_ptr<Racer> second)
        : racers_{std::move(first), std::move(second)} {}

    void adopt(const bins::Draft& draft) override {
        best = draft;
        racers_[0]->adopt(draft);
        racers_[1]->adopt(draft);
    }

    double step(Random& random, const Effort& effort) override {
        const std::size_t turn = lead_ > 0 ? 1 : 0;
        const double work = racers_[turn]->step(random, effort);
        lead_ += turn == 0 ? work : -work;
        least_cost = std::max(least_cost, racers_[turn]->least_cost);
        if (racers_[turn]->best.beats(best)) {
            racers_[1 - turn]->adopt(best = racers_[turn]->best);
        }
        return work;
    }

private:
    std::array<std::unique_ptr<Racer>, 2> racers_;
    double lead_ = 0;
};

/// The share of the work for the method that makes room. Repacking gets the rest.
double share_for_making_room(const Choice& choice) {
    constexpr double beside_blocks = 0.1;
    constexpr double placing_in_mixed_bins = 0.3;
    constexpr double in_mixed_bins = 0.8;
    constexpr double in_identical_bins = 0.9;
    constexpr double most_boxes_for_placing_to_lead = 25;
    const Profile& order = choice.profile();
    if (choice.find(Role::takes_turns, "repacking") == nullptr) {
        return 1;
    }
    if (order.has_placing_rules ? order.boxes_in_a_bin > most_boxes_for_placing_to_lead
                                : choice.needed(Role::fills_one_bin).name == "blocks") {
        return beside_blocks;
    }
    if (order.container_types == 1) {
        return in_identical_bins;
    }
    return order.has_placing_rules ? placing_in_mixed_bins : in_mixed_bins;
}

std::unique_ptr<bins::Racer> local_search(const Choice& choice, const bins::Fleet& fleet) {
    choice.runs(choice.find(Role::leads, "repacking"));
    const Method* const making_room = choice.find(Role::makes_room);
    return bins::make_bin_racer(fleet, choice.filler(choice.needed(Role::fills_one_bin)),
                                making_room != nullptr ? choice.squeezer(*making_room) : nullptr,
                                share_for_making_room(choice),
                                {making_room != nullptr && choice.runs(choice.find(Role::takes_turns, "mixes")),
                                 making_room != nullptr && choice.runs(choice.find(Role::takes_turns, "recombining"))});
}

}  // namespace

std::unique_ptr<bins::Racer> racer_for(const Choice& choice, const bins::Fleet& fleet) {
    const Method& leader = choice.needed(Role::leads);
    choice.runs(&leader);
    if (leader.name == "patterns") {
        return patterns::make_diver(fleet, pricing_for(choice));
    }
    const auto for_rest = [choice](const bins::Fleet& rest) {
        return local_search(choice.for_kinds(rest.kinds), rest);
    };
    std::unique_ptr<bins::Racer> local =
        leader.name == "remainders" ? bins::make_remainder_racer(fleet, for_rest) : local_search(choice, fleet);
    if (choice.runs(choice.find(Role::takes_turns, "patterns"))) {
        return std::make_unique<Tandem>(std::move(local), patterns::make_diver(fleet, pricing_for(choice)));
    }
    return local;
}

}  // namespace packlab::choice
