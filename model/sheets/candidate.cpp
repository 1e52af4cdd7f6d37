#include "model/sheets/candidate.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/text.hpp"

namespace packlab::sheets {
namespace {

/// Any column that is known by its title goes before one that is known by its cells.
constexpr int rank_by_values = 90;

/// The questions and warnings on one header's unused columns.
class Accountant {
public:
    Accountant(const std::vector<Candidate>& candidates, Listing listing, const Location& where, Header& header)
        : candidates_(candidates),
          is_item_(listing == Listing::items),
          is_cut_(header.sides.size() < 3 && header.sides != std::vector{Role::size}),
          where_(where),
          header_(header) {}

    void account_for(const Candidate& column) {
        const ColumnValues& values = column.values;
        const std::string& title = column.column.title;
        const bool is_known =
            column.title.has_any({Word::irrelevant, Word::cost}) || column.title.is_remark || column.title.as_name;
        if (is_item_ && !is_cut_ && !values.on_stacking.empty() && !has_field(Constraint::max_load)) {
            warn(title, fmt::format(R"(has "{}", and any box may be stacked on)", values.on_stacking), "fragile",
                 "a column of yes and no");
        } else if (is_item_ && !values.on_turning.empty() && !has(Role::upright) && !has(Role::rotation)) {
            warn(title, fmt::format(R"(has "{}", and any item may be turned)", values.on_turning), "upright",
                 "a column of yes and no");
        } else if (column.meaning.likeness == Meaning::Likeness::price && !has(Role::cost) && values.distinct > 1) {
            warn(title, "may be a price, and containers are compared by size", "cost");
        } else if (is_known || column.title.edge) {
            return;
        } else if (values.are_ranges && is_item_ && !has(Role::carton_numbers) && !has_carton_count()) {
            warn(title, "has ranges of numbers, which may count the cartons", "carton_numbers");
        } else if (values.are_counts && is_item_ && !has(Role::quantity) && !has(Role::carton_numbers) &&
                   !column.title.has(Word::label) && column.title.sides.empty()) {
            question_count(column);
        } else if (values.units && !agrees_with_titles(column)) {
            warn(title, "has units, but the titles name their own",
                 values.units == Quantity::length ? "length_unit" : "weight_unit");
        } else if (values.are_answers &&
                   !(values.are_numbers &&
                     column.title.has_any({Word::label, Word::number, Word::count, Word::stock})) &&
                   !(is_item_ && column.title.has(Word::stock))) {
            answers_.push_back(title);
        } else if (is_cut_ && is_item_ && values.distinct > 1 &&
                   (column.title.has_any({Word::quality, Word::finished}) ||
                    (values.are_sections && !has(Role::thickness))) &&
                   column.title.sides.empty()) {
            warn(title, "may tell materials apart, and its parts may share a board or a bar", "section");
        } else if (column.meaning.likeness == Meaning::Likeness::side && values.are_numbers) {
            other_sides_.push_back(&column);
        }
    }

    void finish() {
        if (!answers_.empty()) {
            header_.warnings.push_back(pasteable(
                fmt::format(
                    R"("{}" {} yes and no, and {} not used; if that is a rule, say which, as with --column {}="{}", or else --ignore-column "{}")",
                    fmt::join(answers_, R"(", ")"), answers_.size() > 1 ? "have" : "has",
                    answers_.size() > 1 ? "are" : "is", is_item_ ? (is_cut_ ? "oriented" : "upright") : "enabled",
                    answers_.front(), fmt::join(answers_, R"(" --ignore-column ")")),
                candidates_));
        }
        // A single one is mostly about something else, such as a cable. A container's may be its room.
        if (other_sides_.size() >=
            std::max<std::size_t>(1, is_item_ ? std::min<std::size_t>(2, header_.sides.size()) : 1)) {
            for (const Candidate* const each : other_sides_) {
                warn(each->column.title, "may be the side that counts",
                     each->title.sides.empty()
                         ? "dimensions"
                         : std::array{
                               "length", "width", "height",
                               "depth"}[static_cast<int>(each->title.sides.front()) - static_cast<int>(Word::length)]);
            }
        }
    }

private:
    [[nodiscard]] bool has(Role role) const { return header_.columns.contains(role); }

    [[nodiscard]] bool has_field(Constraint constraint) const {
        return std::ranges::any_of(
            header_.fields, [&](const FieldColumn& each) { return each.meaning.rule->constraint == constraint; });
    }

    [[nodiscard]] bool has_carton_count() const {
        return std::ranges::any_of(candidates_, [](const Candidate& each) {
            return each.is_used && each.meaning.role == Role::quantity &&
                   (each.meaning.is_of_cartons || each.is_chosen());
        });
    }

    [[nodiscard]] bool agrees_with_titles(const Candidate& column) const {
        const bool is_length = column.values.units == Quantity::length;
        const auto own = header_.columns.find(is_length ? header_.sides.front() : Role::weight);
        return own == header_.columns.end() ||
               (column.values.distinct == 1 &&
                own->second.unit == unit_named(column.values.first, is_length ? Quantity::length : Quantity::weight));
    }

