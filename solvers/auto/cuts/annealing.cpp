#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/auto/cuts/cuts.hpp"
#include "solvers/auto/cuts/inserter.hpp"

namespace packlab::cuts {
namespace {

/// As a share of a piece's area.
constexpr double cost_growth = 1e-3;

constexpr std::size_t most_offered = 24;

class CutAnnealing final : public Squeezer {
public:
    CutAnnealing(const std::vector<Kind>& kinds, int stages, std::optional<std::size_t> first_cut)
        : kinds_(kinds), forest_(stages, first_cut), inserter_(forest_, kinds) {}

    bool start(std::span<const ContainerType> containers, const std::vector<Bin>& bins,
               std::vector<std::uint32_t> pool) override {
        forest_.clear();
        containers_.clear();
        for (const Bin& bin : bins) {
            forest_.add_sheet(containers[containers_.emplace_back(bin.container)]);
        }
        for (NodeIndex sheet = 0; sheet < forest_.sheets(); ++sheet) {
            forest_.load(sheet, bins[sheet].placements, kinds_, pool);
        }
        pool_.clear();
        pool_worth_ = 0;
        for (const std::uint32_t kind : pool) {
            pool_.push_back(forest_.add_piece(kind, kinds_[kind], kinds_[kind].turns.front()));
            pool_worth_ += kinds_[kind].worth();
        }
        std::vector<double> areas;
        double area = 0;
        double worth = 0;
        for (const Kind& kind : kinds_) {
            area += kind.volume;
            worth += kind.worth();
        }
        area_per_worth_ = worth > 0 ? area / worth : 1;
        costs_.assign(forest_.size(), 0);
        for (NodeIndex node = forest_.sheets(); node < forest_.size(); node += 2) {
            areas.push_back(forest_[node].area);
            costs_[node] = area_per_worth_ * worth_of(node);
        }
        std::ranges::sort(areas);
        typical_area_ = areas.empty() ? 0 : areas[areas.size() * 3 / 10];
        return !bins.empty();
    }

    bool squeeze(double work, double to_beat, Random& random) override {
        for (inserter_.work = 0; inserter_.work < work && !pool_.empty() && pool_worth_ >= to_beat;
             inserter_.work += 1) {
            step(random, to_beat > 0);
        }
        return pool_.empty() || pool_worth_ < to_beat;
    }

    [[nodiscard]] std::vector<Bin> bins() const override {
        std::vector<Bin> all;
        all.reserve(static_cast<std::size_t>(forest_.sheets()));
        for (NodeIndex sheet = 0; sheet < forest_.sheets(); ++sheet) {
            all.push_back({containers_[sheet], forest_.placements_on(sheet)});
        }
        return all;
    }

private:
    [[nodiscard]] double worth_of(NodeIndex piece) const { return kinds_[forest_[piece].kind].worth(); }

    NodeIndex any_node(Random& random) const {
        return forest_.sheets() + static_cast<NodeIndex>(random.below(forest_.size() - forest_.sheets()));
    }

    void offer(NodeIndex loose, double whole_chance, Random& random) {
        if (forest_[loose].kind < 0 && random.unit() >= whole_chance) {
            for (const NodeIndex part : forest_.split(loose)) {
                offer(part, whole_chance, random);
            }
        } else {
            loose_.push_back(loose);
        }
    }

    void ruin(Random& random) {
        const double largest = typical_area_ * 30 * random.unit();
        const double whole_chance = 0.5 * random.unit();
        NodeIndex node = any_node(random);
        for (int left = 1 + static_cast<int>(random.below(6)), tries = 0; left > 0 && tries < 16; ++tries) {
            const NodeIndex sheet = forest_.sheet_of(node);
            if (sheet == none || (forest_[node].kind < 0 && forest_[node].area > largest)) {
                node = any_node(random);
                continue;
            }
            if (std::ranges::count(sheets_, sheet) == 0) {
                sheets_.push_back(sheet);
            }
            const Node& parent = forest_[forest_[node].parent];
            NodeIndex near = parent.parent >= forest_.sheets() ? parent.parent : none;
            forest_.detach(node);
            offer(node, whole_chance, random);
            --left;
            near = random.unit() < 0.4 ? near : none;
            while (near != none && forest_[near].kind < 0) {
                near = forest_[near].children[random.below(2)];
            }
            node = near != none ? near : any_node(random);
        }
    }

