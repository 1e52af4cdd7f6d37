#pragma once

// All that `auto` looks at when it chooses methods.

#include "model/constraint.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::choice {

/// The drivers in `searches/`. Each gives turns to the methods that suit the instance.
enum class Search { one_container, one_sheet, strip, guillotine_strip, bins, smallest_box, fine_sizes, limited_sheet };

std::string_view name_of(Search search);

/// How one of the searches that go side by side differs from its neighbours.
struct Variation {
    std::string_view name;
    bool fills_by_blocks = false;    ///< Wherever they are about as good as the first choice.
    bool cuts_free_layouts = false;  ///< Guillotine layouts are found so much faster that they often beat free ones.
    bool generates_columns = false;  ///< Also where the patterns are not exact.
};

inline constexpr std::array variations{
    Variation{.name = "odd-numbered", .fills_by_blocks = true, .cuts_free_layouts = true, .generates_columns = true},
    Variation{.name = "even-numbered"}};

struct Profile {
    /// Without kinds, it has only what the instance itself tells.
    Profile(Search of, const Instance& instance, const std::vector<Kind>& all_kinds);

    /// In a line, for explanations.
    [[nodiscard]] std::string text() const;

    Search search;
    Problem problem;
    Constraints constraints;
    bool has_placing_rules;
    bool is_flat;
    bool is_bar;    ///< The container is one unit wide.
    bool is_tower;  ///< A strip that is open at the top, of boxes that must be borne.
    std::int64_t item_types;
    std::int64_t items;
    std::int64_t container_types;
    bool has_scarce_stock;  ///< Some container type has fewer than one for each item.
    int stages = 0;

    // Of the items that fit.
    std::int64_t kinds;
    std::int64_t boxes = 0;
    double boxes_in_a_bin = 0;  ///< By the mean capacity. Only for bins.
    bool is_one_row = false;    ///< Pieces can only follow each other along x. Only for bins and one sheet.
    bool might_leave_no_waste = false;

    Variation variation = variations.front();
};

}  // namespace packlab::choice
