#pragma once

// Chandu's distribution of best-match-ga. `init`, then `map | sort | reduce` for each generation, then `best` give the
// very packing of the solver. A population is its members and a state, in any order; a line may come twice.
// Each throws InputError.

#include "lab/mapreduce/records.hpp"

namespace packlab::mapreduce {

/// The first population; or, unless it is `scored`, orders from which reducers make it.
void init(const Job& job, bool is_scored, std::ostream& output);

/// Of a whole population: the elites and the pairs that pass unchanged, and orders to breed the other pairs.
/// The last population passes as it is.
void map(const Job& job, RecordReader& input, std::ostream& output);

/// Carries out the orders among any keys, and passes on the rest.
void reduce(const Job& job, RecordReader& input, std::ostream& output);

struct Fittest {
    Packing packing;
    std::int64_t evaluations = 0;
    std::int64_t generation = 0;
};

/// Of a whole population and all before it.
Fittest best(const Job& job, RecordReader& input);

}  // namespace packlab::mapreduce
