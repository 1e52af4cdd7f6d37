#pragma once

#include <map>

#include "model/sheets/csv.hpp"
#include "model/units.hpp"

namespace packlab::sheets {

enum class Role { id, length, width, height, depth, size, quantity, weight, max_weight, cost, rotation, upright };
enum class Listing { items, containers };

struct Column {
    std::size_t index = 0;
    std::string title;
    const Unit* unit = nullptr;
};

/// What the columns of a sheet mean.
struct Header {
    std::map<Role, Column> columns;
    std::vector<Role> sides;  ///< In the order of a size; or just `size`.
    std::vector<std::string> unused;
};

/// Whether the row names two sides, or a size.
bool is_header(const CsvRow& row, Listing listing);

/// Throws InputError if two columns mean the same, or a unit is not known.
Header header_of(const CsvRow& row, Listing listing, const Location& where);

/// What the role's numbers measure, if they have a unit.
std::optional<Quantity> quantity_of(Role role);

}  // namespace packlab::sheets
