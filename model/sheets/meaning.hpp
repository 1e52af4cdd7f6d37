#pragma once

#include "model/sheets/columns.hpp"

namespace packlab::sheets {

/// What one column is, by its title alone.
struct Meaning {
    /// What a column that is not used may look like.
    enum class Likeness { nothing, count, pack_size, weight, rule, price, side };

    std::optional<Role> role;
    FieldMeaning field;
    int rank = 0;  ///< Of two columns for one role, the lower wins. Equal ones contradict each other.
    Likeness likeness = Likeness::nothing;
    bool is_doubtful = false;  ///< It has words that we do not know.
    bool is_of_cartons = false;
    bool is_of_pieces = false;
};

Meaning meaning_of(const Title& title, Listing listing);

}  // namespace packlab::sheets
