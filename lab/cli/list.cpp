#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <map>

#include "lab/cli/commands.hpp"
#include "lab/cli/method_list.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/inputs/datasets.hpp"
#include "lab/inputs/named_containers.hpp"
#include "lab/system/bundle.hpp"
#include "model/formats/field_json.hpp"
#include "model/formats/json.hpp"
#include "model/formats/layouts.hpp"
#include "model/text.hpp"
#include "reports/formats/output.hpp"

namespace packlab::cli {
namespace {

using reports::Block;
using reports::Document;

void add_entry(Document& document, const std::string& name, const std::string& prose,
               const std::vector<Parameter>& parameters) {
    document.blocks.emplace_back(reports::Heading{"`" + name + "`"});
    document.blocks.emplace_back(reports::Paragraph{prose});
    reports::Table table{.columns = {{"parameter"}, {"default"}, {"values"}, {"meaning"}}};
    for (const Parameter& parameter : parameters) {
        table.rows.push_back(
            {{parameter.name}, {to_text(parameter.default_value)}, {range_text(parameter)}, {parameter.help}});
    }
    if (!parameters.empty()) {
        document.blocks.emplace_back(std::move(table));
    }
}

Document solvers() {
    Document document{"Solvers"};
    for (const Solver& solver : built_in_catalogue().solvers) {
        std::vector<std::string_view> problems;
        for (const Problem problem : solver.problems) {
            problems.push_back(name_of(problem));
        }
        std::vector<std::string_view> constraints{"rotation"};
        for (const Constraint constraint : solver.constraints) {
            constraints.push_back(name_of(constraint));
        }
        add_entry(document, solver.name,
                  fmt::format("{}. Solves `{}`. Honours `{}`.", solver.summary, fmt::join(problems, "`, `"),
                              fmt::join(constraints, "`, `")),
                  solver.parameters);
    }
    return document;
}

Document generators() {
    Document document{"Generators"};
    for (const Generator& generator : built_in_catalogue().generators) {
        add_entry(document, generator.name, generator.summary + ".", generator.parameters);
    }
    return document;
}

Document experiments() {
    std::error_code ignored;
    reports::Table table{.columns = {{"experiment"}, {"file"}, {"description"}}};
    for (const std::filesystem::path& path : bundled_experiments()) {
        const ExperimentTitle title = title_of_experiment(path);
        table.rows.push_back({{title.name}, {std::filesystem::proximate(path, ignored).string()}, {title.description}});
    }
    return {"Experiments", {table}};
}

/// JSON Schema of the keys that the constraints declare, for each holder.
std::string schema_of_constraints() {
    std::vector<std::string> holders;
    for (const auto& [holder, name] :
         {std::pair(Holder::instance, "instance"), {Holder::item, "item"}, {Holder::container, "container"}}) {
        std::vector<std::string> properties;
        for (const ConstraintRule& rule : constraint_rules()) {
            const Field* const field = field_of(rule, holder);
            if (field == nullptr) {
                continue;
            }
            properties.push_back(fmt::format("\n    \"{}\": {{\"description\": {}, {}}}", rule.key,
                                             json_string(rule.help), field_schema(*field)));
        }
        holders.push_back(fmt::format("\n  \"{}\": {{\"properties\": {{{}}}}}", name, fmt::join(properties, ",")));
    }
    return fmt::format("{{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\",\n \"$defs\": {{{}}}}}\n",
                       fmt::join(holders, ","));
}

std::string_view python_type_of(const Field& field) {
    if (field.form() == Form::plain) {
        constexpr std::array by_measure{"float", "int", "float | str", "float | str", "str", "bool"};
        return by_measure.at(static_cast<std::size_t>(field.measure_of(0)));
    }
    if (field.form() == Form::sides) {
        return "str | Sequence[float]";
    }
    return field.form() == Form::records ? "str | Sequence[Mapping[str, float] | Sequence[float]]"
                                         : "str | Sequence[Mapping[str, Sequence[float]]]";
}

/// The types of the keywords that the constraints declare, for editors.
std::string python_flags() {
    std::string text =
        "\"\"\"Written by `lab list constraints --format python`.\"\"\"\n\n"
        "from collections.abc import Mapping, Sequence\nfrom typing import TypedDict\n\n\n"
        "class ConstraintFlags(TypedDict, total=False):\n"
        "    \"\"\"The constraints of the instance, or of every container.\"\"\"\n\n";
    for (const ConstraintRule& rule : constraint_rules()) {
        if (has_flag(rule)) {
            text += fmt::format("    {}: {} | None\n", rule.key, python_type_of(rule.fields.front()));
        }
    }
    return text;
}

Document all_constraints() {
    reports::Table table{.columns = {{"key"}, {"of"}, {"meaning"}, {"columns of a sheet"}}};
    for (const ConstraintRule& rule : constraint_rules()) {
        constexpr std::array<std::string_view, 3> holder_names{"instance", "item", "container"};
        std::vector<std::string_view> holders;
        std::string columns;
        for (const Field& field : rule.fields) {
            holders.push_back(holder_names[static_cast<std::size_t>(field.holder)]);
            columns = columns.size() > field.columns.size() ? columns : replaced(field.columns, " ", ", ");
            for (std::size_t member = 0; member < field.member_columns.size(); ++member) {
                columns += fmt::format("; its {}: {}", field.members[member].first,
                                       replaced(field.member_columns[member], " ", ", "));
            }
            for (const Switch& each : field.switches) {
                columns += fmt::format("; {} for {}: {}", each.answer ? "yes" : "no", to_text(each.value),
                                       replaced(each.columns, " ", ", "));
            }
        }
        if (holders.empty()) {
            holders.emplace_back(rule.constraint == Constraint::max_weight ? "container" : "instance");
        }
        table.rows.push_back({{std::string(rule.key)},
                              {fmt::format("{}", fmt::join(holders, ", "))},
                              {std::string(rule.help) + "."},
                              {columns}});
    }
    table.notes = {
        "A key of the instance or of containers alone is also a flag, and a key of experiments. Blanks in a "
        "column's title make no difference."};
    return {"Constraints", {table}};
}

Document all_containers() {
    reports::Table table{
        .columns = {{"name"}, {"inner size, mm"}, {"payload, kg", true}, {"door, mm"}, {"axles, mm:kg"}, {"source"}}};
    const auto& [draft, sources] = named_containers();
    const Instance known =
        build_instance({.containers = draft.containers, .items = {{.id = "any", .size = {{1}, {1}, {1}}}}});
    for (const ContainerType& each : known.containers) {
        const auto& axles = each.axles;
        table.rows.push_back({{each.id},
                              {lengths_text(known, each.size, " × ")},
                              {to_text({each.max_weight.value_or(0), known.weight_places})},
                              {each.door ? fmt::format("{}", fmt::join(*each.door, " × ")) : ""},
                              {axles ? fmt::format("{}:{}, {}:{}", axles->front().at, axles->front().max_weight,
                                                   axles->back().at, axles->back().max_weight)
                                     : ""},
                              {sources[table.rows.size()]}});
    }
    table.notes = {"These are typical figures; the plate on your own container or vehicle counts."};
    return {"Containers", {table}};
}

Document all_layouts() {
    reports::Table table{.columns = {{"layout"}, {"files"}, {"description"}}};
    for (const FileLayout& layout : file_layouts()) {
        table.rows.push_back(
            {{std::string(layout.name)}, {std::string(layout.files)}, {std::string(layout.description)}});
    }
    table.notes = {
        "`--layout` takes one of these names, or a description of your own; docs/formats.md has the notation."};
    return {"Layouts of benchmark files", {table}};
}

Document public_data() {
    reports::Table table{.columns = {{"data set"}, {"folder"}, {"state"}, {"authors"}}};
    for (const Dataset& dataset : datasets()) {
        const char* const absence = dataset.address.empty() ? "missing; no address" : "to fetch";
        table.rows.push_back(
            {{dataset.name}, {dataset.folder.string()}, {is_present(dataset) ? "here" : absence}, {dataset.authors}});
    }
    table.notes = {reports::as_prose("The folders are in " + data_folder().string() + ".")};
    return {"Data sets", {table}};
}

/// JSON Schema with which an editor completes the names, and each one's parameters.
template <class Entry>
std::string schema_of(const std::vector<Entry>& entries, std::string_view key) {
    std::vector<std::string> names;
    std::vector<std::string> cases;
    for (const Entry& entry : entries) {
        std::vector<std::string> properties;
        for (const Parameter& parameter : entry.parameters) {
            std::vector<std::string> examples;
            std::ranges::transform(parameter.choices, std::back_inserter(examples), json_string);
            const bool has_words = std::holds_alternative<std::string>(parameter.default_value);
            properties.push_back(fmt::format(
                R"(
    {}: {{"description": {}, "default": {}{}}})",
                json_string(parameter.name), json_string(parameter.help + " (" + range_text(parameter) + ")"),
                to_json(parameter.default_value),
                has_words ? fmt::format(R"(, "examples": [{}])", fmt::join(examples, ", ")) : ""));
        }
        cases.push_back(fmt::format(R"(
  {{"if": {{"required": ["{0}"], "properties": {{"{0}": {{"const": {1}}}}}}},
   "then": {{"description": {2}, "properties": {{{3}}}}}}})",
                                    key, names.emplace_back(json_string(entry.name)), json_string(entry.summary),
                                    fmt::join(properties, ",")));
    }
    return fmt::format(R"({{"$schema": "https://json-schema.org/draft/2020-12/schema",
 "properties": {{"{}": {{"examples": [{}]}}}},
 "allOf": [{}]}}
)",
                       key, fmt::join(names, ", "), fmt::join(cases, ","));
}

}  // namespace

