#include "solvers/auto/bins/sheet_limits.hpp"

#include <algorithm>
#include <utility>

#include "model/constraint.hpp"
#include "solvers/rules/stages.hpp"

namespace packlab::bins {
namespace {

/// Cuts along an edge of a defect, again and again, until each part is clean or all defect.
std::vector<Region> clean_panels(const ContainerType& sheet, Random& random) {
    std::vector<Region> panels;
    for (std::vector<Region> waiting{{{}, sheet.size}}; !waiting.empty();) {
        const Region board = waiting.back();
        waiting.pop_back();
        std::vector<std::pair<std::size_t, Length>> cuts;
        bool is_clean = true;
        for (const Region& defect : sheet.obstacles) {
            is_clean = is_clean && !board.meets(defect);
            for (std::size_t axis = 0; axis < 2 && board.meets(defect); ++axis) {
                for (const Length at : {defect.position[axis], defect.end(axis)}) {
                    cuts.insert(cuts.end(), at > board.position[axis] && at < board.end(axis) ? 1 : 0, {axis, at});
                }
            }
        }
        if (is_clean) {
            panels.push_back(board);
        } else if (!cuts.empty()) {
            const auto [axis, at] = cuts[random.below(static_cast<std::uint32_t>(cuts.size()))];
            waiting.emplace_back(board).size[axis] = at - board.position[axis];
            waiting.emplace_back(board).position[axis] = at;
            waiting.back().size[axis] = board.end(axis) - at;
        }
    }
    // The small ones first, while there are small pieces for them.
    std::ranges::stable_sort(panels, {}, [](const Region& panel) { return volume_of(panel.size); });
    return panels;
}

class PanelFiller final : public Filler {
public:
    PanelFiller(std::unique_ptr<Filler> clean, const Instance& instance, const std::vector<Kind>& kinds)
        : clean_(std::move(clean)), instance_(instance), kinds_(kinds) {}

    std::vector<Placement> fill(const ContainerType& container, std::span<const Demand> demands, int level,
                                Random& random, const Effort& effort) override {
        constexpr int partitions = 6;
        std::vector<Demand> allowed(demands.begin(), demands.end());
        for (auto& [kind, count] : allowed) {
            count = std::min<std::int64_t>(count, kinds_[kind].max_per_container);
        }
        std::vector<Bin> best(1);
        for (int left = container.obstacles.empty() ? 1 : partitions; left > 0; --left) {
            std::vector<Bin> next{{0, fill_panels(container, allowed, level, random, effort)}};
            std::vector<Placement>& pieces = next.front().placements;
            if (std::ssize(pieces) > container.most_items.value_or(max_items)) {
                std::ranges::stable_sort(pieces, std::greater{},
                                         [&](const Placement& piece) { return kinds_[piece.item].worth(); });
                pieces.resize(container.most_items.value_or(0));
            }
            if (best.front().placements.empty() || worth_of(kinds_, next) > worth_of(kinds_, best)) {
                best = std::move(next);
            }
        }
        work += std::exchange(clean_->work, 0);
        return std::move(best.front().placements);
    }

private:
    std::vector<Placement> fill_panels(const ContainerType& sheet, std::vector<Demand> demands, int level,
                                       Random& random, const Effort& effort) {
        std::vector<Region> panels = clean_panels(sheet, random);
        if (random.below(2) == 0) {
            std::ranges::reverse(panels);
        }
        Bin all;
        std::optional<Weight> allowance = sheet.max_weight;
        for (auto panel = panels.begin(); panel != panels.end() && !demands.empty(); ++panel) {
            const std::size_t before = all.placements.size();
            for (Placement piece :
                 clean_->fill({.size = panel->size, .max_weight = allowance}, demands, level, random, effort)) {
                piece.position = {piece.position[0] + panel->position[0], piece.position[1] + panel->position[1], 0};
                all.placements.push_back(piece);
            }
            // The cuts between the panels are stages too.
            if (before > 0 && instance_.stages > 0 &&
                !rules::keeps_stages(all, instance_.stages, instance_.first_cut)) {
                all.placements.resize(before);
            }
            for (const Placement& piece : std::span(all.placements).subspan(before)) {
                --std::ranges::find(demands, piece.item, &Demand::kind)->count;
                allowance = allowance ? std::optional(*allowance - kinds_[piece.item].weight) : allowance;
            }
            std::erase_if(demands, [](const Demand& demand) { return demand.count == 0; });
        }
        return std::move(all.placements);
    }

    std::unique_ptr<Filler> clean_;
    const Instance& instance_;
    const std::vector<Kind>& kinds_;
};

class CleanSqueezer final : public Squeezer {
public:
    explicit CleanSqueezer(std::unique_ptr<Squeezer> clean) : clean_(std::move(clean)) {}

    bool start(std::span<const ContainerType> containers, const std::vector<Bin>& bins,
               std::vector<std::uint32_t> pool) override {
        std::vector<Bin> others;
        damaged_.clear();
        for (const Bin& bin : bins) {
            (containers[bin.container].obstacles.empty() ? others : damaged_).push_back(bin);
        }
        return clean_->start(containers, others, std::move(pool));
    }

    bool squeeze(double work, double to_beat, Random& random) override {
        return clean_->squeeze(work, to_beat, random);
    }

    [[nodiscard]] std::vector<Bin> bins() const override {
        std::vector<Bin> all = clean_->bins();
        all.insert(all.end(), damaged_.begin(), damaged_.end());
        return all;
    }

private:
    std::unique_ptr<Squeezer> clean_;
    std::vector<Bin> damaged_;
};

}  // namespace

std::unique_ptr<Filler> within_sheet_limits(std::unique_ptr<Filler> clean, const Instance& instance,
                                            const std::vector<Kind>& kinds) {
    const bool is_needed = constraints_of(instance).has_any_of(
        {Constraint::obstacles, Constraint::most_items, Constraint::max_per_container});
    return is_needed ? std::make_unique<PanelFiller>(std::move(clean), instance, kinds) : std::move(clean);
}

std::unique_ptr<Squeezer> on_clean_sheets(std::unique_ptr<Squeezer> clean, const Instance& instance) {
    return applies(Constraint::obstacles, instance) ? std::make_unique<CleanSqueezer>(std::move(clean))
                                                    : std::move(clean);
}

}  // namespace packlab::bins
