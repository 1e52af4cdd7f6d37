#include "model/sheets/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/sheets/candidate.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

using Likeness = Meaning::Likeness;
using Matters = Ambiguity::Matters;

constexpr std::array<std::string_view, 24> role_names{
    "id",         "length",   "width",    "height",  "depth",     "dimensions",   "quantity",    "weight",
    "max_weight", "cost",     "rotation", "upright", "thickness", "total_weight", "tare",        "grain",
    "enabled",    "disabled", "diameter", "section", "oriented",  "length_unit",  "weight_unit", "carton_numbers"};

Holder holder_of(Listing listing) {
    return listing == Listing::items ? Holder::item : Holder::container;
}

std::vector<Candidate> candidates_in(const CsvRow& row, Listing listing, std::span<const ColumnChoice> choices) {
    std::vector<Candidate> candidates;
    for (const std::string& text : row.fields) {
        const Title title(text, holder_of(listing));
        Meaning meaning = meaning_of(title, listing);
        for (const ColumnChoice& choice : choices) {
            if (is_same_title(choice.title, text)) {
                const auto* const role = std::ranges::find(role_names, choice.role);
                meaning = {.role = role != role_names.end()
                                       ? std::optional(static_cast<Role>(role - role_names.begin()))
                                       : std::nullopt,
                           .field = field_titled(choice.role, holder_of(listing)),
                           .rank = chosen_rank};
            }
        }
        candidates.push_back({{candidates.size(), text}, title, meaning});
    }
    // A side with strange words in its title counts only where there are too few others.
    if (std::ranges::count_if(candidates,
                              [](const Candidate& each) { return each.is_side() && !each.meaning.is_doubtful; }) >= 2) {
        for (Candidate& each : candidates) {
            each.meaning = each.meaning.is_doubtful ? Meaning{.likeness = Likeness::side} : each.meaning;
        }
    }
    return candidates;
}

/// `depth` stands for whichever of the three is missing.
std::vector<Role> sides_among(const std::map<Role, Column>& columns) {
    std::vector<Role> sides;
    // A drum stands in the square around it.
    if (columns.contains(Role::diameter) && !columns.contains(Role::length) && !columns.contains(Role::width) &&
        !columns.contains(Role::size)) {
        sides = {Role::diameter, Role::diameter};
        sides.insert(sides.end(), columns.count(Role::height), Role::height);
        return sides;
    }
    bool has_spare_depth = columns.contains(Role::depth);
    const bool is_box =
        has_spare_depth && columns.count(Role::length) + columns.count(Role::width) + columns.count(Role::height) == 2;
    for (const Role role : {Role::length, Role::width, Role::height}) {
        if (columns.contains(role)) {
            sides.push_back(role);
        } else if (is_box) {
            sides.push_back(Role::depth);
        }
    }
    if (sides.size() == 1 && has_spare_depth) {
        sides.push_back(Role::depth);
    }
    return sides.size() < 2 && columns.contains(Role::size) ? std::vector{Role::size} : sides;
}

/// For each of length, width and height, its place among the sides that a title lists.
std::vector<std::size_t> order_of(std::vector<Word> sides) {
    if (sides.size() > 1 && sides[0] == Word::length && sides[1] == Word::length) {
        sides[1] = Word::width;  // In French, L x l.
    }
    std::map<Role, Column> columns;
    for (std::size_t place = 0; place < sides.size(); ++place) {
        columns[static_cast<Role>(static_cast<int>(Role::length) + static_cast<int>(sides[place]) -
                                  static_cast<int>(Word::length))]
            .index = place;
    }
    std::vector<std::size_t> order;
    for (const Role role : sides_among(columns)) {
        order.push_back(columns[role].index);
    }
    return order.size() == sides.size() && !std::ranges::is_sorted(order) ? order : std::vector<std::size_t>{};
}

class HeaderReader {
public:
    HeaderReader(const CsvRow& row, std::span<const CsvRow> rows, Listing listing,
                 std::span<const ColumnChoice> choices, const Location& where, const std::set<std::size_t>& hidden)
        : rows_(rows),
          listing_(listing),
          where_(where),
          hidden_(hidden),
          candidates_(candidates_in(row, listing, choices)) {}