ExitStatus list(const std::string& what, const std::string& format) {
    const std::map<std::string, Document (*)()> lists{
        {"solvers", solvers},         {"generators", generators},       {"experiments", experiments},
        {"datasets", public_data},    {"constraints", all_constraints}, {"containers", all_containers},
        {"methods", methods_of_auto}, {"layouts", all_layouts}};
    require_choice("lab list", what, keys_of(lists));
    if (format == "schema" && what == "constraints") {
        std::cout << schema_of_constraints();
        return done;
    }
    if (format == "schema" && (what == "solvers" || what == "generators")) {
        const Catalogue& catalogue = built_in_catalogue();
        std::cout << (what == "solvers" ? schema_of(catalogue.solvers, "solver")
                                        : schema_of(catalogue.generators, "generator"));
        return done;
    }
    if (format == "python" && what == "constraints") {
        std::cout << python_flags();
        return done;
    }
    require_choice("--format", format, {"text", "md"});
    const Document document = lists.at(what)();
    std::cout << (format == "md" ? reports::markdown_files(document, what).front().text
                                 : reports::plain_text(document));
    return done;
}

void require_choice(const std::string& flag, const std::string& word, const std::vector<std::string>& choices) {
    if (std::ranges::count(choices, word) == 0) {
        throw InputError({flag}, fmt::format("\"{}\" is not known{}", word, suggestion(word, choices)));
    }
}

}  // namespace packlab::cli
