#include "lab/planning/outputs.hpp"

#include <algorithm>
#include <map>

#include "model/formats/files.hpp"
#include "model/formats/packing_json.hpp"
#include "model/sawing/sawing.hpp"
#include "model/text.hpp"
#include "reports/pictures/panels.hpp"
#include "reports/plan/cutting_plan.hpp"
#include "reports/plan/plan.hpp"
#include "reports/plan/shopping_list.hpp"

namespace packlab::planning {
namespace {

std::string json_of(const reports::Layout& layout) {
    return packing_json(layout.instance, layout.packing, bound_of(layout));
}

const std::map<std::string, std::string (*)(const reports::Layout&)>& packing_writers() {
    static const std::map<std::string, std::string (*)(const reports::Layout&)> writers{{".json", json_of},
                                                                                        {".csv", reports::plan_csv},
                                                                                        {".svg", reports::plan_svg},
                                                                                        {".html", reports::plan_html},
                                                                                        {".dxf", reports::plan_dxf}};
    return writers;
}

constexpr const char* offcuts_name = "offcuts.csv";

bool suits(const std::string& extension, const Instance& instance) {
    return extension != ".dxf" || instance.dimensions < 3;
}

std::string extension_of(const std::string& path) {
    return lower_case(std::filesystem::path(path).extension().string());
}

}  // namespace

void check_outputs(const std::vector<std::string>& outputs, Content content, const std::vector<std::string>& inputs) {
    for (const std::string& output : outputs) {
        if (content == Content::instance ? extension_of(output) != ".json"
                                         : !packing_writers().contains(extension_of(output))) {
            throw InputError({output}, content == Content::instance
                                           ? "an output's name must end in .json"
                                           : "an output's name must end in .json, .csv, .svg, .html or .dxf");
        }
        std::error_code ignored;
        if (std::ranges::any_of(inputs, [&](const std::string& input) {
                return std::filesystem::equivalent(output, input, ignored);
            })) {
            throw InputError({output}, "this is the input itself; give the output another name");
        }
    }
}

void check_outputs_suit(const std::vector<std::string>& outputs, const Instance& instance) {
    for (const std::string& output : outputs) {
        if (!suits(extension_of(output), instance)) {
            throw InputError({output}, "a .dxf file is for flat pieces and bars, and these items have three sides");
        }
    }
}

void check_offcuts_file(const std::string& path, const std::vector<std::string>& others, const Instance& instance) {
    if (extension_of(path) != ".csv" || !is_sawn(instance)) {
        throw InputError({"--offcuts"}, is_sawn(instance) ? "the file's name must end in .csv"
                                                          : "offcuts need bars, or flat pieces with --guillotine");
    }
    check_outputs({path}, Content::packing, others);
    if (std::ranges::count(others, path) > 0) {
        throw InputError({path}, "the offcuts need a file of their own");
    }
}

std::vector<std::string> files_of(const Instance& instance) {
    std::vector<std::string> names;
    for (const auto& [extension, writer] : packing_writers()) {
        names.insert(names.end(), suits(extension, instance) ? 1 : 0, "plan" + extension);
    }
    names.insert(names.end(), is_sawn(instance) ? 1 : 0, offcuts_name);
    return names;
}

std::string file_text(const reports::Layout& layout, const std::string& name) {
    if (const std::vector<std::string> names = files_of(layout.instance); std::ranges::count(names, name) == 0) {
        throw InputError({name}, "this plan has no such file" + suggestion(name, names));
    }
    return name == offcuts_name ? reports::offcuts_csv(layout) : packing_writers().at(extension_of(name))(layout);
}

void write_packing(const std::vector<std::string>& outputs, const reports::Layout& layout) {
    for (const std::string& output : outputs) {
        write_text_file(output, packing_writers().at(extension_of(output))(layout));
    }
}

}  // namespace packlab::planning
