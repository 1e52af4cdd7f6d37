#pragma once

#include <memory>
#include <span>

#include "model/parameters.hpp"
#include "solvers/spaces/space.hpp"

namespace packlab::spaces {

/// Where a method puts a box.
class PlacementRule {
public:
    /// `fitting` are all the maximal spaces of one bin that the box fits, in no particular order. There is at least
    /// one.
    [[nodiscard]] virtual Space place(BoxIndex box, std::span<const Space> fitting) const = 0;

protected:
    ~PlacementRule() = default;
};

/// Identical bins.
struct Bins {
    Size size{};
    std::int64_t stock = 1;
    Weight max_weight = INT64_MAX;
};

/// Packs boxes in a given order, each into the first bin that has a place for it.
class FirstFit {
public:
    virtual ~FirstFit() = default;

    /// `load` gets an element for each step of the order.
    virtual void pack(const Order& order, const PlacementRule& rule, std::vector<Stowed>& load) = 0;
};

// Both give the same load, and keep a reference to the boxes.
std::unique_ptr<FirstFit> plain_first_fit(const Boxes& boxes, const Bins& bins);
std::unique_ptr<FirstFit> tuned_first_fit(const Boxes& boxes, const Bins& bins);

/// The parameter `backend` of a method that has a plain and a tuned decoder.
Parameter backend_parameter();
bool is_tuned(const Parameters& parameters);

}  // namespace packlab::spaces
