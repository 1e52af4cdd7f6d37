#include <algorithm>

#include "solvers/auto/cuts/coarsening.hpp"
#include "solvers/auto/cuts/cuts.hpp"

namespace packlab::cuts {
namespace {

class Patchwork final : public Squeezer {
public:
    explicit Patchwork(const std::vector<Kind>& kinds) : kinds_(kinds), annealing_(make_squeezer(patch_kinds_)) {}

    bool start(std::span<const ContainerType> containers, const std::vector<Bin>& bins,
               std::vector<std::uint32_t> pool) override {
        if (bins.size() != 1) {
            return false;
        }
        containers_ = containers;
        sheet_ = bins.front();
        pool_ = std::move(pool);
        is_coarse_ = false;
        return true;
    }

    bool squeeze(double work, double to_beat, Random& random) override {
        if (debt_ >= work) {
            debt_ -= work;
            return false;
        }
        if (is_coarse_ && work_left_ <= 0) {
            refine();
        }
        if (!is_coarse_) {
            coarsen(random);
        }
        work_left_ -= work;
        return annealing_->squeeze(work, to_beat, random);
    }

    [[nodiscard]] std::vector<Bin> bins() const override {
        if (!is_coarse_) {
            return {sheet_};
        }
        Bin sheet{sheet_.container};
        const std::vector<Bin> coarse = annealing_->bins();
        for (const auto& [patch, corner, size] : coarse.front().placements) {
            for (const Placement& piece : patches_[patch].pieces) {
                const bool is_alone = patches_[patch].pieces.size() == 1;
                sheet.placements.push_back({piece.item,
                                            {corner[0] + piece.position[0], corner[1] + piece.position[1], 0},
                                            is_alone ? size : piece.size});
            }
        }
        return {sheet};
    }

private:
    void refine() {
        sheet_ = bins().front();
        pool_.clear();
        for (const Demand& left_over : demands_beyond(patch_kinds_, annealing_->bins())) {
            for (const Placement& piece : patches_[left_over.kind].pieces) {
                pool_.push_back(static_cast<std::uint32_t>(piece.item));
            }
        }
        is_coarse_ = false;
    }

    [[nodiscard]] Kind kind_of(const Patch& patch) const {
        Kind kind{.turns = {patch.size}, .count = 1, .volume = static_cast<double>(volume_of(patch.size))};
        for (const Placement& piece : patch.pieces) {
            kind.weight += kinds_[piece.item].weight;
        }
        if (patch.pieces.size() == 1) {
            kind.turns = kinds_[patch.pieces.front().item].turns;
        }
        return kind;
    }

    void coarsen(Random& random) {
        const auto pieces = static_cast<double>(sheet_.placements.size());
        patches_ = coarsened(sheet_.placements, static_cast<std::size_t>(200 * (0.5 + random.unit())), random);
        Bin coarse{sheet_.container};
        for (const Patch& patch : patches_) {
            coarse.placements.push_back({coarse.placements.size(), patch.corner, patch.size});
        }
        std::vector<std::uint32_t> pool;
        for (const std::uint32_t kind : pool_) {
            pool.push_back(static_cast<std::uint32_t>(patches_.size()));
            patches_.push_back({{}, kinds_[kind].turns.front(), {{kind, {}, kinds_[kind].turns.front()}}});
        }
        patch_kinds_.clear();
        std::ranges::transform(patches_, std::back_inserter(patch_kinds_),
                               [&](const Patch& patch) { return kind_of(patch); });
        annealing_->start(containers_, {coarse}, std::move(pool));
        debt_ += 300 + 1.5 * pieces;
        work_left_ = 5 * (300 + 1.5 * pieces);
        is_coarse_ = true;
    }

    const std::vector<Kind>& kinds_;
    std::span<const ContainerType> containers_;
    Bin sheet_;
    std::vector<std::uint32_t> pool_;
    bool is_coarse_ = false;  ///< Then the annealing has the layout and the pool, as patches.
    std::vector<Patch> patches_;
    std::vector<Kind> patch_kinds_;
    std::unique_ptr<Squeezer> annealing_;
    double work_left_ = 0;  ///< With these patches.
    double debt_ = 0;       ///< The work of making them, which the next calls pay for.
};

}  // namespace

std::unique_ptr<Squeezer> make_patch_squeezer(const std::vector<Kind>& kinds) {
    return std::make_unique<Patchwork>(kinds);
}

}  // namespace packlab::cuts
