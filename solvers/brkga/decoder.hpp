#pragma once

#include "solvers/spaces/first_fit.hpp"

namespace packlab::brkga {

/// A random key: a number in [0, 1), in units of 2^-16.
using Key = std::uint16_t;
inline constexpr unsigned key_bits = 16;

/// Less is better.
struct Fitness {
    double volume_left_out = 1e300;
    std::uint32_t bins = 0;
    double least_load = 0;  ///< Apart from the bins, so that a full bin does not count as one more empty one.

    auto operator<=>(const Fitness&) const = default;
};

/// A key for each box's place in the order; then, if any box can turn, one for each box's orientation.
std::size_t key_count(const Boxes& boxes);

/// Packs the boxes by rising key, each into the first bin that has room, by the rule DFTRC-2.
class Decoder final : private spaces::PlacementRule {
public:
    Decoder(const Boxes& boxes, const spaces::Bins& bins, bool is_tuned, bool turns_by_position = false);

    Fitness decode(std::span<const Key> keys);

    /// Of the last decoding.
    [[nodiscard]] const std::vector<spaces::Stowed>& load() const { return load_; }

private:
    void sort_boxes();
    [[nodiscard]] spaces::Space place(BoxIndex box, std::span<const spaces::Space> fitting) const override;

    const Boxes& boxes_;
    Size bin_size_;
    std::unique_ptr<spaces::FirstFit> first_fit_;
    std::vector<double> volumes_;
    std::span<const Key> keys_;
    Order order_;
    Order half_sorted_;
    std::vector<spaces::Stowed> load_;
    std::vector<double> bin_loads_;
    Order positions_;  ///< Of each box in the order; empty if orientation keys go by box.
};

}  // namespace packlab::brkga
