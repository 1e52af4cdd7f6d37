#pragma once

#include <set>

#include "lab/experiment/axes.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/inputs/overrides.hpp"

namespace packlab {

/// One entry of `instances`: a generator, some files or a data set, with axes. It is counted before any instance is
/// made.
class InstanceEntry {
public:
    /// `folder` is where relative paths start. The instances of the `namesakes` are named by their paths.
    InstanceEntry(const Node& entry, const std::filesystem::path& folder, const Catalogue& catalogue,
                  const std::set<std::string>& namesakes);

    [[nodiscard]] std::int64_t size() const { return std::ssize(origins_) * crossing_.size(); }

    /// Builds the instance once, so that whatever is wrong with it shows now.
    [[nodiscard]] PlannedInstance operator[](std::int64_t index) const { return at(index, {}); }
    [[nodiscard]] PlannedInstance at(std::int64_t index, const Generated& generated) const;

    /// Whether the instances keep the door of a named container. It is asked only if one has such a door.
    std::function<bool()> takes_doors = [] { return true; };

    /// The instances of a file of many that cannot be read, and whatever is absent.
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

    /// The data sets and optional files that are not there, in words for the report.
    [[nodiscard]] const std::vector<std::string>& absences() const { return absences_; }

private:
    /// A generator, or one instance of a file.
    struct Origin {
        const Generator* generator = nullptr;
        std::shared_ptr<const InstanceDraft> draft;
        Axes axes;
        std::string path;
        std::string name;                ///< In place of the draft's, if not empty.
        const Source* source = nullptr;  ///< The draft's pointer keeps it.
        std::string program;             ///< The name of a user's generator.
    };

    std::vector<std::string> own_files(const Node& entry);
    std::vector<std::string> files_of_datasets(const Node& entry);
    void add_generators(const Catalogue& catalogue);
    void add_tags(PlannedInstance& planned) const;
    void add_files(const Node& entry, const std::set<std::string>& namesakes);

    Node entry_;
    Axes tags_;
    Location where_;
    std::filesystem::path folder_;
    std::vector<Override> for_reading_;
    std::map<std::string, std::string> layouts_;  ///< Of the data sets' files, by path.
    std::vector<Origin> origins_;
    Crossing crossing_;
    std::vector<std::string> warnings_;
    std::vector<std::string> absences_;
};

}  // namespace packlab
