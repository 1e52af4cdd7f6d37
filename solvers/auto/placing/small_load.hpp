#pragma once

#include "model/random.hpp"
#include "solvers/common/balancing.hpp"

namespace packlab::placing {

inline constexpr std::size_t most_boxes = 64;

/// What makes a place good.
struct Preference {
    explicit Preference(Random& random);

    std::array<double, 3> depth{};  ///< The cost of lying further along each axis.
    double contact = 0;
    double noise = 0;
    double centring = 0;     ///< The cost of leaving the centre of gravity off its aim, by a whole side.
    bool overhangs = false;  ///< Whether places are tried that use all of the overhang that the support allows.
};

/// One container of few boxes, under the placing rules. Each box comes down from above, onto those before it.
class SmallLoad {
public:
    SmallLoad(const Instance& instance, const std::vector<Kind>& kinds, const ContainerType& container);

    /// It must keep every constraint, and be under no box.
    void add(const Placement& box);

    /// At the best place whose sides line up with those of others, or with a wall. False if it has none.
    bool insert(std::uint32_t kind, const Preference& preference, Random& random);

    /// Takes out the boxes whose bits are set and all that are above them, and appends their kinds.
    void remove(std::uint64_t chosen, std::vector<std::uint32_t>& removed);

    [[nodiscard]] bool needs_balance() const { return balancing_.is_needed(); }
    [[nodiscard]] bool can_be_balanced() const;
    [[nodiscard]] const std::vector<Placement>& boxes() const { return boxes_; }

    double work = 0;  ///< Roughly in microseconds.

private:
    /// Where a box may start along x or y, and the boxes that it then meets along that axis.
    struct Start {
        Length at = 0;
        std::uint64_t meeting = 0;
        double imbalance = 0;  ///< As a cost.
    };

    [[nodiscard]] Mass mass() const;
    void list_starts(std::size_t axis, Length side, Weight weight, const Preference& preference,
                     std::vector<Start>& starts) const;
    [[nodiscard]] bool is_allowed(const Placement& box, std::uint64_t under, std::uint64_t in_line) const;
    [[nodiscard]] std::int32_t layers_under(const Placement& box) const;
    [[nodiscard]] bool bears(const Placement& box, std::vector<double>* spare) const;
    [[nodiscard]] double contact_of(const Placement& box) const;

    const std::vector<Kind>* kinds_;
    const ContainerType* container_;
    Size room_;
    Decimal support_;
    Balancing balancing_;
    Weight allowance_;
    bool has_limits_ = false;
    std::vector<Placement> boxes_;
    std::vector<double> spare_;  ///< The weight that each can still take; negative if nothing may stand on it.
};

}  // namespace packlab::placing
