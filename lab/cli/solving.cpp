#include "lab/cli/solving.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "lab/cli/outputs.hpp"
#include "lab/inputs/catalogue.hpp"
#include "lab/inputs/limits.hpp"
#include "model/bounds.hpp"
#include "model/formats/instance_file.hpp"
#include "model/formats/packing_json.hpp"
#include "model/text.hpp"
#include "model/verifier/verifier.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::cli {
namespace {

void apply_setting(Parameters& parameters, const std::vector<Parameter>& declared, std::string_view owner,
                   std::string_view setting, const Location& where) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos) {
        throw InputError(where, fmt::format("\"{}\" is not KEY=VALUE", setting));
    }
    parameters.set(find_parameter(declared, owner, trimmed(setting.substr(0, equals)), where),
                   trimmed(setting.substr(equals + 1)), where);
}

struct Recipe {
    const Generator& generator;
    Parameters parameters;
};

Recipe recipe_of(const InstanceArguments& arguments) {
    const Location where{arguments.source};
    const std::size_t colon = std::min(arguments.source.find(':'), arguments.source.size());
    const Generator& generator = built_in_catalogue().generator(arguments.source.substr(0, colon), where);
    Parameters parameters(generator.parameters);
    if (colon + 1 < arguments.source.size()) {
        for (const std::string_view setting : split(std::string_view(arguments.source).substr(colon + 1), ",")) {
            apply_setting(parameters, generator.parameters, generator.name, setting, where);
        }
    }
    if (arguments.number) {
        apply_setting(parameters, generator.parameters, generator.name, "number=" + *arguments.number, {"--number"});
    }
    return {generator, std::move(parameters)};
}

InstanceDraft read_from_file(const InstanceArguments& arguments) {
    Source source = read_source(arguments.source, reading_in(arguments.overrides));
    InstanceFile& file = source.file;
    if (!arguments.number && file.size() > 1) {
        throw InputError({arguments.source},
                         fmt::format("the file holds {} instances; choose one with --number", file.size()));
    }
    const Location flag{"--number"};
    return draft_in(source, file.take(parse_whole(arguments.number.value_or("1"), "number", flag), flag),
                    arguments.overrides);
}

bool names_file(const InstanceArguments& arguments) {
    const std::string name = arguments.source.substr(0, arguments.source.find(':'));
    std::error_code ignored;
    const std::filesystem::file_status status = std::filesystem::status(arguments.source, ignored);
    return name.find_first_of("./") != std::string::npos || (exists(status) && !is_directory(status));
}

InstanceDraft generated_draft(const InstanceArguments& arguments) {
    const Recipe recipe = recipe_of(arguments);
    return packlab::generate(recipe.generator, recipe.parameters, {arguments.source});
}

InstanceDraft stated_draft(const InstanceArguments& arguments) {
    if (!arguments.held) {
        return names_file(arguments) ? read_from_file(arguments) : generated_draft(arguments);
    }
    if (arguments.number.value_or("1") != "1") {
        throw InputError({arguments.source}, "this is one instance, and has no number");
    }
    return read_held(arguments.held, arguments.source, sheets::Listing::items, reading_in(arguments.overrides));
}

}  // namespace

reports::Layout layout_of(const InstanceArguments& arguments) {
    const InstanceDraft draft = overridden(stated_draft(arguments), arguments.overrides);
    if (arguments.prints_notes) {
        for (const std::string& note : draft.notes) {
            std::cerr << note << '\n';
        }
    }
    const auto name_of_unit = [](const StatedUnit& stated) {
        return std::string(stated.unit != nullptr ? stated.unit->name : "");
    };
    return {draft.name,
            build_instance(draft),
            {},
            name_of_unit(draft.item_units.length),
            name_of_unit(draft.item_units.weight),
            draft.sheet.lines,
            draft.notes,
            draft.sheet.sole_material,
            draft.sheet.has_grain,
            draft.sheet.has_items && std::ranges::count(arguments.overrides, "support", &Override::key) == 0,
            "",
            draft.sheet.boards};
}

