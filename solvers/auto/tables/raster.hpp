#pragma once

#include <vector>

#include "model/geometry.hpp"

namespace packlab::tables {

/// The lengths that rows of some sides can have: only there need a cut be tried (Herz, 1972).
class Raster {
public:
    /// Empty if there are more than `most`.
    Raster(const std::vector<Length>& sides, Length room, std::size_t most);

    /// Only what is left of the room after one of them (Scheithauer and Terno, 1996).
    [[nodiscard]] Raster reduced() const;

    [[nodiscard]] int size() const { return static_cast<int>(points_.size()); }
    [[nodiscard]] Length operator[](int index) const { return points_[index]; }

    /// The last point that is not beyond the length.
    [[nodiscard]] int index_of(Length length) const;

    /// The last point within the distance between two.
    [[nodiscard]] int between(int low, int high) const { return between_[high * points_.size() + low]; }

private:
    Raster() = default;
    void tabulate();

    std::vector<Length> points_;
    std::vector<std::int16_t> between_;
};

}  // namespace packlab::tables
