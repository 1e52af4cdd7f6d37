#pragma once

#include <memory>

#include "solvers/cage_sa/cargo.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::cage_sa {

/// The packing procedure. Every back end gives the same load for the same chromosome.
class Decoder {
public:
    virtual ~Decoder() = default;

    /// Packs the boxes in gene order, each at the earliest feasible position that keeps the cage smallest.
    /// Returns false if time ran out; `load` then holds the boxes packed so far.
    virtual bool decode(const Chromosome& chromosome, const Effort& effort, Load& load) = 0;
};

// A decoder keeps a reference to its cargo.
std::unique_ptr<Decoder> sequential_decoder(const Cargo& cargo);
std::unique_ptr<Decoder> openmp_decoder(const Cargo& cargo, int threads);

// The `tuned` back end is whichever of these two is faster for the number of boxes.
std::unique_ptr<Decoder> small_load_decoder(const Cargo& cargo);
std::unique_ptr<Decoder> incremental_decoder(const Cargo& cargo);

}  // namespace packlab::cage_sa
