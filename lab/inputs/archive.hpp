#pragma once

#include <pugixml.hpp>

#include <memory>
#include <string>

#include <functional>
#include <map>
#include "model/errors.hpp"

struct zip;

namespace packlab {

inline constexpr std::size_t max_unpacked_megabytes = 256;

/// Where the next start tag of such an element begins, whatever its prefix; or npos.
std::size_t find_element(std::string_view text, std::string_view element, std::size_t from);

/// A zip archive of XML files, in memory. Everything throws InputError.
class Archive {
public:
    /// The bytes must outlive it.
    Archive(std::string_view bytes, Location where);

    [[nodiscard]] bool has(const std::string& name) const;

    /// Without the prefixes of its names. All that is read counts against the limit on the unpacked size.
    pugi::xml_document read(const std::string& name);

    /// For a long file: its text, for `for_each_element`.
    std::string text_of(const std::string& name);

    /// Visits the elements of that name, a few at a time so that they take little memory, and returns the text
    /// without them. They must not be nested.
    [[nodiscard]] std::string for_each_element(std::string_view text, std::string_view element,
                                               const std::function<void(pugi::xml_node)>& visit) const;

    /// Without the prefixes of its names. It may lack the elements around it.
    [[nodiscard]] pugi::xml_document parsed(std::string_view text) const;

    [[nodiscard]] const Location& where() const { return where_; }

private:
    Location where_;
    std::map<std::string, std::uint64_t> entries_;  ///< By their plain names.
    std::unique_ptr<zip, void (*)(zip*)> zip_;
    std::size_t bytes_left_ = max_unpacked_megabytes << 20U;
};

}  // namespace packlab
