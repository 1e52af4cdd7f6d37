#pragma once

// The stock that a cutting plan takes, and what it leaves.

#include "reports/pictures/layout.hpp"

namespace packlab::reports {

struct StockTotal {
    std::int64_t count = 0;
    double cost = 0;
    double area = 0;
    double area_of_parts = 0;
    std::int64_t cuts = 0;
    double cut_length = 0;

    /// In per cent, offcuts included.
    [[nodiscard]] double waste() const { return area > 0 ? 100 * (1 - area_of_parts / area) : 0; }
};

struct Offcut {
    std::string material;
    Size size{};
    std::string defects;  ///< As a sheet's cell states them.

    auto operator<=>(const Offcut&) const = default;
};

struct ShoppingList {
    StockTotal all;
    std::map<std::string, StockTotal> by_material;
    std::map<std::pair<std::string, std::size_t>, StockTotal> by_stock;  ///< By material and container.
    std::map<Offcut, std::int64_t> offcuts;
    std::optional<Size> largest_offcut;
    std::map<std::string, double> banding;  ///< The length of each kind, in the instance's units.
};

ShoppingList shopping_list(const Layout& layout);

/// In metres or feet, where the unit is known.
std::string cut_length_text(const Layout& layout, const StockTotal& total);
std::string long_length_text(const Layout& layout, double length);

/// The usable offcuts as a sheet of stock that costs nothing, for `--containers`.
std::string offcuts_csv(const Layout& layout);

}  // namespace packlab::reports
