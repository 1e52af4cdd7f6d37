#include "model/sheets/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/text.hpp"

namespace packlab::sheets {
namespace {

struct Meaning {
    Role role;
    std::size_t rank;  ///< Of two names for one role, the one that is listed first wins.
};

using Dictionary = std::map<std::string, Meaning, std::less<>>;

Dictionary dictionary_for(Listing listing) {
    std::vector<std::pair<Role, std::string_view>> names{
        {Role::id,
         "id sku itemid itemno itemnumber itemcode partno partnumber productid productcode articleno code ref "
         "reference "
         "name itemname productname label item part product article box container bin sheet type description"},
        {Role::length, "length len l long x"},
        {Role::width, "width w wide breadth b y"},
        {Role::height, "height h high tall z"},
        {Role::depth, "depth d deep"},
        {Role::size, "dimensions dims size lxwxh"},
        {Role::quantity, "quantity qty count pcs pieces copies cartons boxes units amount"}};
    if (listing == Listing::items) {
        names.insert(names.end(),
                     {{Role::weight, "weight unitweight weighteach weightperunit weightperitem grossweight mass wt"},
                      {Role::rotation, "rotation rotations orientation rotate canrotate rotatable allowrotation"},
                      {Role::upright, "upright keepupright thissideup"}});
    } else {
        names.insert(names.end(), {{Role::quantity, "stock available"},
                                   {Role::max_weight,
                                    "maxweight maximumweight weightlimit payload maxpayload maxload weightcapacity"},
                                   {Role::cost, "cost price unitcost unitprice"}});
    }
    Dictionary dictionary;
    for (const auto& [role, list] : names) {
        for (const std::string_view name : split(list, " ")) {
            dictionary.emplace(name, Meaning{role, dictionary.size()});
        }
    }
    return dictionary;
}

std::vector<std::string> words_in(std::string_view text) {
    std::vector<std::string> words(1);
    for (const char c : lower_case(replaced(text, "\u00A0", " "))) {
        if (std::isalnum(static_cast<unsigned char>(c)) != 0 || static_cast<unsigned char>(c) >= 0x80) {
            words.back() += c;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    std::erase(words, "");
    return words;
}

struct Title {
    Meaning meaning;
    std::string unit;  ///< As written; it may be no unit at all.
};

/// "Length (cm)", "length_cm", "Box length in cm" and so on.
std::optional<Title> title_of(std::string_view text, Listing listing) {
    static const Dictionary for_items = dictionary_for(Listing::items);
    static const Dictionary for_containers = dictionary_for(Listing::containers);
    const Dictionary& dictionary = listing == Listing::items ? for_items : for_containers;
    const std::size_t bracket = std::min(text.find_first_of("(["), text.size());
    const std::string_view bracketed = text.substr(bracket, text.find_first_of(")]", bracket) - bracket);
    const std::vector<std::string> words = words_in(text.substr(0, bracket));
    const bool has_prefix =
        words.size() > 1 &&
        std::ranges::count(split("item box carton part piece panel product container inner inside internal", " "),
                           words[0]) > 0;
    for (std::size_t first = 0; first < (has_prefix ? 2 : 1); ++first) {
        std::string name;
        std::optional<Title> found;
        for (std::size_t end = first + 1; end <= words.size(); ++end) {
            const auto entry = dictionary.find(name += words[end - 1]);
            const std::optional<Quantity> quantity =
                entry != dictionary.end() ? quantity_of(entry->second.role) : std::nullopt;
            const std::size_t rest = words.size() - end;
            if (entry != dictionary.end() && rest == 0) {
                found = {entry->second, std::string(trimmed(bracketed.substr(bracketed.empty() ? 0 : 1)))};
            } else if (quantity && (rest == 1 || (rest == 2 && words[end] == "in")) &&
                       unit_named(words.back(), *quantity) != nullptr) {
                found = {entry->second, words.back()};
            }
        }
        if (found) {
            return found;
        }
    }
    return std::nullopt;
}

const Unit* unit_in(const Title& title, const Location& where) {
    const std::optional<Quantity> quantity = quantity_of(title.meaning.role);
    if (!quantity || title.unit.empty()) {
        return nullptr;
    }
    const std::vector<std::string> words = words_in(title.unit);
    // The last, so that "in cm" is not inches.
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
        if (const Unit* const unit = unit_named(*word, *quantity)) {
            return unit;
        }
    }
    const bool is_remark =
        words.size() == 1 &&
        std::ranges::count(split("x y z l w h d lxwxh each max inner outer optional", " "), words[0]) > 0;
    return is_remark ? nullptr : &parse_unit(title.unit, *quantity, where);
}

/// `depth` stands for whichever of the three is missing.
std::vector<Role> sides_among(const std::map<Role, Column>& columns) {
    std::vector<Role> sides;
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

}  // namespace

std::optional<Quantity> quantity_of(Role role) {
    if (role >= Role::length && role <= Role::size) {
        return Quantity::length;
    }
    return role == Role::weight || role == Role::max_weight ? std::optional(Quantity::weight) : std::nullopt;
}

bool is_header(const CsvRow& row, Listing listing) {
    std::map<Role, Column> columns;
    for (const std::string& field : row.fields) {
        if (const std::optional<Title> title = title_of(field, listing)) {
            columns[title->meaning.role];
        }
    }
    const std::vector<Role> sides = sides_among(columns);
    return sides.size() > 1 || (sides == std::vector{Role::size} && (columns.size() > 1 || row.fields.size() == 1));
}

Header header_of(const CsvRow& row, Listing listing, const Location& where) {
    Header header;
    std::map<Role, Title> titles;
    for (std::size_t index = 0; index < row.fields.size(); ++index) {
        const std::optional<Title> title = title_of(row.fields[index], listing);
        if (!title) {
            continue;
        }
        const Role role = title->meaning.role;
        const auto rival = titles.find(role);
        // Two full names contradict each other, but "x" beside "length" is just another column.
        if (rival != titles.end() && role != Role::id && rival->second.meaning.rank == title->meaning.rank) {
            throw InputError(where, fmt::format(R"(the columns "{}" and "{}" mean the same; rename one)",
                                                header.columns[role].title, row.fields[index]));
        }
        if (rival == titles.end() || title->meaning.rank < rival->second.meaning.rank) {
            titles.insert_or_assign(role, *title);
            header.columns[role] = {index, row.fields[index]};
        }
    }
    header.sides = sides_among(header.columns);
    std::erase_if(header.columns, [&](const auto& entry) {
        return quantity_of(entry.first) == Quantity::length && std::ranges::count(header.sides, entry.first) == 0;
    });
    std::vector<std::string> unused = row.fields;
    for (auto& [role, column] : header.columns) {
        column.unit = unit_in(titles.at(role), where);
        unused[column.index].clear();
    }
    std::erase(unused, "");
    header.unused = std::move(unused);
    return header;
}

}  // namespace packlab::sheets
