#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <map>

#include "lab/cli/commands.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/inputs/datasets.hpp"
#include "lab/system/bundle.hpp"
#include "model/formats/json.hpp"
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
        {"solvers", solvers}, {"generators", generators}, {"experiments", experiments}, {"datasets", public_data}};
    require_choice("lab list", what, keys_of(lists));
    if (format == "schema" && (what == "solvers" || what == "generators")) {
        const Catalogue& catalogue = built_in_catalogue();
        std::cout << (what == "solvers" ? schema_of(catalogue.solvers, "solver")
                                        : schema_of(catalogue.generators, "generator"));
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
