#pragma once

#include <bitset>

#include "model/constraint.hpp"
#include "model/sheets/vocabulary.hpp"

namespace packlab::sheets {

/// A column that stands for a constraint's key.
struct FieldMeaning {
    const ConstraintRule* rule = nullptr;
    const Field* field = nullptr;
    const Switch* as_switch = nullptr;  ///< If it holds yes and no.
    std::size_t rank = 0;
    std::optional<std::size_t> member;  ///< If it holds only that one of the sides.

    bool operator==(const FieldMeaning&) const = default;
};

/// The title of a column, taken apart into its words.
struct Title {
    Title(std::string_view text, Holder holder);

    [[nodiscard]] bool has(Word word) const { return words[static_cast<std::size_t>(word)]; }
    [[nodiscard]] bool has_any(std::initializer_list<Word> some) const;

    /// Null if it names none. Throws InputError if a word in brackets should be one.
    [[nodiscard]] const Unit* unit(Quantity quantity, const Location& where) const;

    std::bitset<static_cast<std::size_t>(Word::unknown) + 1> words;
    std::vector<Word> sides;             ///< In their order, as in H x W x D.
    std::optional<Word> divisor;         ///< The noun after "per" or a slash.
    bool is_letter = false;              ///< The side is named by one letter.
    bool is_coordinate = false;          ///< That is x, y or z.
    std::optional<std::size_t> as_name;  ///< Its rank among the titles of names.
    FieldMeaning meaning;
    std::vector<std::string> unit_words;
    std::string unknown_in_brackets;
    bool is_remark = false;
    std::optional<std::size_t> edge;  ///< Whose banding it gives: L1, L2, W1 or W2.
    std::string turn;                 ///< The rotation that it allows or forbids, such as "wlh" for ROTATION_YXZ.

private:
    void read_as_whole(const std::string& outside_brackets, Holder holder);
};

/// In lower case and without accents.
std::string folded(std::string_view text);

/// Nothing unless it is a word for yes or no.
std::optional<bool> truth_of(std::string_view text);

bool is_one_of(std::string_view word, std::string_view list);

/// The constraint whose key, or the title of whose column, that is.
FieldMeaning field_titled(std::string_view title, Holder holder);

}  // namespace packlab::sheets
