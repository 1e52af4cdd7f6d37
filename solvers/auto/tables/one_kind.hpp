#pragma once

// Layers: the best load of one kind of box. Guillotine cuts on raster points part the container into stacks of equal
// layers. A layer is a recursive partition into five blocks or two L-shapes, after Birgin, Lobato and Morabito (2010).
//
// Invariant: the layers of a stack are alike, so in an upright stack every box stands wholly on another.

#include "solvers/auto/tables/pallet.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::tables {

/// The most boxes of one kind in a container: guillotine cuts part it into stacks of equal layers, each a Pallet.
/// Boxes that must be borne get one upright stack.
class OneKind {
public:
    static constexpr double least_work = 5;

    OneKind(const Instance& instance, const std::vector<Kind>& kinds, Demand demand, const ContainerType& container);

    /// After about that many more microseconds of search, or when it is done. They name the kind.
    std::vector<Placement> best_within(double more_work, const Effort& effort);

    [[nodiscard]] bool is_done() const { return stage_ > last_stage_; }
    [[nodiscard]] double work() const;

private:
    /// Layers across an axis.
    struct Layering {
        std::size_t axis = 0;
        Length thickness = 0;
        Pallet pallet;

        [[nodiscard]] Pallet::Sides floor_of(const Size& room) const {
            return {room[(axis + 1) % 3], room[(axis + 2) % 3]};
        }
    };

    struct Cell {
        std::int32_t count = 0;
        std::int16_t axis = -1;  ///< Of a cut; -1 for a grid of one turn, and -2 for layers.
        std::int16_t index = 0;  ///< Of the cut's point, the turn or the layering.
    };

    using Corner = std::array<int, 3>;

    [[nodiscard]] Size room_at(const Corner& corner) const;
    [[nodiscard]] std::size_t place_of(const Corner& corner) const;
    [[nodiscard]] std::int64_t layers_in(Length room, Length thickness, std::size_t axis) const;
    [[nodiscard]] Cell uncut(const Size& room) const;
    bool improve_layers(double until, const Effort& effort);
    void tabulate(const Effort& effort);
    void lay_out(const Cell& cell, const Size& room, const Position& position, std::vector<Placement>& boxes) const;
    void lay_out_cuts(const Corner& corner, Position position, std::vector<Placement>& boxes) const;

    std::uint32_t kind_;
    Size room_;
    std::vector<Size> turns_;
    std::int64_t most_ = 0;
    std::int64_t most_layers_ = INT64_MAX;
    std::vector<Layering> layerings_;
    std::vector<Raster> rasters_;  ///< None if the container is not cut.
    std::vector<Cell> cells_;
    int stage_ = 0;
    int last_stage_ = -1;
    double table_steps_ = 0;
    std::vector<Placement> best_;
};

}  // namespace packlab::tables
