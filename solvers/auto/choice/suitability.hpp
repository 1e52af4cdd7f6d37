#pragma once

// The instances on which each method was measured to pay, for the table's rows.

#include "solvers/auto/choice/profile.hpp"

namespace packlab::choice {

/// Best fit needs many sizes to choose from.
inline constexpr std::int64_t fewest_kinds_for_best_fit = 300;

/// Shifting and placing look at every pair of boxes in a container.
inline constexpr int few_boxes = 40;
inline constexpr int few_boxes_in_a_strip = 30;

/// Beyond this many to a bin, blocks fill one about as well as single boxes do; with copies, far sooner.
inline constexpr int boxes_for_blocks = 20;
inline constexpr int copied_boxes_for_blocks = 4;
inline constexpr int copies_for_blocks = 4;

/// A beam's work grows with the square of the kinds, and with more the cut trees do better.
inline constexpr std::int64_t most_kinds_for_beams = 400;

/// From here on a guillotine strip is too long to be worked on as a whole.
inline constexpr std::int64_t many_pieces = 150;

/// Of each kind, on average, for bins to repeat.
inline constexpr int copies_for_patterns = 3;

/// The linear programme has a row for each kind.
inline constexpr std::int64_t most_kinds_for_patterns = 200;
inline constexpr std::int64_t most_kinds_for_exact_patterns = 1000;
inline constexpr std::int64_t most_kinds_for_recursion = 100;

/// With fewer pieces to a sheet, patterns pay even without copies.
inline constexpr int short_pattern = 8;

/// Each container type is priced in turn. Among very many, the mean capacity says little of the bins that are used.
inline constexpr std::int64_t many_container_types = 50;
inline constexpr std::int64_t most_kinds_times_types = 500;

/// The more bins there are, the less is lost by rounding the linear programme, and the slower is repacking them all.
inline constexpr int fewest_bins_for_patterns = 3;
inline constexpr int bins_for_patterns_to_lead = 20;
inline constexpr int bins_for_remainders = 30;
inline constexpr int bins_for_patterns_alone = 5000;

inline constexpr std::int64_t most_boxes_of_an_exact_box = 9;

/// With fewer boxes to a stop, one search of the whole container does as well as one for each stop.
inline constexpr std::int64_t fewest_boxes_for_slabs = 60;

/// Each kind is a layer or a few.
inline constexpr std::int64_t most_kinds_in_layers = 30;

/// Every two pieces are joined at first, and a skyline has a set of pieces for each different side.
inline constexpr std::int64_t most_kinds_for_joining = 1000;
inline constexpr std::int64_t most_pieces_on_a_skyline = 2000;

inline bool suits_joining(const Profile& order) {
    return order.is_flat && !order.is_bar && !order.is_one_row && order.kinds <= most_kinds_for_joining;
}

inline bool has_few_boxes_in_a_bin(const Profile& order) {
    return order.boxes_in_a_bin <= few_boxes;
}

inline bool has_copies(const Profile& order) {
    return order.boxes >= copies_for_patterns * order.kinds;
}

inline double bins_for(const Profile& order) {
    return static_cast<double>(order.boxes) / order.boxes_in_a_bin;
}

inline bool blocks_are_as_good(const Profile& order) {
    return order.boxes_in_a_bin > boxes_for_blocks ||
           (order.boxes >= copies_for_blocks * order.kinds && order.boxes_in_a_bin > copied_boxes_for_blocks);
}

inline bool suits_cut_trees(const Profile& order) {
    return order.is_flat && (order.constraints.has(Constraint::guillotine) ||
                             (order.variation.cuts_free_layouts && !order.constraints.has(Constraint::obstacles) &&
                              has_few_boxes_in_a_bin(order)));
}

/// Under these a knapsack finds the best row.
inline constexpr Constraints row_constraints{Constraint::max_weight, Constraint::support, Constraint::guillotine,
                                             Constraint::value, Constraint::stages};

inline bool has_exact_patterns(const Profile& order) {
    return order.is_one_row && row_constraints.includes(order.constraints) &&
           order.kinds <= most_kinds_for_exact_patterns;
}

inline bool suits_patterns(const Profile& order) {
    if (order.problem != Problem::bin_packing) {
        return false;
    }
    if (order.container_types > many_container_types) {
        return has_copies(order) && order.container_types * order.kinds <= most_kinds_times_types;
    }
    const bool has_short_patterns =
        order.constraints.has(Constraint::guillotine) && order.boxes_in_a_bin < short_pattern;
    return has_exact_patterns(order) ||
           ((has_copies(order) || has_short_patterns) && order.kinds <= most_kinds_for_patterns &&
            bins_for(order) >= fewest_bins_for_patterns);
}

/// With more pieces to a sheet, two sheets from different times seldom go together.
inline constexpr int most_pieces_for_recombining = 10;

inline bool suits_recombining(const Profile& order) {
    return order.problem == Problem::bin_packing && order.is_flat && !order.is_one_row && !order.has_scarce_stock &&
           !has_copies(order) && order.kinds <= most_kinds_for_patterns &&
           order.boxes_in_a_bin < most_pieces_for_recombining;
}

inline bool suits_patterns_alone(const Profile& order) {
    const bool is_promising =
        has_exact_patterns(order) || (has_copies(order) && bins_for(order) >= bins_for_patterns_to_lead);
    return suits_patterns(order) &&
           (bins_for(order) >= bins_for_patterns_alone || (order.variation.generates_columns && is_promising));
}

}  // namespace packlab::choice
