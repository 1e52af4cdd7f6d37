#pragma once

#include <memory>
#include <optional>
#include <span>

#include "solvers/spaces/space.hpp"

namespace packlab::best_match {

using spaces::Space;

/// A box among the first kb that are unpacked.
struct Candidate {
    BoxIndex box = 0;
    std::uint32_t first_bin = 0;  ///< It fits no bin before this one. The plain decoder makes no use of that.
};

struct Match {
    std::size_t candidate = 0;
    std::uint32_t bin = 0;
    Space place;
};

/// A space's coordinates, smallest first, as one number. The lower it is, the higher the space's priority.
inline Volume precedence_of(const Position& low) {
    constexpr unsigned bits = 41;
    static_assert(max_side < Length{1} << bits);
    const Size coordinates = sorted(low);
    return (Volume{coordinates[0]} << bits | coordinates[1]) << bits | coordinates[2];
}

/// Of these spaces and candidates, the pair with the largest fill ratio, the first on a tie; in the orientation with
/// the smallest margins. `allowance` is the weight that the bin can still take.
std::optional<Match> match_in(std::span<const Space> window, std::span<const Candidate> candidates, const Boxes& boxes,
                              Weight allowance, std::uint32_t bin);

/// The opened bins with their maximal spaces, in order of priority.
class OpenBins {
public:
    virtual ~OpenBins() = default;

    virtual void clear() = 0;
    virtual void open(const ContainerType& container) = 0;

    /// The match in the first bin from `first_bin` on, and in its first window of spaces, that has any.
    virtual std::optional<Match> find(std::span<Candidate> candidates, std::uint32_t first_bin) = 0;

    virtual void place(const Match& match, Weight weight, const spaces::Smallest& smallest) = 0;
};

// Both find the same matches. `window` is the paper's ke, and `longest` is the longest side of any container.
std::unique_ptr<OpenBins> plain_open_bins(const Boxes& boxes, std::size_t window);
std::unique_ptr<OpenBins> tuned_open_bins(const Boxes& boxes, std::size_t window, Length longest);

}  // namespace packlab::best_match
