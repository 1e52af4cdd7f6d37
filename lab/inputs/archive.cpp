#include "lab/inputs/archive.hpp"

#include <fmt/format.h>
#include <zip.h>
#include <algorithm>
#include <cctype>
#include <filesystem>
#include <utility>
#include "model/formats/encoding.hpp"
#include "model/text.hpp"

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

/// Programs write "./xl/a.xml", "/XL/a.xml" and "xl\\a.xml" for one name.
std::string plain_name(std::string_view name) {
    return lower_case(
        std::filesystem::path("/" + replaced(name, "\\", "/")).lexically_normal().relative_path().string());
}

/// Just past the element that starts there.
std::size_t end_of_element(std::string_view text, std::size_t start) {
    const std::size_t tag_end = text.find('>', start);
    if (tag_end == std::string_view::npos || text[tag_end - 1] == '/') {
        return std::min(tag_end, text.size() - 1) + 1;
    }
    const std::string closing =
        fmt::format("</{}>", text.substr(start + 1, text.find_first_of(" \t\r\n>", start) - start - 1));
    return std::min(text.size(), std::min(text.find(closing, tag_end), text.size()) + closing.size());
}

}  // namespace

std::size_t find_element(std::string_view text, std::string_view element, std::size_t from) {
    for (; (from = text.find('<', from)) != std::string_view::npos; ++from) {
        std::size_t start = from + 1;
        std::size_t end = start;
        for (; end < text.size() &&
               (std::isalnum(static_cast<unsigned char>(text[end])) != 0 || text[end] == ':' || text[end] == '-');
             ++end) {
            start = text[end] == ':' ? end + 1 : start;
        }
        if (text.substr(start, end - start) == element) {
            break;
        }
    }
    return from;
}

Archive::Archive(std::string_view bytes, Location where) : where_(std::move(where)), zip_(nullptr, zip_discard) {
    zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
    if (!zip_) {
        zip_source_free(source);
        throw InputError(where_, "the workbook is damaged");
    }
    for (zip_int64_t index = zip_get_num_entries(zip_.get(), 0); index-- > 0;) {
        if (const char* const name = zip_get_name(zip_.get(), index, 0)) {
            entries_[plain_name(name)] = index;
        }
    }
}

bool Archive::has(const std::string& name) const {
    return entries_.contains(plain_name(name));
}

std::string Archive::text_of(const std::string& name) {
    zip_stat_t facts{};
    if (!has(name) || zip_stat_index(zip_.get(), entries_.at(plain_name(name)), 0, &facts) != 0) {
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
    if (!file || zip_fread(file.get(), text.data(), text.size()) != static_cast<zip_int64_t>(facts.size)) {
        throw InputError(where_, fmt::format("the workbook is damaged: its {} cannot be read", name));
    }
    text.pop_back();
    return text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF") ? decoded_text(std::move(text), where_)
                                                                        : std::move(text);
}

pugi::xml_document Archive::parsed(std::string_view text) const {
    // Each tag takes some twenty times its size.
    constexpr std::size_t most_megabytes = 24;
    if (text.size() > most_megabytes << 20U) {
        throw InputError(
            where_, fmt::format("the workbook has a row, or styles, larger than the limit of {} MB", most_megabytes));
    }
    pugi::xml_document document;
    if (!document.load_buffer(text.data(), text.size(),
                              pugi::parse_default | pugi::parse_ws_pcdata | pugi::parse_fragment,
                              pugi::encoding_utf8)) {
        throw InputError(where_, "the workbook is damaged: a part of it cannot be read");
    }
    PrefixRemover remover;
    document.traverse(remover);
    return document;
}

pugi::xml_document Archive::read(const std::string& name) {
    return parsed(text_of(name));
}

std::string Archive::for_each_element(std::string_view text, std::string_view element,
                                      const std::function<void(pugi::xml_node)>& visit) const {
    constexpr std::size_t bytes_at_once = 1U << 16U;
    std::string rest;
    std::string batch;
    const auto flush = [&] {
        const pugi::xml_document document = parsed(std::exchange(batch, {}));
        std::for_each(document.begin(), document.end(), visit);
    };
    std::size_t done = 0;
    for (std::size_t start = 0; (start = find_element(text, element, done)) != std::string_view::npos;) {
        rest += trimmed(text.substr(done, start - done));
        done = end_of_element(text, start);
        if ((batch += text.substr(start, done - start)).size() > bytes_at_once) {
            flush();
        }
    }
    flush();
    return rest.append(text.substr(done));
}

}  // namespace packlab
