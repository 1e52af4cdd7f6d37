#include "solvers/auto/blocks/filler.hpp"

#include "solvers/auto/blocks/campaign.hpp"

namespace packlab::blocks {
namespace {

class BlockFiller final : public Filler {
public:
    BlockFiller(const Instance& instance, const std::vector<Kind>& kinds) : instance_(instance), kinds_(kinds) {}

    std::vector<Placement> fill(const ContainerType& container, std::span<const Demand> demands, int level,
                                Random& random, const Effort& effort) override {
        const Cargo cargo(instance_, kinds_, demands, container);
        if (cargo.count == 0) {
            return {};
        }
        Effort inner = effort.within();
        Stowage best;
        const double wildness = level == 0 ? 0 : 3 * random.unit() * random.unit();
        Campaign(cargo, std::nullopt, random.next(), 1, inner)
            .run({level, cargo.room, 0, cargo.is_exact && !cargo.has_values ? volume_in(cargo.room) : INFINITY,
                  wildness},
                 [&](Stowage better) { best = std::move(better); });
        if (best.table) {
            const auto blocks = static_cast<double>(best.table->set().blocks.size());
            work += 60 + blocks * (level < 3 ? 0.5 : 2) +
                    static_cast<double>(inner.evaluations() * best.found.moves.size()) * 0.6;
        }
        return best.placements();
    }

private:
    const Instance& instance_;
    const std::vector<Kind>& kinds_;
};

}  // namespace

std::unique_ptr<Filler> make_filler(const Instance& instance, const std::vector<Kind>& kinds) {
    return std::make_unique<BlockFiller>(instance, kinds);
}

}  // namespace packlab::blocks
