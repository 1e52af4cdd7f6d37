#pragma once

#include <pugixml.hpp>

#include <memory>
#include <string>

#include "model/errors.hpp"

struct zip;

namespace packlab {

inline constexpr std::size_t max_unpacked_megabytes = 256;

/// A zip archive of XML files, in memory. Everything throws InputError.
class Archive {
public:
    /// The bytes must outlive it.
    Archive(std::string_view bytes, Location where);

    [[nodiscard]] bool has(const std::string& name) const;

    /// Without the prefixes of its names. All that is read counts against the limit on the unpacked size.
    pugi::xml_document read(const std::string& name);

private:
    Location where_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
    std::size_t bytes_left_ = max_unpacked_megabytes << 20U;
};

}  // namespace packlab
