#include "solvers/auto/shifting/loose_bin.hpp"

#include <bit>

#include "solvers/rules/tolerances.hpp"

namespace packlab::shifting {

void LooseBin::reset(const std::vector<Kind>& kinds, const ContainerType& container, std::span<const Placement> boxes,
                     Random& random) {
    kinds_ = &kinds;
    container_ = &container;
    boxes_.assign(boxes.begin(), boxes.end());
    refresh(random);
}

void LooseBin::refresh(Random& random) {
    // With a little to spare, since it only spares the search for a place.
    free_volume_ = static_cast<double>(volume_of(container_->size)) * (1 + sum_error);
    allowance_ = container_->max_weight.value_or(INT64_MAX / 2);
    for (const Placement& box : boxes_) {
        free_volume_ -= (*kinds_)[box.item].volume;
        allowance_ -= (*kinds_)[box.item].weight;
    }
    precedences_.choose(boxes_, container_->size, random);
    leeways_.resize(std::max(leeways_.size(), boxes_.size() + 1));
    measured_ = 0;
    work_ += 0.1 + 0.008 * static_cast<double>(boxes_.size() * boxes_.size());
}

const Leeway& LooseBin::leeway_without(std::optional<std::size_t> lifted) {
    const std::size_t index = lifted.value_or(boxes_.size());
    if ((measured_ >> index) % 2 == 0) {
        leeways_[index].measure(boxes_, container_->size, precedences_, Boxes{1} << index);
        measured_ |= Boxes{1} << index;
        work_ += 0.1 + 0.007 * static_cast<double>(boxes_.size() * boxes_.size());
    }
    return leeways_[index];
}

bool LooseBin::has_capacity_for(const Kind& kind, Boxes leaving) const {
    if (boxes_.size() == most_boxes && leaving == 0) {
        return false;
    }
    double volume = free_volume_;
    Weight allowance = allowance_;
    for (; leaving != 0; leaving &= leaving - 1) {
        const Kind& other = (*kinds_)[boxes_[std::countr_zero(leaving)].item];
        volume += other.volume;
        allowance += other.weight;
    }
    return kind.volume <= volume && kind.weight <= allowance;
}

std::optional<LooseBin::Entry> LooseBin::entry_for(std::uint32_t kind, std::optional<std::size_t> lifted,
                                                   std::uint32_t turn) {
    const Kind& entering = (*kinds_)[kind];
    const Boxes leaving = lifted ? Boxes{1} << *lifted : 0;
    work_ += 0.01;
    if (!has_capacity_for(entering, leaving)) {
        return std::nullopt;
    }
    const Leeway& leeway = leeway_without(lifted);
    for (std::size_t tried = 0; tried < entering.turns.size(); ++tried) {
        const Size& size = entering.turns[entering.turns.size() == 1 ? 0 : (turn + tried) % entering.turns.size()];
        work_ += 0.01 * static_cast<double>(boxes_.size());
        if (const std::optional<Leeway::Opening> opening = leeway.opening_for(size, {}, 1)) {
            return Entry{{kind, opening->position, size}, leaving, lifted};
        }
    }
    return std::nullopt;
}

std::optional<LooseBin::Entry> LooseBin::cheapest_entry_for(std::uint32_t kind, std::span<const double> costs,
                                                            double limit, std::uint32_t turn) {
    const Kind& entering = (*kinds_)[kind];
    std::optional<Entry> best;
    for (std::size_t tried = 0; tried < entering.turns.size(); ++tried) {
        const Size& size = entering.turns[entering.turns.size() == 1 ? 0 : (turn + tried) % entering.turns.size()];
        work_ += 0.05 + 0.025 * static_cast<double>(boxes_.size());
        std::optional<Leeway::Opening> opening = leeway_without(std::nullopt).opening_for(size, costs, limit);
        // Where weight is what stops it, more must leave.
        for (std::size_t box = 0; opening && box < boxes_.size() && !has_capacity_for(entering, opening->in_the_way);
             ++box) {
            const std::size_t next = (turn + box) % boxes_.size();
            opening->cost += (opening->in_the_way >> next) % 2 == 0 ? costs[next] : 0;
            opening->in_the_way |= Boxes{1} << next;
        }
        if (opening && opening->cost < limit && has_capacity_for(entering, opening->in_the_way)) {
            best = Entry{{kind, opening->position, size}, opening->in_the_way, std::nullopt, limit = opening->cost};
        }
    }
    return best;
}

void LooseBin::enter(const Entry& entry, Random& random) {
    leeway_without(entry.lifted).make_way(boxes_, entry.placement);
    std::size_t index = 0;
    std::erase_if(boxes_, [&](const Placement& /*box*/) { return (entry.leaving >> index++) % 2 == 1; });
    boxes_.push_back(entry.placement);
    refresh(random);
}

}  // namespace packlab::shifting
