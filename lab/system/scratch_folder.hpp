#pragma once

#include "lab/system/descriptor.hpp"
#include "lab/system/keeper.hpp"

namespace packlab::outside {

/// A temporary folder for one run of a program.
class ScratchFolder {
public:
    ScratchFolder() {
        std::string pattern =
            std::filesystem::absolute(std::filesystem::temp_directory_path() / scratch_prefix).string() + "XXXXXX";
        if (mkdtemp(pattern.data()) == nullptr) {
            throw_system_error("cannot make the folder " + pattern);
        }
        path_ = pattern;
    }
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

}  // namespace packlab::outside
