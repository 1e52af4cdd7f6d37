#pragma once

#include "lab/experiment/axes.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/overrides.hpp"

namespace packlab {

/// One entry of `instances`: a generator or some files, with axes. It is counted before any instance is made.
class InstanceEntry {
public:
    /// `folder` is where relative paths start.
    InstanceEntry(const Node& entry, const std::filesystem::path& folder, const Catalogue& catalogue);

    [[nodiscard]] std::int64_t size() const { return std::ssize(origins_) * crossing_.size(); }

    /// Builds the instance once, so that whatever is wrong with it shows now.
    [[nodiscard]] PlannedInstance operator[](std::int64_t index) const;

    /// The instances of a file of many that cannot be read, and optional files that are absent.
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

private:
    /// A generator, or one instance of a file.
    struct Origin {
        const Generator* generator = nullptr;
        std::shared_ptr<const InstanceDraft> draft;
        Axes axes;
    };

    void add_files(const Node& entry, const std::filesystem::path& folder);

    Location where_;
    std::filesystem::path folder_;
    std::vector<Override> for_reading_;
    std::vector<Origin> origins_;
    Crossing crossing_;
    std::vector<std::string> warnings_;
};

}  // namespace packlab
