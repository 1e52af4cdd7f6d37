#include "lab/inputs/archive.hpp"

#include <fmt/format.h>
#include <zip.h>

namespace packlab {
namespace {

class PrefixRemover final : public pugi::xml_tree_walker {
public:
    bool for_each(pugi::xml_node& node) override {
        const auto remove_from = [](auto named) {
            if (const std::string_view name = named.name(); name.find(':') != std::string_view::npos) {
                named.set_name(std::string(name.substr(name.find(':') + 1)).c_str());
            }
        };
        remove_from(node);
        for (const pugi::xml_attribute attribute : node.attributes()) {
            remove_from(attribute);
        }
        return true;
    }
};

}  // namespace

Archive::Archive(std::string_view bytes, Location where) : where_(std::move(where)), zip_(nullptr, zip_discard) {
    zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
    if (!zip_) {
        zip_source_free(source);
        throw InputError(where_, "the workbook is damaged");
    }
}

bool Archive::has(const std::string& name) const {
    return zip_name_locate(zip_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

pugi::xml_document Archive::read(const std::string& name) {
    zip_stat_t facts{};
    if (zip_stat(zip_.get(), name.c_str(), ZIP_FL_NOCASE, &facts) != 0) {
        throw InputError(where_,
                         fmt::format("this is no .xlsx workbook, since it lacks {}; save it as .xlsx or CSV", name));
    }
    if (facts.size > bytes_left_) {
        throw InputError(
            where_, fmt::format("unpacked, the workbook is larger than the limit of {} MB", max_unpacked_megabytes));
    }
    bytes_left_ -= facts.size;
    // One byte more shows an entry that is longer than it says, and has its checksum tested.
    std::string text(facts.size + 1, '\0');
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip_.get(), facts.index, 0),
                                                                 zip_fclose);
    pugi::xml_document document;
    if (!file || zip_fread(file.get(), text.data(), text.size()) != static_cast<zip_int64_t>(facts.size) ||
        !document.load_buffer(text.data(), facts.size, pugi::parse_default | pugi::parse_ws_pcdata_single)) {
        throw InputError(where_, fmt::format("the workbook is damaged: its {} cannot be read", name));
    }
    PrefixRemover remover;
    document.traverse(remover);
    return document;
}

}  // namespace packlab