    /// False as soon as what is left over costs more than `allowed`.
    bool recreate(double allowed, Random& random) {
        const double noise = 0.6 * random.unit();
        const std::uint32_t measure = random.below(4);
        const auto priority_of = [&](NodeIndex index) {
            const Node& node = forest_[index];
            const double size =
                measure < 2 ? static_cast<double>(node.size[measure]) : (node.kind < 0 ? node.area : costs_[index]);
            return std::pair(size * (1 + noise * random.unit()), index);
        };
        queue_.clear();
        std::ranges::transform(loose_, std::back_inserter(queue_), priority_of);
        std::ranges::sort(queue_);
        inserter_.begin(sheets_, loose_);
        const double tightness = 0.6 * random.unit();
        while (!queue_.empty()) {
            const NodeIndex node = queue_.back().second;
            queue_.pop_back();
            if (inserter_.insert(node, tightness, 0.05, random)) {
                continue;
            }
            if (forest_[node].kind >= 0) {
                left_over_.push_back(node);
                if ((allowed -= costs_[node]) < 0) {
                    return false;
                }
                continue;
            }
            for (const NodeIndex part : forest_.split(node)) {
                const auto ranked = priority_of(part);
                queue_.insert(std::ranges::upper_bound(queue_, ranked), ranked);
            }
        }
        return true;
    }

    void step(Random& random, bool is_knapsack) {
        for (int left = 3; left > 0; --left) {
            forest_.regroup(any_node(random), random.below(2));
        }
        forest_.commit();
        const std::size_t offered = std::min(pool_.size(), most_offered);
        double allowed = -0.2 * typical_area_ * std::log(1 - random.unit());
        for (std::size_t index = pool_.size() - offered; index < pool_.size(); ++index) {
            if (offered < pool_.size()) {
                std::swap(pool_[index], pool_[random.below(static_cast<std::uint32_t>(index + 1))]);
            }
        }
        loose_.assign(pool_.end() - static_cast<std::ptrdiff_t>(offered), pool_.end());
        double area = 0;
        for (const NodeIndex piece : loose_) {
            // One that stays out grows dearer, until others make way for it.
            costs_[piece] += is_knapsack ? 0 : cost_growth * forest_[piece].area;
            allowed += costs_[piece];
            area += worth_of(piece);
        }
        if (const NodeIndex node = any_node(random); forest_[node].kind >= 0) {
            costs_[node] -= 0.01 * (costs_[node] - area_per_worth_ * worth_of(node));
        }
        sheets_.assign(1, static_cast<NodeIndex>(random.below(forest_.sheets())));
        left_over_.clear();
        ruin(random);
        if (!recreate(allowed, random)) {
            forest_.undo();
            return;
        }
        pool_.resize(pool_.size() - offered);
        pool_worth_ -= area;
        for (const NodeIndex piece : left_over_) {
            pool_worth_ += worth_of(pool_.emplace_back(piece));
        }
    }

    const std::vector<Kind>& kinds_;
    Forest forest_;
    Inserter inserter_;
    std::vector<std::size_t> containers_;
    std::vector<NodeIndex> pool_;
    double pool_worth_ = 0;
    std::vector<double> costs_;  ///< Of leaving each piece out.
    double typical_area_ = 0;
    double area_per_worth_ = 1;

    // Of the step in progress.
    std::vector<NodeIndex> sheets_;
    std::vector<NodeIndex> loose_;
    std::vector<std::pair<double, NodeIndex>> queue_;
    std::vector<NodeIndex> left_over_;
};

}  // namespace

std::unique_ptr<Squeezer> make_squeezer(const std::vector<Kind>& kinds, int stages,
                                        std::optional<std::size_t> first_cut) {
    return std::make_unique<CutAnnealing>(kinds, stages, first_cut);
}

}  // namespace packlab::cuts