reports::Layout layout_for(const InstanceArguments& arguments, const Solver& solver) {
    reports::Layout layout = layout_of(arguments);
    if (const Refusal reason = refusal_of(solver, layout.instance)) {
        throw InputError({arguments.source}, *reason);
    }
    return layout;
}

std::vector<std::string> inputs_of(const InstanceArguments& arguments) {
    std::vector<std::string> inputs{arguments.source};
    std::ranges::transform(arguments.overrides, std::back_inserter(inputs), &Override::text);
    return inputs;
}

std::string optimum_json(const InstanceArguments& arguments, const Instance& instance) {
    if (names_file(arguments) || !recipe_of(arguments).generator.optimum || !arguments.overrides.empty()) {
        throw InputError(
            {"--optimum"},
            "only a generator that cuts its pieces from a whole knows its optimum, and only without overrides");
    }
    const Recipe recipe = recipe_of(arguments);
    const Packing packing = recipe.generator.optimum(recipe.parameters, instance);
    if (const auto fault = find_fault(instance, packing)) {
        throw std::logic_error("the generator's optimum is invalid: " + *fault);
    }
    return packing_json(instance, packing, best_bound_of(instance));
}

Parameters parameters_in(const std::vector<std::string>& settings, const Solver& solver, Parameters parameters) {
    for (const std::string& setting : settings) {
        apply_setting(parameters, solver.parameters, solver.name, setting, {"--set"});
    }
    return parameters;
}

Budget budget_of(const SolveArguments& arguments, const Solver& solver) {
    Budget budget;
    if (arguments.time_limit) {
        budget.seconds = parse_seconds(*arguments.time_limit, {"--time-limit"});
    }
    if (arguments.evaluations) {
        budget.evaluations = parse_evaluations(*arguments.evaluations, {"--evaluations"});
    }
    return budget == Budget{} ? solver.default_budget : budget;
}

std::string summary_of(const Instance& instance, const Packing& packing, std::optional<double> proven_bound) {
    const double objective = objective_of(instance, packing);
    const double bound = tightest_bound(instance, best_bound_of(instance), proven_bound);
    std::string summary = fmt::format("{} of {} packed", packed_count(packing), counted(item_count(instance), "item"));
    if (maximises_value(instance)) {
        return summary + fmt::format(", value {:.12g} (bound {:.12g})", objective, bound);
    }
    if (instance.problem == Problem::container_loading) {
        return summary + fmt::format(", fill {:.2f}% (bound {:.2f}%)", 100 * objective, 100 * bound);
    }
    if (instance.problem == Problem::bin_packing) {
        summary += fmt::format(" in {}, cost", counted(std::ssize(packing.bins), reports::noun_for_bins(instance)));
    } else if (instance.problem == Problem::strip_packing) {
        summary += ", length";
    } else {
        summary += instance.dimensions == 3 ? ", volume" : ", area";
    }
    // The bound is that of packing all that fits.
    const std::string of_bound =
        reports::lacks_items_that_fit(instance, packing) ? "" : fmt::format(" (bound {:.10g})", bound);
    return summary + fmt::format(" {:.10g}{}, fill {:.2f}%", objective, of_bound, 100 * fill_of(instance, packing));
}

std::string summary_text(const reports::Layout& layout, std::string_view found) {
    return fmt::format("{}: {}; {}\n  {}\n", on_one_line(layout.instance.name),
                       summary_of(layout.instance, layout.packing, layout.proven_bound), found,
                       fmt::join(reports::summary_lines(layout), "\n  "));
}

std::string verdict_on(const StatedPacking& stated) {
    const std::optional<std::string> fault = find_fault(stated);
    return fault ? "invalid: " + on_one_line(*fault) : "valid: " + summary_of(stated.instance, stated.packing);
}

void present(const reports::Layout& layout, const std::vector<std::string>& outputs, std::string_view found) {
    const Instance& instance = layout.instance;
    check_outputs_suit(outputs, instance);
    write_packing(outputs, layout);
    // Standard output holds the result: the packing, unless that went to a file.
    std::cout << (outputs.empty() ? packing_json(instance, layout.packing, bound_of(layout)) : "") << std::flush;
    (outputs.empty() ? std::cerr : std::cout) << summary_text(layout, found);
}

}  // namespace packlab::cli
