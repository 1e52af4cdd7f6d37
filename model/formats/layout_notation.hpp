#pragma once

#include "model/instance.hpp"

namespace packlab {

/// A description of a layout, taken apart.
struct LayoutNotation {
    /// Throws InputError.
    LayoutNotation(std::string_view description, const Location& where);

    struct Row {
        std::string times;  ///< The name of a count; "*" up to the end; or empty for once.
        std::vector<std::string> words;
        std::size_t least = 0;    ///< Of the words; the others are in brackets.
        bool has_remark = false;  ///< Words may follow.
        std::string text;

        [[nodiscard]] bool has(std::string_view word) const;
        [[nodiscard]] bool is_piece() const { return has("w"); }
    };

    [[nodiscard]] bool has(std::string_view word) const;

    std::optional<Problem> problem;
    bool tells_problem_by_volume = false;
    bool tells_problem_by_demand = false;
    bool has_any_copies = false;
    bool has_commas = false;
    bool takes_first_stock = false;
    std::string container_name;
    std::vector<Row> head;  ///< Before the instances.
    std::vector<Row> rows;  ///< Of each.
    bool repeats = false;   ///< There may be several.
};

}  // namespace packlab
