#pragma once

#include <map>
#include <set>
#include <span>

#include "model/instance_draft.hpp"
#include "model/sheets/csv.hpp"
#include "model/sheets/title.hpp"
#include "model/units.hpp"

namespace packlab::sheets {

enum class Role {
    id,
    length,
    width,
    height,
    depth,
    size,
    quantity,
    weight,
    max_weight,
    cost,
    rotation,
    upright,
    thickness,
    total_weight,
    tare,
    grain,
    enabled,
    disabled,
    diameter,
    section,
    oriented,
    length_unit,
    weight_unit,
    carton_numbers
};
enum class Listing { items, containers };

struct Column {
    std::size_t index = 0;
    std::string title;
    const Unit* unit = nullptr;
};

struct FieldColumn {
    FieldMeaning meaning;
    Column column;
    bool is_chosen = false;  ///< By the user.
};

/// The user's word on a column.
struct ColumnChoice {
    std::string role;  ///< A role, a constraint's key, or "ignore".
    std::string title;
    Location where;
};

/// What the columns of a sheet mean.
struct Header {
    std::map<Role, Column> columns;
    std::vector<Role> sides;  ///< In the order of a size; or just `size`.
    std::vector<std::string> unused;
    std::vector<FieldColumn> fields;
    std::vector<std::size_t> size_order;  ///< For each side, its place in a cell of `size`. Empty if they are in order.
    std::vector<Ambiguity> ambiguities;
    std::vector<std::string> notes;
    std::vector<Column> remarks;
    std::map<std::size_t, Column> edges;  ///< Of the banding on L1, L2, W1 and W2.
    std::map<std::string, Column> turns;  ///< By the rotation that each allows.
    std::vector<std::string> warnings;
};

struct ColumnRole {
    std::string title;
    std::string name;  ///< A role, a constraint's key, "remark" or "banding".
    std::optional<Quantity> quantity;
    const Unit* unit = nullptr;
};

/// Of each column that is used, by its index.
std::map<std::size_t, ColumnRole> roles_in(const Header& header);

/// Reads ROLE=TITLE. Throws InputError.
ColumnChoice parse_column_choice(std::string_view text, const Location& where);

std::string_view name_of(Role role);

/// How many sides the row names; a size counts as two. A lone length among strange titles counts only over numbers.
int sides_named_in(const CsvRow& row, Listing listing, std::span<const ColumnChoice> choices,
                   bool is_over_numbers = false);

/// Whether the row names two sides, or a size.
bool is_header(const CsvRow& row, Listing listing);

/// Throws InputError if two columns mean the same, or a unit is not known.
Header header_of(const CsvRow& row, Listing listing, const Location& where);

/// With the rows under it, which tell a count from a remark. What it cannot settle is among the ambiguities.
Header header_of(const CsvRow& row, std::span<const CsvRow> rows, Listing listing,
                 std::span<const ColumnChoice> choices, const Location& where);

/// Likewise. A hidden column counts only where no visible one has its role.
Header header_of(const CsvRow& row, std::span<const CsvRow> rows, Listing listing,
                 std::span<const ColumnChoice> choices, const Location& where, const std::set<std::size_t>& hidden);

/// Without regard to letter case, accents and line breaks.
bool is_same_title(std::string_view a, std::string_view b);

/// What the role's numbers measure, if they have a unit.
std::optional<Quantity> quantity_of(Role role);

}  // namespace packlab::sheets
