#pragma once

// Joining: the most valuable guillotine layout of one sheet, from the bottom up (Wang, 1983; Viswanathan and Bagchi,
// 1993). Blocks are joined in pairs, by rising area, and each range of areas keeps only its most promising ones.
//
// Invariant: a block fits the sheet, keeps to the stages, and has no more copies of a kind than there are.

#include <memory>
#include "solvers/auto/patterns/pricer.hpp"

namespace packlab::joining {

/// The best known layout.
struct Incumbent {
    double worth = 0;
    double area = 0;  ///< Of its pieces.
};

/// A search of one sheet that learns from round to round. What its enquiry refers to must outlive it.
class SheetMethod {
public:
    virtual ~SheetMethod() = default;

    /// Offers only layouts that beat the known one. Their placements name kinds.
    virtual patterns::Offer run_round(const Incumbent& known, Random& random, const Effort& effort) = 0;
};

std::unique_ptr<SheetMethod> make_joining(const patterns::Enquiry& enquiry);

}  // namespace packlab::joining
