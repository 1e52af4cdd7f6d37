#pragma once

// A column while its header is read.

#include "model/sheets/column_values.hpp"
#include "model/sheets/meaning.hpp"

namespace packlab::sheets {

inline constexpr int chosen_rank = -1;

struct Candidate {
    Column column;
    Title title;
    Meaning meaning;
    bool is_used = false;
    ColumnValues values;

    [[nodiscard]] bool is_chosen() const { return meaning.rank == chosen_rank; }
    [[nodiscard]] bool is_side() const { return meaning.role >= Role::length && meaning.role <= Role::size; }

    /// Columns with the same one compete.
    [[nodiscard]] std::string_view purpose() const {
        if (meaning.field.member) {
            return meaning.field.field->member_columns[*meaning.field.member];
        }
        if (meaning.field.rule != nullptr) {
            return meaning.field.as_switch != nullptr ? meaning.field.as_switch->columns : meaning.field.rule->key;
        }
        if (meaning.role == Role::total_weight || meaning.role == Role::carton_numbers) {
            return name_of(meaning.role == Role::total_weight ? Role::weight : Role::quantity);
        }
        return meaning.role ? name_of(*meaning.role) : "";
    }
};

/// Where its cells say more than its title: units, ranges of carton numbers, words such as "non stackable", or text
/// under a title that would be a count.
void judge_by_values(std::vector<Candidate>& candidates, Listing listing);

/// For the columns that are not used and whose titles raised no question: what their cells might mean for the plan.
void account_for_values(const std::vector<Candidate>& candidates, std::span<const Candidate* const> unquestioned,
                        Listing listing, const Location& where, Header& header);

/// With each of the titles in it that follows a flag quoted so that a shell leaves it alone.
std::string pasteable(std::string text, const std::vector<Candidate>& candidates);

}  // namespace packlab::sheets
