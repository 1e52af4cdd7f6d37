#pragma once

#include "model/parameters.hpp"
#include "solvers/best_match/open_bins.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::best_match {

/// Less is better. With the default costs, the least cost is the paper's highest fill ratio.
struct Fitness {
    double volume_left_out = 1e300;
    double cost = 0;

    auto operator<=>(const Fitness&) const = default;
};

struct Chromosome {
    Order boxes;  ///< The box packing sequence.
    Order bins;   ///< The container loading sequence: indices into Fleet::containers.
    Fitness fitness;

    bool operator==(const Chromosome&) const = default;
};

/// The boxes and the bins, one by one. No type gets more bins than there are boxes.
struct Fleet {
    explicit Fleet(const Instance& given);

    const Instance& instance;
    Boxes boxes;
    std::vector<std::uint32_t> containers;  ///< The type of each bin.
    std::vector<double> costs;              ///< Of each type.
};

/// The best-match heuristic.
class Decoder {
public:
    /// Reads `backend`, `kb` and `ke`.
    Decoder(const Fleet& fleet, const Parameters& parameters);

    Fitness decode(const Chromosome& chromosome);

    /// Nothing if time runs out first.
    std::optional<Fitness> decode(const Chromosome& chromosome, const Effort* deadline);

    /// Of the last decoding.
    [[nodiscard]] Packing packing() const;

private:
    [[nodiscard]] Fitness fitness();

    const Fleet& fleet_;
    std::size_t box_window_;
    std::unique_ptr<OpenBins> bins_;
    std::vector<std::uint32_t> opened_;  ///< The type of each.
    std::vector<Candidate> candidates_;
    std::vector<spaces::Smallest> smallest_;
    std::vector<spaces::Stowed> load_;
    std::vector<bool> is_used_;
    std::vector<std::int64_t> used_of_type_;
};

}  // namespace packlab::best_match
