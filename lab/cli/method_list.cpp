#include "lab/cli/method_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <set>
#include "solvers/auto/reductions/reduction.hpp"
#include "solvers/auto/refusals.hpp"

namespace packlab::cli {
namespace {

std::string keys_text(Constraints constraints) {
    std::vector<std::string_view> keys;
    for (const Constraint constraint : constraints.list()) {
        keys.push_back(name_of(constraint));
    }
    return fmt::format("{}", fmt::join(keys, ", "));
}

reports::Table reduction_rows() {
    reports::Table table{.columns = {{"reduction"}, {"idea"}, {"removes"}, {"honours"}}};
    for (const reductions::Reduction& each : reductions::reduction_table()) {
        table.rows.push_back(
            {{std::string(each.name)}, {std::string(each.idea)}, {keys_text(each.removes)}, {keys_text(each.honours)}});
    }
    return table;
}

reports::Table method_rows(choice::Search search) {
    reports::Table table{.columns = {{"method"}, {"role"}, {"suits"}, {"honours"}, {"switched off by"}}};
    for (const choice::Method& each : choice::method_table()) {
        if (std::ranges::count(each.searches, search) > 0) {
            const std::string flag = each.flag.empty() ? "" : fmt::format("{}=false", each.flag);
            table.rows.push_back({{std::string(each.name)},
                                  {std::string(choice::name_of(each.role))},
                                  {each.where.empty() ? "all" : each.where},
                                  {keys_text(each.honours)},
                                  {each.without.empty() ? flag : fmt::format("without={}", each.without)}});
        }
    }
    return table;
}

reports::Table variation_rows() {
    reports::Table table{.columns = {{"searches"},
                                     {"fill by blocks where those are as good"},
                                     {"try guillotine layouts where none are asked for"},
                                     {"generate columns where patterns are not exact"}}};
    const auto answer = [](bool is_so) { return std::string(is_so ? "yes" : "no"); };
    for (const choice::Variation& each : choice::variations) {
        table.rows.push_back({{std::string(each.name)},
                              {answer(each.fills_by_blocks)},
                              {answer(each.cuts_free_layouts)},
                              {answer(each.generates_columns)}});
    }
    return table;
}

}  // namespace

reports::Document methods_of_auto() {
    reports::Document document{"The methods of auto"};
    const auto add = [&](std::string heading, reports::Table table) {
        document.blocks.emplace_back(reports::Heading{std::move(heading)});
        document.blocks.emplace_back(std::move(table));
    };
    document.blocks.emplace_back(reports::Paragraph{
        "`auto` reduces the instance, picks a search by its problem, and gives turns to the methods that suit it. "
        "A method never runs under a constraint that it does not honour. Where one method is needed for a role, it is "
        "the first that will do. `lab solve --explain` shows the choice for one instance."});
    add("Reductions", reduction_rows());
    std::set<choice::Search> searches;
    for (const choice::Method& method : choice::method_table()) {
        searches.insert(method.searches.begin(), method.searches.end());
    }
    for (const choice::Search search : searches) {
        add(fmt::format("Search: {}", choice::name_of(search)), method_rows(search));
    }
    add("Searches that go side by side", variation_rows());
    document.blocks.emplace_back(reports::Heading{"Refused combinations"});
    std::vector<std::string_view> refused;
    std::ranges::transform(refused_combinations(), std::back_inserter(refused), &RefusedCombination::what);
    document.blocks.emplace_back(reports::Paragraph{fmt::format("`auto` refuses {}.", fmt::join(refused, "; "))});
    return document;
}

}  // namespace packlab::cli
