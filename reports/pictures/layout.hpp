#pragma once

#include <map>

#include "model/packing.hpp"

namespace packlab::reports {

/// Of a flat part.
struct Banding {
    std::vector<std::string> edges;      ///< The kind on L1, L2, W1 and W2; empty where there is none.
    std::vector<Decimal> finished_size;  ///< Empty unless the banding has come off the size to cut.
};

/// What a picture or a printout shows.
struct Layout {
    std::string title;
    Instance instance;
    Packing packing;
    std::string length_unit;  ///< Empty if it is not known.
    std::string weight_unit;

    // Of a user's own input.
    std::vector<std::string> reading;  ///< Which column of each sheet became what.
    std::vector<std::string> notes;    ///< What was assumed, converted or passed over.
    std::string sole_material;
    bool has_grain = false;
    bool is_for_handling = false;                              ///< The solver has looked for a steadier load.
    std::string obstacle;                                      ///< What kept it from being better, in a sentence.
    std::map<std::string, std::array<std::string, 2>> boards;  ///< The name and the thickness of each material.
    std::optional<double> proven_bound;                        ///< By the solver.
    std::map<std::string, std::string> remarks;                ///< By the item's id.
    bool has_fractions = false;                                ///< Its sheet writes lengths so.
    std::map<std::string, std::string> own_names;              ///< By id: the sheet's, where orders share one.
    std::map<std::string, Banding> bandings;                   ///< By id.
};

/// The tightest that holds beside its packing, if any does.
std::optional<double> known_bound(const Layout& layout);

/// For files, which always have a bound: that one, or else one that says nothing, such as a cost of 0.
double bound_of(const Layout& layout);

/// As its user writes them: in fractions such as 23 5/8 if the sheet has those, as far as sixty-fourths will do.
std::string shown_length(const Layout& layout, Decimal length);
std::string shown_length(const Layout& layout, Length length);
std::string shown_size(const Layout& layout, const Size& size);

const std::string& shown_name(const Layout& layout, std::size_t item);

/// Empty if there are no orders.
std::string order_of(const Layout& layout, const Bin& bin);

/// With the unit, if that is known.
std::string length_with_unit(const Layout& layout, Length length);
std::string size_with_unit(const Layout& layout, const Size& size);
std::string weight_with_unit(const Layout& layout, Weight weight);

/// Of the container, or else of the pieces in it. Empty if none is known.
std::string material_of(const Layout& layout, const Bin& bin);

/// For up to twenty items by name, and then for the rest.
std::vector<std::string> left_out_lines(const Layout& layout);

/// Bins that hold the same items in the same places.
struct Repeat {
    const Bin* bin = nullptr;
    std::vector<std::size_t> numbers;  ///< In the packing, from 1.

    /// Such as "3", "3 to 7" or "3, 5".
    [[nodiscard]] std::string numbers_text() const;
};

std::vector<Repeat> repeats_in(const Packing& packing);

}  // namespace packlab::reports
