#include "solvers/auto/shifting/entry_bounds.hpp"

#include <algorithm>
#include <cmath>

namespace packlab::shifting {

void EntryBounds::reset(std::size_t bins) {
    bins_ = bins;
    rows_ = 0;
    numbers_.clear();
    free_volumes_.resize(bins);
}

void EntryBounds::update(std::size_t index, LooseBin& bin, std::span<const double> costs) {
    rows_ = std::max(rows_, costs.size());
    numbers_.resize(rows_ * columns * bins_);
    free_volumes_[index] = static_cast<float>(bin.free_volume());
    const Leeway& leeway = bin.leeway();
    for (std::size_t row = 0; row < costs.size(); ++row) {
        const Size clearance = leeway.clearance_of(row);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            numbers_of(row, axis)[index] = static_cast<float>(clearance[axis]);
        }
    }
    for (std::size_t row = 0; row < rows_; ++row) {
        numbers_of(row, 3)[index] = row < costs.size() ? static_cast<float>(costs[row]) : 0;
    }
}

void EntryBounds::bound(const Kind& kind, double least_price, std::size_t first, std::span<float> bounds) {
    const std::size_t count = bounds.size();
    std::ranges::fill(bounds, INFINITY);
    for (const Size& turn : kind.turns) {
        sums_.assign(count, 0);
        float* const sums = sums_.data();
        const auto x = static_cast<float>(turn[0]);
        const auto y = static_cast<float>(turn[1]);
        const auto z = static_cast<float>(turn[2]);
        for (std::size_t row = 0; row < rows_; ++row) {
            const float* const xs = numbers_of(row, 0) + first;
            const float* const ys = xs + bins_;
            const float* const zs = ys + bins_;
            const float* const costs = zs + bins_;
#pragma omp simd
            for (std::size_t bin = 0; bin < count; ++bin) {
                const float cost = costs[bin];
                sums[bin] += (int{xs[bin] < x} & int{ys[bin] < y} & int{zs[bin] < z}) != 0 ? cost : 0;
            }
        }
        std::ranges::transform(bounds, sums_, bounds.begin(), [](float a, float b) { return a < b ? a : b; });
    }
    const auto volume = static_cast<float>(kind.volume);
    const auto price = static_cast<float>(least_price);
    for (std::size_t bin = 0; bin < count; ++bin) {
        // A little less, since floats round.
        bounds[bin] = 0.9999F * std::max(bounds[bin], (0.9999F * volume - free_volumes_[first + bin]) * price);
    }
}

}  // namespace packlab::shifting