    void warn(const std::string& title, std::string_view finding, std::string_view role, std::string_view needs = "") {
        header_.warnings.push_back(pasteable(
            needs.empty()
                ? fmt::format(
                      R"("{0}" is not used, but {1}; take it with --column {2}="{0}", or pass over it with --ignore-column "{0}")",
                      title, finding, role)
                : fmt::format(
                      R"("{0}" sets no rule, but {1}; add {3} titled "{2}", or pass over it with --ignore-column "{0}")",
                      title, finding, role, needs),
            candidates_));
    }

    /// Where the user had to name the sides, no title is understood, so the numbers are all the evidence there is.
    void question_count(const Candidate& column) {
        const bool is_foreign = std::ranges::any_of(candidates_, [](const Candidate& each) {
            return each.is_chosen() && each.is_side() && each.title.sides.empty();
        });
        if (!is_foreign) {
            warn(column.column.title, "has small whole numbers, and one of each is packed", "quantity");
            return;
        }
        header_.ambiguities.push_back(
            {Ambiguity::Matters::always, where_,
             pasteable(
                 fmt::format(
                     R"("{0}" has small whole numbers, and no column gives a count; take it with --column quantity="{0}", or pass over it with --ignore-column "{0}")",
                     column.column.title),
                 candidates_)});
    }

    const std::vector<Candidate>& candidates_;
    bool is_item_;
    bool is_cut_;
    const Location& where_;
    Header& header_;
    std::vector<std::string> answers_;
    std::vector<const Candidate*> other_sides_;
};

}  // namespace

void judge_by_values(std::vector<Candidate>& candidates, Listing listing) {
    const auto any = [&](const auto& test) { return std::ranges::any_of(candidates, test); };
    const bool sides_have_units =
        any([](const Candidate& each) { return each.is_side() && !each.title.unit_words.empty(); });
    const bool weights_have_units =
        any([](const Candidate& each) { return each.purpose() == "weight" && !each.title.unit_words.empty(); });
    const bool has_count = any([](const Candidate& each) { return each.meaning.role == Role::quantity; });
    const bool is_cut =
        std::ranges::count_if(candidates,
                              [](const Candidate& each) { return each.is_side() && each.values.are_numbers; }) < 3 &&
        !any([](const Candidate& each) { return each.meaning.role == Role::size; });
    for (Candidate& each : candidates) {
        const ColumnValues& values = each.values;
        const bool is_free = each.purpose().empty() && !each.title.is_remark;
        const bool is_of_cartons =
            each.title.has_any({Word::carton, Word::cartons, Word::number}) || is_same_title(each.column.title, "c/no");
        if (each.is_chosen() || values.filled == 0) {
            continue;
        }
        if (values.units && each.meaning.role != Role::id && !each.title.has(Word::irrelevant)) {
            const bool is_length = values.units == Quantity::length;
            each.meaning =
                (is_length ? sides_have_units : weights_have_units)
                    ? Meaning{}
                    : Meaning{.role = is_length ? Role::length_unit : Role::weight_unit, .rank = rank_by_values};
        } else if (values.are_ranges && is_of_cartons && !has_count && listing == Listing::items &&
                   !each.title.has(Word::unknown)) {
            each.meaning = {.role = Role::carton_numbers, .is_of_cartons = true};
        } else if (values.are_switches && is_free && listing == Listing::items) {
            each.meaning = {.field = field_titled("fragile", Holder::item), .rank = rank_by_values};
        } else if (each.title.has(Word::stock) && !each.title.has(Word::count) && each.title.sides.empty() &&
                   values.are_words && !values.are_answers && !each.title.has_any({Word::unknown, Word::irrelevant}) &&
                   !each.title.as_name) {
            each.meaning = is_cut
                               ? Meaning{.field = field_titled(
                                             "material", listing == Listing::items ? Holder::item : Holder::container),
                                         .rank = INT32_MAX / 2}
                               : Meaning{};
        } else if (each.meaning.role == Role::section && !is_cut) {
            each.meaning = {};
        }
    }
}

void account_for_values(const std::vector<Candidate>& candidates, std::span<const Candidate* const> unquestioned,
                        Listing listing, const Location& where, Header& header) {
    Accountant accountant(candidates, listing, where, header);
    for (const Candidate* const column : unquestioned) {
        accountant.account_for(*column);
    }
    accountant.finish();
}

std::string pasteable(std::string text, const std::vector<Candidate>& candidates) {
    for (const Candidate& each : candidates) {
        const std::string& title = each.column.title;
        if (title.find_first_of("\"$`\\!") != std::string::npos) {
            for (const std::string_view flag : {"=", "--ignore-column "}) {
                text = replaced(text, fmt::format(R"({}"{}")", flag, title),
                                fmt::format("{}'{}'", flag, replaced(title, "'", R"('\'')")));
            }
        }
    }
    return on_one_line(text);
}

}  // namespace packlab::sheets
