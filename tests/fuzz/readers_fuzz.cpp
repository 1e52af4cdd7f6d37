// A reader may refuse its input with an InputError, and fail in no other way. The first byte picks the target,
// unless PACKLAB_FUZZ_TARGET does: p for packings, y for YAML, c and s for sheets of containers and items, w for the
// cells of a workbook, and any other for instance files.

#include <zip.h>

#include <cstdlib>

#include "lab/experiment/yaml.hpp"
#include "lab/inputs/overrides.hpp"
#include "lab/inputs/workbook.hpp"
#include "lab/system/bundle.hpp"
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

/// Changed bytes of an archive only fail its checksums, so the text goes in as its worksheet.
std::string workbook_with(const std::string& text) {
    const std::vector<std::pair<const char*, std::string>> parts{
        {"xl/workbook.xml", R"(<workbook><sheets><sheet name="s" r:id="a"/></sheets></workbook>)"},
        {"xl/_rels/workbook.xml.rels",
         R"(<Relationships><Relationship Id="a" Type="/worksheet" Target="s.xml"/></Relationships>)"},
        {"xl/sharedStrings.xml", "<sst><si><t>Length</t></si><si><r><t>Wid</t></r><r><t>th_x0020_</t></r></si></sst>"},
        {"xl/s.xml", text}};
    zip_source_t* const memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(memory);
    zip_t* const archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, content] : parts) {
        const zip_int64_t index =
            zip_file_add(archive, name, zip_source_buffer(archive, content.data(), content.size(), 0), 0);
        zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    }
    zip_close(archive);
    std::string bytes(text.size() + 2000, '\0');
    zip_source_open(memory);
    bytes.resize(zip_source_read(memory, bytes.data(), bytes.size()));
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

void read_as(char target, const std::string& text) {
    if (target == 'w') {
        const std::string bytes = workbook_with(text);
        Workbook workbook(bytes, "workbook");
        std::vector<std::string> notes;
        read_as('s', decoded_text(workbook.text_of(workbook.worksheets().front(), notes).csv, {}));
    } else if (target == 'p') {
        find_fault(read_packing_json(text, "packing", build_instance(read_instance_json(small_instance, "instance"))));
    } else if (target == 'y') {
        to_json(with_profile(parse_yaml(text, "experiment"), "full"));
    } else if (target == 'c') {
        InstanceDraft draft = sheets::read_containers(text, "containers", std::nullopt);
        draft.items = read_instance_json(small_instance, "instance").items;
        check_round_trip(build_with(draft, {{"unit", "in"}}));
    } else if (target == 's') {
        const InstanceDraft draft = sheets::read_items(text, "items", std::nullopt);
        const std::size_t sides = draft.items.empty() ? 3 : draft.items.front().size.size();
        check_round_trip(build_with(
            draft, {{"container", sides == 3 ? "5x2x2m" : (sides == 2 ? "5x2m" : "5m")}, {"max_weight", "9lb"}}));
    } else {
        check_round_trip(build_instance(InstanceFile(text, "instance.txt", std::nullopt).at(1, {})));
    }
}

}  // namespace

#ifdef PACKLAB_BUNDLE
// The fuzzer is built without the rest of the lab.
std::filesystem::path bundle_folder() {
    return PACKLAB_BUNDLE;
}
#endif

}  // namespace packlab

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    try {
        static const char* const chosen = std::getenv("PACKLAB_FUZZ_TARGET");
        if (size > 0) {
            packlab::read_as(chosen != nullptr && *chosen != 0 ? *chosen : *data,
                             packlab::decoded_text({data + 1, size - 1}, {}));
        }
    } catch (const packlab::InputError&) {
        // A refusal is a right answer.
    }
    return 0;
}
