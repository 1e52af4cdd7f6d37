#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/auto/cuts/cuts.hpp"
#include "solvers/auto/cuts/inserter.hpp"

namespace packlab::cuts {
namespace {

class CuttingFiller final : public Filler {
public:
    CuttingFiller(const std::vector<Kind>& kinds, int stages, std::optional<std::size_t> first_cut)
        : kinds_(kinds), forest_(stages, first_cut), inserter_(forest_, kinds) {}

    std::vector<Placement> fill(const ContainerType& container, std::span<const Demand> demands, int level,
                                Random& random, const Effort& effort) override {
        forest_.clear();
        forest_.add_sheet(container);
        const double noise = level == 0 ? 0 : 0.2 * random.unit();
        const double length_share = level == 0 ? 0.4 : random.unit();
        std::vector<std::pair<double, NodeIndex>> order;
        std::vector<NodeIndex> pieces;
        for (const Demand& demand : demands) {
            const Kind& kind = kinds_[demand.kind];
            const auto longest = static_cast<double>(std::max(kind.turns[0][0], kind.turns[0][1]));
            const double priority = std::pow(kind.volume, 1 - length_share) * std::pow(longest, 2 * length_share) *
                                    (1 + noise * random.unit());
            const Size& turn = kind.turns[random.below(static_cast<std::uint32_t>(kind.turns.size()))];
            const double most = static_cast<double>(volume_of(container.size)) / kind.volume;
            for (std::int64_t copy = 1; copy <= demand.count && static_cast<double>(copy) <= most; ++copy) {
                order.emplace_back(-priority, pieces.emplace_back(forest_.add_piece(demand.kind, kind, turn)));
            }
        }
        std::ranges::sort(order);
        inserter_.begin(std::array<NodeIndex, 1>{0}, pieces);
        std::int32_t refused = -1;
        for (std::size_t next = 0; next < order.size() && (next % 64 != 63 || !effort.is_out_of_time()); ++next) {
            const NodeIndex piece = order[next].second;
            if (forest_[piece].kind != refused && !inserter_.insert(piece, 0.01, 0, random)) {
                refused = forest_[piece].kind;
            }
            forest_.commit();
        }
        work += std::exchange(inserter_.work, 0) + 0.1 * static_cast<double>(order.size());
        return forest_.placements_on(0);
    }

private:
    const std::vector<Kind>& kinds_;
    Forest forest_;
    Inserter inserter_;
};

}  // namespace

std::unique_ptr<Filler> make_filler(const std::vector<Kind>& kinds, int stages, std::optional<std::size_t> first_cut) {
    return std::make_unique<CuttingFiller>(kinds, stages, first_cut);
}

}  // namespace packlab::cuts
