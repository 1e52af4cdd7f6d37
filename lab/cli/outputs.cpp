#include "lab/cli/outputs.hpp"

#include "model/bounds.hpp"
#include "model/formats/files.hpp"
#include "model/formats/packing_json.hpp"

namespace packlab::cli {

void check_outputs(const std::vector<std::string>& outputs, const std::string& input) {
    for (const std::string& output : outputs) {
        if (std::filesystem::path(output).extension() != ".json") {
            throw InputError({output}, "an output's name must end in .json");
        }
        if (std::error_code ignored; std::filesystem::equivalent(output, input, ignored)) {
            throw InputError({output}, "this is the input itself; give the output another name");
        }
    }
}

void write_packing(const std::vector<std::string>& outputs, const Instance& instance, const Packing& packing) {
    for (const std::string& output : outputs) {
        write_text_file(output, packing_json(instance, packing, best_bound_of(instance)));
    }
}

}  // namespace packlab::cli
