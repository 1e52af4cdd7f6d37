// The methods of `auto`. A new constraint is refused until it is listed here, for the methods that keep it.

#include <fmt/format.h>

#include "solvers/auto/bins/sheet_limits.hpp"
#include "solvers/auto/blocks/filler.hpp"
#include "solvers/auto/choice/method.hpp"
#include "solvers/auto/choice/suitability.hpp"
#include "solvers/auto/cuts/cuts.hpp"
#include "solvers/auto/exact/admission.hpp"
#include "solvers/auto/exact/small_order.hpp"
#include "solvers/auto/exact/tiny_order.hpp"
#include "solvers/auto/glue/gluing.hpp"
#include "solvers/auto/placing/placing.hpp"
#include "solvers/auto/shifting/shifting.hpp"
#include "solvers/auto/tables/layer_stacks.hpp"

namespace packlab::choice::table {
namespace {

using enum Constraint;
using enum Search;

/// What any packer of single boxes keeps with one more question.
constexpr Constraints cargo_rules{door, Constraint::most_items, floor_only, max_layers, max_per_container};

/// What a filler keeps with `within_sheet_limits` and `with_whole_groups` around it.
constexpr Constraints for_fillers{obstacles, Constraint::most_items, max_per_container, group};

constexpr Constraints for_plain_blocks{max_weight, support, guillotine, max_load, stop, value, balance, axles};
constexpr Constraints for_blocks = for_plain_blocks + cargo_rules + Constraints{obstacles};
constexpr Constraints for_patterns = for_plain_blocks + Constraints{stages, first_cut};
constexpr Constraints for_repacking = for_blocks + for_fillers + Constraints{stages, first_cut};
constexpr Constraints for_best_fit{max_weight, support, guillotine, max_load, value};
constexpr Constraints for_cut_strips{max_weight, guillotine, value, stages};
constexpr Constraints for_cut_trees = for_cut_strips + Constraints{first_cut};
constexpr Constraints for_layers{max_weight, support, guillotine, max_load, stop, value};
constexpr Constraints for_layer_stacks{max_weight, support, max_load, stop, value, balance, axles};
constexpr Constraints for_placing = for_layer_stacks + cargo_rules;
constexpr Constraints for_shifting{max_weight, value};

std::unique_ptr<Filler> cut_filler(const Instance& instance, const std::vector<Kind>& kinds) {
    return packlab::bins::within_sheet_limits(cuts::make_filler(kinds, instance.stages, instance.first_cut), instance,
                                              kinds);
}

/// With guillotine cuts, blocks know only clean sheets.
std::unique_ptr<Filler> block_filler(const Instance& instance, const std::vector<Kind>& kinds) {
    std::unique_ptr<Filler> filler = blocks::make_filler(instance, kinds);
    return instance.guillotine ? packlab::bins::within_sheet_limits(std::move(filler), instance, kinds)
                               : std::move(filler);
}

std::unique_ptr<Filler> shifting_filler(const Instance& /*instance*/, const std::vector<Kind>& kinds) {
    return shifting::make_filler(kinds);
}

std::unique_ptr<Squeezer> cut_squeezer(const Instance& instance, const std::vector<Kind>& kinds) {
    return packlab::bins::on_clean_sheets(cuts::make_squeezer(kinds, instance.stages, instance.first_cut), instance);
}

std::unique_ptr<Squeezer> patch_squeezer(const Instance& /*instance*/, const std::vector<Kind>& kinds) {
    return cuts::make_patch_squeezer(kinds);
}

std::unique_ptr<Squeezer> shifting_squeezer(const Instance& /*instance*/, const std::vector<Kind>& kinds) {
    return shifting::make_squeezer(kinds);
}

/// The first packing, the last resort and the last touch.
MethodTable first_and_last_methods() {
    return {
        {.name = "enumeration",
         .role = Role::enumerates,
         .searches = {one_container, one_sheet, strip, guillotine_strip, bins, smallest_box},
         .honours = exact::checked_constraints + Constraints{value, material},
         .where = fmt::format("up to {} boxes; in bins, only with a placing rule, materials or limited stock",
                              exact::most_boxes_enumerated),
         .suits =
             [](const Profile& order) {
                 return order.items <= exact::most_boxes_enumerated &&
                        (order.search != bins || order.has_placing_rules || order.has_scarce_stock ||
                         order.constraints.has(material));
             },
         .without = "exact"},
        {.name = "best fit",
         .role = Role::starts,
         .searches = {one_container, strip, bins},
         .honours = for_best_fit,
         .where = fmt::format("{} kinds or more, unless they must be borne in a strip that is open at the top",
                              fewest_kinds_for_best_fit),
         .suits = [](const Profile& order) { return order.kinds >= fewest_kinds_for_best_fit && !order.is_tower; },
         .without = "best-fit"},
        {.name = "shelves", .role = Role::starts, .searches = {guillotine_strip}, .honours = for_cut_strips},
        {.name = "rows",
         .role = Role::completes,
         .searches = {one_container, one_sheet, strip, bins, smallest_box, limited_sheet},
         .honours = for_repacking},
        {.name = "offcuts",
         .role = Role::tidies,
         .searches = {bins},
         .honours = for_cut_trees + Constraints{obstacles},
         .where = "flat pieces with guillotine, and bars",
         .suits = [](const Profile& order) { return order.constraints.has(guillotine); }},
    };
}

MethodTable container_methods() {
    return {
        {.name = "blocks",
         .role = Role::loads,
         .searches = {one_container},
         .honours = for_blocks,
         .without = "blocks"},
        {.name = "best fit",
         .role = Role::loads,
         .searches = {one_container},
         .honours = for_best_fit,
         .where = "all, where blocks are switched off"},
        {.name = "blocks", .role = Role::loads, .searches = {strip, smallest_box}, .honours = for_blocks},
        {.name = "cage-sa",
         .role = Role::loads,
         .searches = {fine_sizes},
         .honours = {max_weight, support},
         .where = "sizes that are too fine for blocks"},
        {.name = "layers",
         .role = Role::takes_turns,
         .searches = {one_container},
         .honours = for_layers,
         .where = "one kind",
         .suits = [](const Profile& order) { return order.kinds == 1; },
         .without = "layers"},
        {.name = "layer stacks",
         .role = Role::takes_turns,
         .searches = {one_container, strip, bins},
         .honours = for_layer_stacks,
         .where = fmt::format("up to {} kinds that repeat, with max_load", most_kinds_in_layers),
         .suits =
             [](const Profile& order) {
                 return order.constraints.has(max_load) && order.kinds <= most_kinds_in_layers && has_copies(order);
             },
         .without = "layers",
         .make_filler = tables::make_layer_stacker},
        {.name = "slabs",
         .role = Role::takes_turns,
         .searches = {one_container},
         .honours = for_plain_blocks + Constraints{door, floor_only, max_layers},
         .where = fmt::format("{} boxes or more, for several stops", fewest_boxes_for_slabs),
         .suits =
             [](const Profile& order) { return order.constraints.has(stop) && order.boxes >= fewest_boxes_for_slabs; }},
    };
}

/// For flat pieces with any cuts, and for items that may leave no waste.
MethodTable close_fitting_methods() {
    return {
        {.name = "cut trees",
         .role = Role::takes_turns,
         .searches = {strip},
         .honours = for_cut_strips + Constraints{support},
         .where = "flat pieces, which are then cut by guillotine though they need not be",
         .suits = [](const Profile& order) { return order.is_flat; },
         .without = "cut-trees"},
        {.name = "skyline",
         .role = Role::takes_turns,
         .searches = {strip},
         .honours = {max_weight, support, value},
         .where = fmt::format("up to {} flat pieces", most_pieces_on_a_skyline),
         .suits = [](const Profile& order) { return order.is_flat && order.boxes <= most_pieces_on_a_skyline; },
         .without = "skyline"},
        {.name = "cut recursion",
         .role = Role::takes_turns,
         .searches = {one_container},
         .honours = for_cut_trees,
         .where = fmt::format("up to {} kinds of flat pieces", most_kinds_for_recursion),
         .suits = [](const Profile& order) { return order.is_flat && order.kinds <= most_kinds_for_recursion; },
         .without = "patterns"},
        {.name = "gluing",
         .role = Role::takes_turns,
         .searches = {one_container, strip, guillotine_strip},
         .honours = glue::honoured_constraints,
         .where = "items whose volume would leave no waste",
         .suits = [](const Profile& order) { return order.might_leave_no_waste; },
         .flag = "glue"},
    };
}

/// For the last boxes of a small load.
MethodTable few_box_methods() {
    return {
        {.name = "shifting",
         .role = Role::makes_room,
         .searches = {one_container},
         .honours = for_shifting,
         .where = fmt::format("up to {} boxes that might all fit", few_boxes),
         .suits = [](const Profile& order) { return order.boxes <= few_boxes; },
         .without = "shifting",
         .make_squeezer = shifting_squeezer},
        {.name = "placing",
         .role = Role::makes_room,
         .searches = {one_container},
         .honours = for_placing,
         .where = fmt::format("up to {} boxes that might all fit, under a placing rule", few_boxes),
         .suits = [](const Profile& order) { return order.boxes <= few_boxes && order.has_placing_rules; },
         .without = "placing",
         .make_squeezer = placing::make_squeezer},
        {.name = "placing",
         .role = Role::makes_room,
         .searches = {strip},
         .honours = for_placing,
         .where = fmt::format("up to {} boxes under a placing rule", few_boxes_in_a_strip),
         .suits = [](const Profile& order) { return order.boxes <= few_boxes_in_a_strip && order.has_placing_rules; },
         .without = "placing",
         .make_squeezer = placing::make_squeezer},
        {.name = "placing",
         .role = Role::makes_room,
         .searches = {smallest_box},
         .honours = for_placing,
         .where = fmt::format("up to {} boxes, while some are left out", few_boxes),
         .suits = [](const Profile& order) { return order.boxes <= few_boxes; },
         .without = "placing",
         .make_squeezer = placing::make_squeezer},
        {.name = "branch and bound",
         .role = Role::takes_turns,
         .searches = {smallest_box},
         .honours = exact::checked_constraints,
         .where = fmt::format("up to {} boxes", most_boxes_of_an_exact_box),
         .suits = [](const Profile& order) { return order.boxes <= most_boxes_of_an_exact_box; }},
    };
}

MethodTable cutting_methods() {
    return {
        {.name = "cut trees",
         .role = Role::fills_one_bin,
         .searches = {limited_sheet},
         .honours = for_cut_trees + for_fillers,
         .make_filler = cut_filler},
        {.name = "repacking",
         .role = Role::leads,
         .searches = {one_sheet},
         .honours = {max_weight, guillotine, stages, first_cut},
         .where = fmt::format("more than {} different pieces, in a race as for bins", most_kinds_for_patterns),
         .suits = [](const Profile& order) { return !order.is_bar && order.item_types > most_kinds_for_patterns; }},
        {.name = "repacking",
         .role = Role::takes_turns,
         .searches = {one_sheet},
         .honours = {max_weight, guillotine, stages, first_cut},
         .where = fmt::format("fewer than {} copies of a piece, in a race as for bins; not in two stages",
                              copies_for_patterns),
         .suits =
             [](const Profile& order) {
                 return !order.is_bar && order.stages != 2 && order.items < copies_for_patterns * order.item_types;
             }},
        {.name = "joining",
         .role = Role::takes_turns,
         .searches = {one_sheet},
         .honours = for_cut_trees,
         .where = fmt::format("up to {} kinds of flat pieces, unless the strips run", most_kinds_for_joining),
         .suits = suits_joining,
         .without = "joining"},
        {.name = "strips",
         .role = Role::takes_turns,
         .searches = {one_sheet},
         .honours = for_cut_trees - Constraints{max_weight},
         .where = fmt::format("up to {} kinds of flat pieces in two stages, on a grid that is not too fine",
                              most_kinds_for_joining),
         .suits = [](const Profile& order) { return order.stages == 2 && suits_joining(order); },
         .without = "strips"},
    };
}

MethodTable cut_strip_methods() {
    return {
        {.name = "patches",
         .role = Role::makes_room,
         .searches = {guillotine_strip},
         .honours = {max_weight, guillotine},
         .where = fmt::format("{} pieces or more", many_pieces),
         .suits = [](const Profile& order) { return order.boxes >= many_pieces; },
         .make_squeezer = patch_squeezer},
        {.name = "cut trees",
         .role = Role::makes_room,
         .searches = {one_sheet, guillotine_strip},
         .honours = for_cut_trees,
         .make_squeezer = cut_squeezer},
        {.name = "stacks",
         .role = Role::takes_turns,
         .searches = {guillotine_strip},
         .honours = {max_weight, guillotine},
         .where = fmt::format("{} pieces or more", many_pieces),
         .suits = [](const Profile& order) { return order.boxes >= many_pieces; },
         .without = "stacks"},
        {.name = "blocks",
         .role = Role::takes_turns,
         .searches = {guillotine_strip},
         .honours = for_plain_blocks,
         .where = fmt::format("up to {} kinds", most_kinds_for_beams),
         .suits = [](const Profile& order) { return order.kinds <= most_kinds_for_beams; }},
    };
}

MethodTable pricing_methods() {
    return {
        {.name = "knapsack",
         .role = Role::prices,
         .searches = {one_sheet, bins},
         .honours = row_constraints,
         .where = "pieces that can only lie in one row",
         .suits = [](const Profile& order) { return order.is_one_row; }},
        {.name = "long rows",
         .role = Role::prices,
         .searches = {one_sheet, bins},
         .honours = row_constraints,
         .where = "beside the knapsack, where the lengths are too fine for its table",
         .suits = [](const Profile& order) { return order.is_one_row; },
         .without = "long-rows"},
        {.name = "cut recursion",
         .role = Role::prices,
         .searches = {one_sheet, bins},
         .honours = for_cut_trees,
         .where = "flat pieces",
         .suits = [](const Profile& order) { return order.is_flat; }},
        {.name = "blocks",
         .role = Role::prices,
         .searches = {one_sheet, bins},
         .honours = for_plain_blocks,
         .make_filler = block_filler},
    };
}

MethodTable racing_methods() {
    return {
        {.name = "patterns",
         .role = Role::leads,
         .searches = {bins},
         .honours = for_patterns,
         .where = fmt::format("kinds that repeat in {} bins or more; in odd-numbered searches from {} bins, and bars",
                              bins_for_patterns_alone, bins_for_patterns_to_lead),
         .suits = suits_patterns_alone,
         .without = "patterns"},
        {.name = "remainders",
         .role = Role::leads,
         .searches = {bins},
         .honours = for_repacking,
         .where = fmt::format("kinds that repeat in {} bins or more", bins_for_remainders),
         .suits =
             [](const Profile& order) {
                 return suits_patterns(order) && has_copies(order) && bins_for(order) >= bins_for_remainders;
             },
         .without = "patterns"},
        {.name = "repacking", .role = Role::leads, .searches = {bins}, .honours = for_repacking},
        {.name = "repacking",
         .role = Role::takes_turns,
         .searches = {bins},
         .honours = for_repacking,
         .where = "all, beside the method that makes room",
         .without = "repacking"},
        {.name = "patterns",
         .role = Role::takes_turns,
         .searches = {bins},
         .honours = for_patterns,
         .where = fmt::format("bars; in odd-numbered searches, up to {} kinds that repeat, or make short patterns and "
                              "do not suit recombining",
                              most_kinds_for_patterns),
         .suits =
             [](const Profile& order) {
                 return suits_patterns(order) && !suits_recombining(order) &&
                        (order.variation.generates_columns || has_exact_patterns(order));
             },
         .without = "patterns"},
        {.name = "layers",
         .role = Role::takes_turns,
         .searches = {bins},
         .honours = for_layers,
         .where = "patterns of one kind"},
    };
}

MethodTable methods_beside_the_race() {
    return {
        {.name = "mixes",
         .role = Role::takes_turns,
         .searches = {bins},
         .honours = for_cut_trees + Constraints{obstacles},
         .where = "flat pieces on sheets of several types, for the method that makes room",
         .suits = [](const Profile& order) { return order.is_flat && order.container_types > 1; },
         .without = "mixes"},
        {.name = "recombining",
         .role = Role::takes_turns,
         .searches = {bins},
         .honours = {guillotine, stages, first_cut},
         .where = fmt::format(
             "up to {} kinds of flat pieces that hardly repeat, fewer than {} to a sheet, with stock to spare",
             most_kinds_for_patterns, most_pieces_for_recombining),
         .suits = suits_recombining,
         .without = "recombining"},
        {.name = "cheaper containers",
         .role = Role::takes_turns,
         .searches = {bins},
         .honours = for_repacking,
         .where = "a load that might fit one cheaper container"},
        {.name = "refilling",
         .role = Role::takes_turns,
         .searches = {bins},
         .honours = for_repacking - Constraints{group},
         .where = fmt::format("up to {} kinds, while some are left out", most_kinds_for_patterns),
         .suits = [](const Profile& order) { return order.kinds <= most_kinds_for_patterns; }},
        {.name = "fleet bound",
         .role = Role::proves,
         .searches = {bins},
         .honours = for_repacking,
         .where = "several container types",
         .suits = [](const Profile& order) { return order.container_types > 1; },
         .without = "exact"},
        {.name = "branch and bound",
         .role = Role::proves,
         .searches = {bins},
         .honours = exact::checked_constraints + cargo_rules + Constraints{first_cut},
         .where = fmt::format("up to {} boxes", exact::most_boxes_of_an_order),
         .suits = [](const Profile& order) { return order.boxes <= exact::most_boxes_of_an_order; },
         .without = "exact"},
    };
}

MethodTable methods_within_bins() {
    return {
        {.name = "blocks",
         .role = Role::fills_one_bin,
         .searches = {bins},
         .honours = for_blocks + for_fillers,
         .where = fmt::format("more than {} boxes to a bin, or {} with copies, in odd-numbered searches",
                              boxes_for_blocks, copied_boxes_for_blocks),
         .suits = [](const Profile& order) { return order.variation.fills_by_blocks && blocks_are_as_good(order); },
         .make_filler = block_filler},
        {.name = "cut trees",
         .role = Role::fills_one_bin,
         .searches = {bins},
         .honours = for_cut_trees + for_fillers,
         .where = fmt::format("guillotine, or up to {} flat pieces to a bin in odd-numbered searches", few_boxes),
         .suits = suits_cut_trees,
         .without = "cut-trees",
         .make_filler = cut_filler},
        {.name = "shifting",
         .role = Role::fills_one_bin,
         .searches = {bins},
         .honours = for_shifting,
         .where = fmt::format("up to {} boxes to a bin", few_boxes),
         .suits = has_few_boxes_in_a_bin,
         .without = "shifting",
         .make_filler = shifting_filler},
        {.name = "blocks",
         .role = Role::fills_one_bin,
         .searches = {bins},
         .honours = for_blocks + for_fillers,
         .make_filler = block_filler},
        {.name = "cut trees",
         .role = Role::makes_room,
         .searches = {bins},
         .honours = for_cut_trees + Constraints{obstacles},
         .where = fmt::format("guillotine, or up to {} flat pieces to a bin in odd-numbered searches", few_boxes),
         .suits = suits_cut_trees,
         .without = "cut-trees",
         .make_squeezer = cut_squeezer},
        {.name = "shifting",
         .role = Role::makes_room,
         .searches = {bins},
         .honours = for_shifting,
         .where = fmt::format("up to {} boxes to a bin", few_boxes),
         .suits = has_few_boxes_in_a_bin,
         .without = "shifting",
         .make_squeezer = shifting_squeezer},
        {.name = "placing",
         .role = Role::makes_room,
         .searches = {bins},
         .honours = for_placing,
         .where = fmt::format("up to {} boxes to a bin, under a placing rule", few_boxes),
         .suits = [](const Profile& order) { return has_few_boxes_in_a_bin(order) && order.has_placing_rules; },
         .without = "placing",
         .make_squeezer = placing::make_squeezer},
    };
}

}  // namespace
}  // namespace packlab::choice::table

const packlab::choice::MethodTable& packlab::choice::method_table() {
    static const MethodTable all = [] {
        MethodTable rows;
        for (const auto part :
             {table::first_and_last_methods, table::container_methods, table::close_fitting_methods,
              table::few_box_methods, table::cutting_methods, table::cut_strip_methods, table::pricing_methods,
              table::racing_methods, table::methods_beside_the_race, table::methods_within_bins}) {
            std::ranges::move(part(), std::back_inserter(rows));
        }
        return rows;
    }();
    return all;
}