    Header read() {
        look_at_values();
        for (Candidate& each : candidates_) {
            if (!each.purpose().empty() && &best_for(each.purpose()) == &each) {
                take(each);
            }
        }
        choose_sides();
        weigh_up_cartons();
        account_for_the_rest();
        return std::move(header_);
    }

private:
    void look_at_values() {
        constexpr std::size_t most_cells = 200'000;
        constexpr int rank_of_hidden = 1000;
        std::vector<const Candidate*> sides;
        for (const Candidate& each : candidates_) {
            sides.insert(sides.end(), each.is_side() || each.meaning.role == Role::diameter ? 1 : 0, &each);
        }
        // Not the rows of totals, units or remarks.
        std::vector<const CsvRow*> listed;
        for (auto row = rows_.begin(); row != rows_.end() && listed.size() * candidates_.size() < most_cells; ++row) {
            const auto has_digit = [&](const Candidate* side) {
                return cell(*row, *side).find_first_of("123456789") != std::string_view::npos;
            };
            listed.insert(listed.end(), std::ranges::any_of(sides, has_digit) ? 1 : 0, &*row);
        }
        for (Candidate& each : candidates_) {
            each.values = ColumnValues(listed, each.column.index);
        }
        judge_by_values(candidates_, listing_);
        for (Candidate& each : candidates_) {
            each.meaning.rank += hidden_.contains(each.column.index) && !each.is_chosen() ? rank_of_hidden : 0;
            // Such as "Units" over "mm".
            if (each.meaning.likeness == Likeness::count && !rows_.empty() && !has_any(each, "0123456789") &&
                (has_rival(each) || !each.meaning.role)) {
                each.meaning = {};
            }
            // Such as "Pallet" over "EUR".
            const Field* const field = each.meaning.field.field;
            if (field != nullptr && each.meaning.field.rule->constraint == Constraint::pallet && !each.is_chosen() &&
                std::ranges::any_of(rows_, [&](const CsvRow& row) {
                    return !cell(row, each).empty() && !truth_of(trimmed(cell(row, each)));
                })) {
                each.meaning = {};
            }
        }
    }

    void choose_sides() {
        header_.sides = sides_among(header_.columns);
        for (Candidate& each : candidates_) {
            if (each.is_used && each.is_side() && std::ranges::count(header_.sides, each.meaning.role) == 0) {
                header_.columns.erase(*each.meaning.role);
                each.is_used = false;
            }
        }
        // A rod's diameter is its section.
        if (header_.sides == std::vector{Role::length} && header_.columns.contains(Role::diameter)) {
            header_.columns.emplace(Role::section, header_.columns.extract(Role::diameter).mapped());
        }
    }

    void account_for_the_rest() {
        std::vector<const Candidate*> unquestioned;
        for (const Candidate& each : candidates_) {
            const bool is_free = !each.is_used && !each.is_chosen() && listing_ == Listing::items;
            const bool is_hidden = hidden_.contains(each.column.index);
            const std::size_t questions = header_.ambiguities.size();
            if (is_free && each.title.edge && header_.sides.size() < 3) {
                header_.edges.emplace(*each.title.edge, each.column);
            } else if (is_free && !each.title.turn.empty()) {
                header_.turns.emplace(each.title.turn, each.column);
            } else if (is_free && each.title.is_remark) {
                header_.remarks.push_back(each.column);
            } else if (!each.is_used && !each.column.title.empty()) {
                header_.unused.push_back(each.column.title + (is_hidden ? " (hidden)" : ""));
                question_unused(each);
            } else if (each.is_used && is_hidden && !each.is_chosen() && each.meaning.role != Role::id) {
                header_.warnings.push_back(pasteable(
                    fmt::format(R"("{0}" is hidden, and is used all the same; pass over it with --ignore-column "{0}")",
                                each.column.title),
                    candidates_));
            }
            if (!each.is_used && !each.is_chosen() && !is_hidden && questions == header_.ambiguities.size() &&
                (each.purpose().empty() || each.title.is_remark)) {
                unquestioned.push_back(&each);
            }
        }
        if (!header_.sides.empty()) {
            account_for_values(candidates_, unquestioned, listing_, where_, header_);
        }
    }

