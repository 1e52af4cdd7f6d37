#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/auto/placing/placing.hpp"
#include "solvers/auto/placing/small_load.hpp"
#include "solvers/common/settle.hpp"

namespace packlab::placing {
namespace {

class PlaceAnnealing final : public Squeezer {
public:
    PlaceAnnealing(const Instance& instance, const std::vector<Kind>& kinds) : instance_(instance), kinds_(kinds) {}

    bool start(std::span<const ContainerType> containers, const std::vector<Bin>& bins,
               std::vector<std::uint32_t> pool) override {
        loads_.clear();
        containers_.clear();
        pool_ = std::move(pool);
        if (std::ranges::any_of(bins, [](const Bin& bin) { return bin.placements.size() > most_boxes; })) {
            return false;
        }
        for (Bin bin : bins) {
            SmallLoad& load =
                loads_.emplace_back(instance_, kinds_, containers[containers_.emplace_back(bin.container)]);
            // Another method may have left boxes in the air, where no constraint minds that.
            settle(bin.placements);
            for (const Placement& box : bin.placements) {
                load.add(box);
            }
        }
        costs_.clear();
        typical_cost_ = 0;
        for (const Kind& kind : kinds_) {
            typical_cost_ += costs_.emplace_back(kind.volume) / static_cast<double>(kinds_.size());
        }
        return !bins.empty();
    }

    bool squeeze(double work, double to_beat, Random& random) override {
        const auto is_done = [&] {
            double volume = 0;
            for (const std::uint32_t kind : pool_) {
                volume += kinds_[kind].volume;
            }
            return pool_.empty() || volume < to_beat;
        };
        while (work > 0 && !loads_.empty() && !is_done()) {
            work -= 1 + step(random);
        }
        return !loads_.empty() && is_done();
    }

    [[nodiscard]] std::vector<Bin> bins() const override {
        std::vector<Bin> all;
        all.reserve(loads_.size());
        for (const SmallLoad& load : loads_) {
            all.push_back({containers_[all.size()], load.boxes()});
        }
        return all;
    }

private:
    [[nodiscard]] std::uint64_t boxes_to_remove(const std::vector<Placement>& boxes, Random& random) const {
        if (boxes.empty()) {
            return 0;
        }
        const std::size_t pivot = random.below(static_cast<std::uint32_t>(boxes.size()));
        const Placement& seed = boxes[pivot];
        const std::uint32_t way = random.below(4);
        std::uint64_t chosen = 0;
        for (std::size_t index = 0; index < boxes.size(); ++index) {
            const Placement& box = boxes[index];
            const std::array is_chosen{index >= pivot, box.position[0] + box.size[0] > seed.position[0],
                                       kinds_[box.item].stop < kinds_[seed.item].stop || random.below(4) == 0,
                                       random.below(6) == 0};
            chosen |= static_cast<std::uint64_t>(index == pivot || is_chosen[way]) << index;
        }
        return chosen;
    }

    /// Returns its work.
    double step(Random& random) {
        constexpr std::size_t most_offered = 12;
        constexpr double heat = 0.15;
        constexpr double growth = 0.01;
        constexpr double decay = 0.02;
        constexpr double disorder = 2;
        constexpr double most_centring = 100;
        SmallLoad& current = loads_[random.below(static_cast<std::uint32_t>(loads_.size()))];
        SmallLoad load = current;
        random.shuffle(pool_);
        const auto offered = static_cast<std::ptrdiff_t>(std::min(pool_.size(), most_offered));
        std::vector<std::uint32_t> loose(pool_.end() - offered, pool_.end());
        double allowed = -heat * typical_cost_ * std::log(1 - random.unit());
        for (const std::uint32_t kind : loose) {
            allowed += costs_[kind] += growth * typical_cost_;
        }
        const std::uint32_t any = random.below(static_cast<std::uint32_t>(kinds_.size()));
        costs_[any] -= decay * (costs_[any] - kinds_[any].volume);
        load.remove(boxes_to_remove(load.boxes(), random), loose);
        const double noise = disorder * random.unit();
        std::vector<std::tuple<std::int32_t, double, std::uint32_t>> order;
        order.reserve(loose.size());
        for (const std::uint32_t kind : loose) {
            order.emplace_back(kinds_[kind].stop, costs_[kind] * std::exp(noise * random.unit()), kind);
        }
        std::ranges::sort(order, std::greater{});
        Preference preference(random);
        if (load.needs_balance() && random.below(2) == 0) {
            preference.centring = most_centring * std::pow(random.unit(), 2);
        }
        std::vector<std::uint32_t> left_over;
        for (const auto& [stop, priority, kind] : order) {
            if (!load.insert(kind, preference, random) && (allowed -= costs_[left_over.emplace_back(kind)]) < 0) {
                return load.work;
            }
        }
        const double work = std::exchange(load.work, 0);
        if (load.can_be_balanced()) {
            current = std::move(load);
            pool_.erase(pool_.end() - offered, pool_.end());
            pool_.insert(pool_.end(), left_over.begin(), left_over.end());
        }
        return work;
    }

    const Instance& instance_;
    const std::vector<Kind>& kinds_;
    std::vector<SmallLoad> loads_;
    std::vector<std::size_t> containers_;
    std::vector<std::uint32_t> pool_;
    std::vector<double> costs_;  ///< Of leaving out a box of each kind.
    double typical_cost_ = 0;
};

}  // namespace

std::unique_ptr<Squeezer> make_squeezer(const Instance& instance, const std::vector<Kind>& kinds) {
    return std::make_unique<PlaceAnnealing>(instance, kinds);
}

}  // namespace packlab::placing
