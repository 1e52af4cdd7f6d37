#pragma once

#include "solvers/common/kinds.hpp"

namespace packlab {

/// A load's weight and its reach in the plane of x and y.
struct Mass {
    /// `doubled_centre` is twice that of the boxes' weight.
    void add(Weight of_boxes, const std::array<Length, 2>& doubled_centre, const Position& from, const Position& to);
    void add(const Kind& kind, const Placement& box);

    Volume weight = 0;
    std::array<Volume, 2> doubled_moments{};
    std::array<Length, 2> low{open_side, open_side};
    std::array<Length, 2> high{};
    std::int32_t stop = 0;
    bool has_several_stops = false;
};

/// Meets `balance` and `axles` by moving a whole load along x and y, or turning it end for end, which keeps every
/// other constraint. So a search may build its load in a corner, and need only ask whether some such move will do.
/// Among obstacles a load stays where it is, unless it stands clear of them; then it may move to any bay.
class Balancing {
public:
    Balancing() = default;
    Balancing(const Instance& instance, const ContainerType& container);

    [[nodiscard]] bool is_needed() const { return balance_ || axles_; }

    /// How far the centre of gravity must stay from where it may be, as a share of the side; 0 if a move will do.
    [[nodiscard]] double misfit_of(const Mass& mass) const;

    /// Where the centre of gravity is safest; nothing if it is free along that axis, or if the side is open.
    [[nodiscard]] std::optional<double> aim_along(std::size_t axis) const;

    /// To the middle, as far as that is allowed. A load that nearly fills the floor and is in order stays at the wall.
    /// The placements name kinds, and stay where they are if no move will do.
    void move_into_place(const std::vector<Kind>& kinds, std::vector<Placement>& placements) const;

    /// By the allowed shifts that are nearest to those. `mass` is that of the placements, and has no misfit.
    void move_near(const Mass& mass, const std::array<Length, 2>& wanted, std::vector<Placement>& placements) const;

    /// Takes boxes off the end until a move will do.
    void trim(const std::vector<Kind>& kinds, std::vector<Placement>& placements) const;

private:
    /// The shifts from `least` to `most` will do.
    struct Shifts {
        Volume least = 0;
        Volume most = 0;
        bool is_mirrored = false;
    };

    using Move = std::array<Shifts, 2>;

    /// Within the bay; without one, the load may not move.
    [[nodiscard]] Shifts shifts_along(std::size_t axis, const Mass& mass, bool is_mirrored, const Region* bay) const;
    [[nodiscard]] Shifts best_shifts_along(std::size_t axis, const Mass& mass, const Region* bay) const;
    [[nodiscard]] Move move_within(const Region* bay, const Mass& mass) const;
    [[nodiscard]] Move best_move(const Mass& mass) const;
    [[nodiscard]] double misfit_after(const Move& move, const Mass& mass) const;

    Size room_{};
    std::size_t axes_ = 2;
    std::optional<Decimal> balance_;
    std::optional<std::array<Axle, 2>> axles_;
    bool has_obstacles_ = false;
    std::vector<Region> bays_;  ///< Only among obstacles.
};

}  // namespace packlab