    static std::string_view cell(const CsvRow& row, const Candidate& of) {
        return of.column.index < row.fields.size() ? std::string_view(row.fields[of.column.index]) : "";
    }

    [[nodiscard]] bool has_any(const Candidate& column, std::string_view characters) const {
        return std::ranges::any_of(rows_, [&](const CsvRow& row) {
            return cell(row, column).find_first_of(characters) != std::string_view::npos;
        });
    }

    [[nodiscard]] bool is_blank(const Candidate& column) const {
        return !rows_.empty() &&
               std::ranges::all_of(rows_, [&](const CsvRow& row) { return cell(row, column).empty(); });
    }

    /// A "type" that rows share is no name.
    [[nodiscard]] bool is_category(const Candidate& column) const {
        std::set<std::string_view> seen;
        return is_same_title(column.column.title, "type") &&
               !std::ranges::all_of(rows_, [&](const CsvRow& row) { return seen.insert(cell(row, column)).second; });
    }

    [[nodiscard]] bool has_rival(const Candidate& column) const {
        return std::ranges::count(candidates_, column.purpose(), &Candidate::purpose) > 1;
    }

    [[nodiscard]] const Candidate& best_for(std::string_view purpose) const {
        return *std::ranges::min_element(candidates_, {}, [&](const Candidate& each) {
            const bool is_passed_over = each.purpose() != purpose ||
                                        (!each.is_chosen() && (purpose == "id" ? is_category(each) : is_blank(each)));
            return std::tuple(each.purpose() != purpose, is_passed_over, each.meaning.rank);
        });
    }

    [[nodiscard]] const Candidate* used_for(std::string_view purpose) const {
        const auto found = std::ranges::find_if(
            candidates_, [&](const Candidate& each) { return each.is_used && each.purpose() == purpose; });
        return found != candidates_.end() ? &*found : nullptr;
    }

    void take(Candidate& best) {
        best.is_used = true;
        const Meaning& meaning = best.meaning;
        const Field* const field = meaning.field.field;
        const std::optional<Quantity> quantity =
            meaning.role ? quantity_of(*meaning.role) : quantity_of(field->measure_of(0));
        if (quantity && meaning.field.as_switch == nullptr) {
            best.column.unit = best.title.unit(*quantity, where_);
        }
        if (field != nullptr) {
            header_.fields.push_back({meaning.field, best.column, best.is_chosen()});
            return;
        }
        header_.columns[*meaning.role] = best.column;
        if (meaning.role == Role::size) {
            header_.size_order = order_of(best.title.sides);
        }
        if (best.purpose() == "weight" && best.title.has(Word::net)) {
            header_.notes.push_back(
                fmt::format(R"("{}" leaves out the packaging, and there is no gross weight)", best.column.title));
        }
    }

    void doubt(Matters matters, std::string_view text) {
        header_.ambiguities.push_back({matters, where_, pasteable(std::string(text), candidates_)});
    }

    /// Whether the sizes, the count and the weight are all of one thing: the carton.
    void weigh_up_cartons() {
        const auto pack = std::ranges::find_if(candidates_, [&](const Candidate& each) {
            return each.meaning.likeness == Likeness::pack_size && !is_blank(each);
        });
        const Candidate* const count = used_for("quantity");
        if (pack != candidates_.end() && (count == nullptr || !(count->meaning.is_of_cartons || count->is_chosen()))) {
            doubt(
                Matters::always,
                fmt::format(
                    R"("{0}" says how many pieces a carton holds, but no column counts the cartons; name that with --column quantity="{1}", or pass over this with --ignore-column "{0}")",
                    pack->column.title, count != nullptr ? count->column.title : "TITLE"));
        }
        const Candidate* const weight = used_for("weight");
        if (pack != candidates_.end() && weight != nullptr && weight->meaning.is_of_pieces) {
            doubt(
                Matters::with_weight_limits,
                fmt::format(
                    R"("{0}" is of one piece, but the sheet counts cartons; if it is a carton's, say so with --column weight="{0}")",
                    weight->column.title));
        }
        const Candidate* const limit = used_for("max_weight");
        if (const Candidate* const tare = used_for("tare");
            limit == nullptr || (limit->meaning.rank != 1 && (tare == nullptr || !tare->is_chosen()))) {
            header_.columns.erase(Role::tare);
            for (Candidate& each : candidates_) {
                each.is_used = each.is_used && &each != tare;
            }
        } else if (tare == nullptr) {
            header_.notes.push_back(
                fmt::format(R"("{}" is taken as the payload, since no tare is given)", limit->column.title));
        }
    }

