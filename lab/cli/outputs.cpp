#include "lab/cli/outputs.hpp"

#include <algorithm>
#include <map>

#include "model/formats/files.hpp"
#include "model/formats/packing_json.hpp"
#include "model/text.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::cli {
namespace {

std::string json_of(const reports::Layout& layout) {
    return packing_json(layout.instance, layout.packing, bound_of(layout));
}

const std::map<std::string, std::string (*)(const reports::Layout&)>& packing_writers() {
    static const std::map<std::string, std::string (*)(const reports::Layout&)> writers{
        {".json", json_of}, {".csv", reports::plan_csv}, {".svg", reports::plan_svg}, {".html", reports::plan_html}};
    return writers;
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
                                           : "an output's name must end in .json, .csv, .svg or .html");
        }
        std::error_code ignored;
        if (std::ranges::any_of(inputs, [&](const std::string& input) {
                return std::filesystem::equivalent(output, input, ignored);
            })) {
            throw InputError({output}, "this is the input itself; give the output another name");
        }
    }
}

void write_packing(const std::vector<std::string>& outputs, const reports::Layout& layout) {
    for (const std::string& output : outputs) {
        write_text_file(output, packing_writers().at(extension_of(output))(layout));
    }
}

}  // namespace packlab::cli
