#pragma once

#include "model/random.hpp"
#include "solvers/cage_sa/decoder.hpp"

namespace packlab::cage_sa {

/// Temperatures are in units of the objective: shares of the container's volume.
struct Schedule {
    double initial_temperature = 0;
    double final_temperature = 0;
    double cooling = 0;
    bool rotation_move = false;
};

/// Metropolis's rule.
bool accepts(double gain, double temperature, Random random);

/// The boxes that fit the container, in random order and random rotations.
Chromosome random_chromosome(const Instance& instance, const Cargo& cargo, std::uint64_t seed);

/// The fullest load met before the budget is spent, the container is full or every box is packed.
Load anneal(Chromosome start, const Cargo& cargo, Decoder& decoder, const Schedule& schedule, std::uint64_t seed,
            Effort& effort);

}  // namespace packlab::cage_sa
