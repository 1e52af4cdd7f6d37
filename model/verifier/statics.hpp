#pragma once

// How the weight of a bin's boxes reaches the floor and the axles. The boxes must not overlap.

#include "model/verifier/packed_bin.hpp"

namespace packlab::verifier {

/// Where a box rests on another, or on an obstacle.
struct Contact {
    static constexpr std::size_t obstacle = SIZE_MAX;

    [[nodiscard]] bool is_on_box() const { return below != obstacle; }

    std::size_t below = 0;
    Extent area;  ///< Only x and y count.

    [[nodiscard]] Volume size() const { return Volume{area.high[0] - area.low[0]} * (area.high[1] - area.low[1]); }
};

std::vector<Contact> contacts_under(const Extent& box, const std::vector<Extent>& boxes, const BoxTree& tree);

/// With those on obstacles.
std::vector<Contact> contacts_under(const PackedBin& bin, std::size_t box);

Volume area_of(const std::vector<Contact>& contacts);

/// The weight on each box; nothing where no box rests on it. A box passes its own weight and its load to those that it
/// stands on, in proportion to the areas of contact.
std::vector<std::optional<long double>> loads_on(const PackedBin& bin);

/// Whether the box's centre is outside the outline of what it rests on, or on its very edge.
bool would_tip(const PackedBin& bin, std::size_t box);

/// The cargo's weight, and twice its moment about the origin along x and y, which is a whole number.
struct Moments {
    explicit Moments(const PackedBin& bin);

    /// Needs some weight.
    [[nodiscard]] double centre(std::size_t axis) const { return ratio_of(doubled[axis], 2 * weight); }

    /// By the lever rule: the front axle's share of the weight and the rear one's, times twice their distance.
    [[nodiscard]] std::array<Volume, 2> on_axles(const std::array<Axle, 2>& axles) const;

    Volume weight = 0;
    std::array<Volume, 2> doubled{};
};

}  // namespace packlab::verifier
