#include "solvers/best_match/decoder.hpp"

#include "solvers/spaces/first_fit.hpp"

namespace packlab::best_match {

Fleet::Fleet(const Instance& given) : instance(given), boxes(given), costs(container_costs(given)) {
    for (std::uint32_t type = 0; type < given.containers.size(); ++type) {
        containers.insert(containers.end(),
                          std::min<std::size_t>(given.containers[type].quantity.value_or(max_items), boxes.size()),
                          type);
    }
}

Decoder::Decoder(const Fleet& fleet, const Parameters& parameters)
    : fleet_(fleet), box_window_(parameters.whole("kb")) {
    Length longest = 0;
    for (const ContainerType& container : fleet.instance.containers) {
        longest = std::max(longest, std::ranges::max(container.size));
    }
    const std::size_t window = parameters.whole("ke");
    bins_ = spaces::is_tuned(parameters) ? tuned_open_bins(fleet.boxes, window, longest)
                                         : plain_open_bins(fleet.boxes, window);
}

Fitness Decoder::decode(const Chromosome& chromosome) {
    return decode(chromosome, nullptr).value_or(Fitness{});
}

std::optional<Fitness> Decoder::decode(const Chromosome& chromosome, const Effort* deadline) {
    const Order& order = chromosome.boxes;
    spaces::find_smallest_from_each_step(fleet_.boxes, order, smallest_);
    bins_->clear();
    opened_.clear();
    load_.clear();
    candidates_.clear();
    for (std::size_t next = 0; load_.size() < order.size();) {
        if (deadline != nullptr && deadline->is_out_of_time()) {
            return std::nullopt;
        }
        while (candidates_.size() < box_window_ && next < order.size()) {
            candidates_.push_back({order[next++]});
        }
        std::optional<Match> match = bins_->find(candidates_, 0);
        while (!match && opened_.size() < chromosome.bins.size()) {
            opened_.push_back(fleet_.containers[chromosome.bins[opened_.size()]]);
            bins_->open(fleet_.instance.containers[opened_.back()]);
            match = bins_->find(candidates_, static_cast<std::uint32_t>(opened_.size() - 1));
        }
        // With every bin open and no match, the paper gives up. We leave the first candidate out and go on.
        const auto taken = candidates_.begin() + static_cast<std::ptrdiff_t>(match ? match->candidate : 0);
        const BoxIndex box = taken->box;
        candidates_.erase(taken);
        load_.push_back(match ? spaces::Stowed{box, match->bin, match->place} : spaces::Stowed{box});
        if (match) {
            spaces::Smallest smallest = smallest_[next];
            for (const Candidate& candidate : candidates_) {
                smallest = smallest.with(fleet_.boxes[candidate.box]);
            }
            bins_->place(*match, fleet_.boxes[box].weight, smallest);
        }
    }
    return fitness();
}

/// Summed by type, so that the same bins cost the very same in any order.
Fitness Decoder::fitness() {
    is_used_.assign(opened_.size(), false);
    used_of_type_.assign(fleet_.costs.size(), 0);
    Volume left_out = 0;
    for (const spaces::Stowed& stowed : load_) {
        if (stowed.bin == spaces::Stowed::nowhere) {
            left_out += fleet_.boxes[stowed.box].volume;
        } else if (!is_used_[stowed.bin]) {
            is_used_[stowed.bin] = true;
            ++used_of_type_[opened_[stowed.bin]];
        }
    }
    Fitness fitness{static_cast<double>(left_out)};
    for (std::size_t type = 0; type < fleet_.costs.size(); ++type) {
        fitness.cost += static_cast<double>(used_of_type_[type]) * fleet_.costs[type];
    }
    return fitness;
}

Packing Decoder::packing() const {
    return spaces::packing_from(load_, fleet_.boxes, fleet_.instance, opened_);
}

}  // namespace packlab::best_match