    void question_unused(const Candidate& column) {
        if (is_blank(column) || column.is_chosen() || hidden_.contains(column.column.index)) {
            return;
        }
        const std::string& title = column.column.title;
        const Likeness likeness = column.meaning.likeness;
        const bool is_value =
            column.meaning.field.rule != nullptr && column.meaning.field.rule->column_use.is_only_for_container_loading;
        const Matters matters = likeness == Likeness::weight ? Matters::with_weight_limits
                                                             : (is_value ? Matters::with_values : Matters::always);
        if (const Candidate* const rival = column.purpose().empty() ? nullptr : used_for(column.purpose())) {
            const bool is_same =
                !rows_.empty() && column.title.unit_words == rival->title.unit_words &&
                std::ranges::all_of(rows_, [&](const CsvRow& row) { return cell(row, column) == cell(row, *rival); });
            if (rival->meaning.rank == column.meaning.rank && column.meaning.role != Role::id && !is_same) {
                doubt(
                    matters,
                    fmt::format(
                        R"(the columns "{0}" and "{1}" mean the same; choose one with --column {2}="{0}", or rename one)",
                        rival->column.title, title, split(column.purpose(), " ").front()));
            }
            return;
        }
        // PackingSolver's.
        if (is_same_title(title, "COPIES_MIN")) {
            if (has_any(column, "123456789")) {
                doubt(
                    Matters::always,
                    fmt::format(
                        R"(a least number of copies, "{0}", cannot be honoured; pass over it with --ignore-column "{0}")",
                        title));
            }
            return;
        }
        const bool is_item = listing_ == Listing::items;
        const Candidate* const count = used_for("quantity");
        const Candidate* const weight = used_for(is_item ? "weight" : "max_weight");
        if (likeness == Likeness::count &&
            (count == nullptr || !(count->is_chosen() || count->meaning.is_of_cartons))) {
            doubt(
                matters,
                fmt::format(
                    R"("{0}" looks like a count, and is not used; take it with --column quantity="{0}", or pass over it with --ignore-column "{0}")",
                    title));
        } else if (likeness == Likeness::weight &&
                   (weight == nullptr || !weight->is_chosen() || column.title.has(Word::most))) {
            doubt(
                column.title.has(Word::most) ? Matters::always : matters,
                fmt::format(
                    R"("{0}" looks like a weight or a limit, and is not used; take it with --column weight="{0}" or --column max_load="{0}", or pass over it with --ignore-column "{0}")",
                    title));
        } else if (likeness == Likeness::rule &&
                   (is_item || weight == nullptr || column.title.has_any({Word::most, Word::rule}))) {
            doubt(
                matters,
                fmt::format(
                    R"("{0}" looks like a limit or a constraint, and is not used; say what it is, as with --column {1}="{0}", or pass over it with --ignore-column "{0}")",
                    title, is_item ? "max_load" : "max_weight"));
        }
    }

    std::span<const CsvRow> rows_;
    Listing listing_;
    const Location& where_;
    const std::set<std::size_t>& hidden_;
    std::vector<Candidate> candidates_;
    Header header_;
};

}  // namespace

std::string_view name_of(Role role) {
    return role_names[static_cast<std::size_t>(role)];
}

std::optional<Quantity> quantity_of(Role role) {
    if ((role >= Role::length && role <= Role::size) || role == Role::thickness || role == Role::diameter) {
        return Quantity::length;
    }
    const bool is_weight =
        role == Role::weight || role == Role::max_weight || role == Role::total_weight || role == Role::tare;
    return is_weight ? std::optional(Quantity::weight) : std::nullopt;
}

