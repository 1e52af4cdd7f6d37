#pragma once

// Selection needs only the ranks, and a child needs only its two parents. So children can be bred anywhere, in any
// order.

#include "solvers/best_match/decoder.hpp"

namespace packlab::best_match {

/// One pair of the mating pool.
struct Mating {
    std::array<std::uint32_t, 2> ranks{};
    bool passes_unchanged = false;
};

/// Where one of the next population comes from.
struct Descent {
    std::array<std::uint32_t, 2> parents{};  ///< Indices into this population.
    bool is_copy = false;                    ///< Of the first.
};

class Operators {
public:
    Operators(const Parameters& parameters, std::uint64_t seed);

    /// Of the first population. The first four have their boxes sorted by volume, length, width and height.
    [[nodiscard]] Chromosome founder(const Fleet& fleet, std::uint32_t index) const;

    [[nodiscard]] Mating select(std::uint64_t generation, std::uint32_t pair) const;

    /// For each slot of the next population: the elites, and then pair after pair.
    [[nodiscard]] std::vector<Descent> descents(const std::vector<Chromosome>& population,
                                                std::uint64_t generation) const;

    [[nodiscard]] std::uint32_t pair_of(std::size_t slot) const {
        return static_cast<std::uint32_t>((slot - elites_) / 2);
    }
    [[nodiscard]] std::uint32_t side_of(std::size_t slot) const {
        return static_cast<std::uint32_t>((slot - elites_) % 2);
    }

    /// Child 0 or 1 of a pair that does not pass unchanged. Its fitness is still to be set.
    void breed(const std::array<const Chromosome*, 2>& parents, std::uint64_t generation, std::uint32_t pair,
               std::uint32_t side, Chromosome& child) const;

private:
    std::uint64_t seed_;
    std::size_t population_;
    std::size_t elites_;
    double tournament_;
    double pass_;
    double mutation_;
};

}  // namespace packlab::best_match
