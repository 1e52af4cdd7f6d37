#include <algorithm>

#include "solvers/auto/shifting/loose_bin.hpp"
#include "solvers/auto/shifting/shifting.hpp"

namespace packlab::shifting {
namespace {

class ShiftingFiller final : public Filler {
public:
    explicit ShiftingFiller(const std::vector<Kind>& kinds) : kinds_(kinds) {}

    std::vector<Placement> fill(const ContainerType& container, std::span<const Demand> demands, int level,
                                Random& random, const Effort& /*effort*/) override {
        const double noise = level == 0 ? 0 : 1.5 * random.unit();
        order_.clear();
        for (const Demand& demand : demands) {
            order_.push_back({kinds_[demand.kind].volume * (level == 0 ? 1 : 1 + noise * random.unit()), demand});
        }
        std::ranges::stable_sort(order_, std::greater{}, &Ranked::priority);
        bin_.reset(kinds_, container, {}, random);
        for (const auto& [priority, demand] : order_) {
            for (std::int64_t left = demand.count; left > 0; --left) {
                const std::optional<LooseBin::Entry> entry = bin_.entry_for(demand.kind, std::nullopt, random.below(6));
                if (!entry) {
                    break;
                }
                bin_.enter(*entry, random);
            }
        }
        work += bin_.take_work() + 0.5 + 0.04 * static_cast<double>(demands.size());
        return bin_.boxes();
    }

private:
    struct Ranked {
        double priority;
        Demand demand;
    };

    const std::vector<Kind>& kinds_;
    std::vector<Ranked> order_;
    LooseBin bin_;
};

}  // namespace

std::unique_ptr<Filler> make_filler(const std::vector<Kind>& kinds) {
    return std::make_unique<ShiftingFiller>(kinds);
}

}  // namespace packlab::shifting