std::map<std::size_t, ColumnRole> roles_in(const Header& header) {
    std::map<std::size_t, ColumnRole> roles;
    const auto add = [&](const Column& column, std::string_view name, std::optional<Quantity> quantity = {}) {
        roles[column.index] = {column.title, std::string(name), quantity, column.unit};
    };
    for (const auto& [role, column] : header.columns) {
        add(column, name_of(role), quantity_of(role));
    }
    for (const auto& [meaning, column, is_chosen] : header.fields) {
        add(column, meaning.rule->key,
            meaning.as_switch != nullptr ? std::nullopt : quantity_of(meaning.field->measure_of(0)));
    }
    for (const Column& column : header.remarks) {
        add(column, "remark");
    }
    for (const auto& [edge, column] : header.edges) {
        add(column, "banding");
    }
    for (const auto& [turn, column] : header.turns) {
        add(column, "rotation");
    }
    return roles;
}

bool is_same_title(std::string_view a, std::string_view b) {
    const auto plain = [](std::string_view title) { return replaced(on_one_line(folded(title)), " ", ""); };
    return plain(a) == plain(b);
}

ColumnChoice parse_column_choice(std::string_view text, const Location& where) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        throw InputError(where, fmt::format(R"("{}" is not like quantity="Order Qty")", text));
    }
    const std::string role = replaced(trimmed(text.substr(0, equals)), "-", "_");
    std::vector<std::string> known(role_names.begin(), role_names.end());
    known.emplace_back("ignore");
    for (const ConstraintRule& rule : constraint_rules()) {
        if (field_of(rule, Holder::item) != nullptr || field_of(rule, Holder::container) != nullptr) {
            known.emplace_back(rule.key);
        }
    }
    if (std::ranges::count(known, role) == 0 && field_titled(role, Holder::item).rule == nullptr &&
        field_titled(role, Holder::container).rule == nullptr) {
        throw InputError(where, fmt::format(R"(a column cannot be "{}"{})", role, suggestion(role, known)));
    }
    return {role, std::string(trimmed(text.substr(equals + 1))), where};
}

int sides_named_in(const CsvRow& row, Listing listing, std::span<const ColumnChoice> choices, bool is_over_numbers) {
    std::map<Role, Column> columns;
    for (const Candidate& each : candidates_in(row, listing, choices)) {
        if (each.meaning.role) {
            columns[*each.meaning.role];
        }
    }
    const std::vector<Role> sides = sides_among(columns);
    const bool is_named = std::ranges::any_of(choices, [&](const ColumnChoice& choice) {
        return choice.role == "length" && std::ranges::any_of(row.fields, [&](const std::string& title) {
                   return is_same_title(title, choice.title);
               });
    });
    if (sides.size() == 1 && columns.size() == 1 && row.fields.size() > 1 && !is_named && !is_over_numbers) {
        return 0;
    }
    return sides == std::vector{Role::size}
               ? 2
               : (sides.size() > 1 || columns.contains(Role::length) ? static_cast<int>(sides.size()) : 0);
}

bool is_header(const CsvRow& row, Listing listing) {
    return sides_named_in(row, listing, {}) > 1;
}

Header header_of(const CsvRow& row, std::span<const CsvRow> rows, Listing listing,
                 std::span<const ColumnChoice> choices, const Location& where) {
    return header_of(row, rows, listing, choices, where, {});
}

Header header_of(const CsvRow& row, std::span<const CsvRow> rows, Listing listing,
                 std::span<const ColumnChoice> choices, const Location& where, const std::set<std::size_t>& hidden) {
    return HeaderReader(row, rows, listing, choices, where, hidden).read();
}

Header header_of(const CsvRow& row, Listing listing, const Location& where) {
    Header header = header_of(row, {}, listing, {}, where);
    for (const Ambiguity& ambiguity : header.ambiguities) {
        if (ambiguity.text.starts_with("the columns")) {
            throw InputError(where, ambiguity.text);
        }
    }
    return header;
}

}  // namespace packlab::sheets
