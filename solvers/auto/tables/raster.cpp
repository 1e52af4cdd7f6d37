#include "solvers/auto/tables/raster.hpp"

#include <algorithm>
#include <set>

namespace packlab::tables {

Raster::Raster(const std::vector<Length>& sides, Length room, std::size_t most) {
    std::set<Length> sums{0};
    for (auto sum = sums.begin(); sum != sums.end() && sums.size() <= most; ++sum) {
        for (const Length side : sides) {
            if (*sum + side <= room) {
                sums.insert(*sum + side);
            }
        }
    }
    if (sums.size() <= most) {
        points_.assign(sums.begin(), sums.end());
        tabulate();
    }
}

Raster Raster::reduced() const {
    Raster fewer;
    for (int index = size(); index-- > 0;) {
        if (const Length rest = points_[between(index, size() - 1)];
            fewer.points_.empty() || rest > fewer.points_.back()) {
            fewer.points_.push_back(rest);
        }
    }
    fewer.tabulate();
    return fewer;
}

int Raster::index_of(Length length) const {
    return static_cast<int>(std::ranges::upper_bound(points_, length) - points_.begin()) - 1;
}

void Raster::tabulate() {
    between_.resize(points_.size() * points_.size());
    for (int high = 0; high < size(); ++high) {
        for (int low = 0, rest = high; low <= high; ++low) {
            while (points_[rest] > points_[high] - points_[low]) {
                --rest;
            }
            between_[high * points_.size() + low] = static_cast<std::int16_t>(rest);
        }
    }
}

}  // namespace packlab::tables
