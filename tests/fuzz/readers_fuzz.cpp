// A reader may refuse its input with an InputError, and fail in no other way. The first byte picks the target.

#include <cstdlib>

#include "lab/experiment/yaml.hpp"
#include "lab/inputs/overrides.hpp"
#include "model/formats/encoding.hpp"
#include "model/formats/instance_file.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/json.hpp"
#include "model/formats/packing_json.hpp"
#include "model/sheets/sheet.hpp"

namespace packlab {
namespace {

const char* const small_instance = R"({"support": 0.5, "guillotine": true, "containers": [{"size": [9, 9, 9]}],
                                       "items": [{"size": [3, 4, 5.5], "quantity": 2}]})";

/// What is accepted must come back the same from its JSON.
void check_round_trip(const Instance& instance) {
    const std::string json = instance_json(instance);
    try {
        if (instance_json(build_instance(read_instance_json(json, "again"))) == json) {
            return;
        }
    } catch (const InputError&) {
        // As wrong as a difference.
    }
    std::abort();
}

void read_as(char target, const std::string& text) {
    if (target == 'p') {
        find_fault(read_packing_json(text, "packing", build_instance(read_instance_json(small_instance, "instance"))));
    } else if (target == 'y') {
        to_json(with_profile(parse_yaml(text, "experiment"), "full"));
    } else if (target == 'c') {
        InstanceDraft draft = sheets::read_containers(text, "containers", std::nullopt);
        draft.items = read_instance_json(small_instance, "instance").items;
        check_round_trip(build_with(draft, {{"unit", "in"}}));
    } else if (target == 's') {
        check_round_trip(build_with(sheets::read_items(text, "items", std::nullopt),
                                    {{"container", "5x2x2m"}, {"max_weight", "9lb"}}));
    } else {
        check_round_trip(build_instance(InstanceFile(text, "instance.txt", std::nullopt).at(1, {})));
    }
}

}  // namespace
}  // namespace packlab

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    try {
        if (size > 0) {
            packlab::read_as(*data, packlab::decoded_text({data + 1, size - 1}, {}));
        }
    } catch (const packlab::InputError&) {
        // A refusal is a right answer.
    }
    return 0;
}
