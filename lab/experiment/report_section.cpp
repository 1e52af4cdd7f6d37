#include "lab/experiment/report_section.hpp"

#include <fmt/format.h>

#include "lab/experiment/yaml.hpp"
#include "lab/inputs/records.hpp"
#include "model/formats/encoding.hpp"
#include "model/formats/files.hpp"

namespace packlab {
namespace {

std::string published_text(const Node& file, const std::filesystem::path& folder, std::vector<std::string>& notes,
                           const Node* stored) {
    const std::filesystem::path path = folder / file.text();
    if (std::error_code ignored; std::filesystem::exists(path, ignored)) {
        return decoded_text(read_file(path, max_yaml_megabytes), {path.string()}, &notes);
    }
    if (const Node* const entries = stored != nullptr ? stored->find("published") : nullptr) {
        for (const Node& entry : entries->one_or_many()) {
            if (entry.at("file").text() == file.text()) {
                notes.push_back(fmt::format("There is no file {}; the database's copy is used.", path.string()));
                return entry.at("csv").text();
            }
        }
    }
    file.refuse(fmt::format("there is no file {}", path.string()));
}

}  // namespace

Node report_section_of(const Node& root, const std::filesystem::path& folder, std::vector<std::string>& notes,
                       const Node* stored) {
    Node report = root.find("report") != nullptr ? root.at("report") : root.emptied();
    if (const Node* const records = report.find("records")) {
        records->refuse("records belongs at the top of the file");
    }
    report.allow_only({"title", "published", "sections", "claims"});
    for (const char* const key : {"published", "claims"}) {
        if (const Node* const member = root.find(key)) {
            report.add(*member, key);
        }
    }
    if (const Node* const published = report.find("published")) {
        Node entries(Node::Kind::list, std::make_shared<std::string>(published->where().source),
                     published->where().line);
        for (Node entry : published->one_or_many()) {
            entry.allow_only({"name", "file", "source", "value", "match"});
            entry.add(entry.with_text(published_text(entry.at("file"), folder, notes, stored)), "csv");
            entries.add(std::move(entry));
        }
        Node holder = report.emptied();
        report.set(holder.add(std::move(entries), "published"));
    }
    return report;
}

Node records_of(const Fingerprints& instances, const Node& key) {
    const std::map<std::string, BestKnown> records = bundled_records();
    Node list(Node::Kind::list, std::make_shared<const std::string>(key.where().source), key.where().line);
    for (const auto& [name, fingerprint] : instances) {
        if (const auto found = records.find(fingerprint); found != records.end()) {
            const BestKnown& known = found->second;
            Node& record = list.add(list.emptied());
            for (const std::string& text : {name, known.objective, known.source}) {
                record.add(key.with_text(text));
            }
            if (!known.group.empty()) {
                record.add(key.with_text(known.group));
                record.add(key.with_text(std::to_string(known.group_size)));
            }
        }
    }
    return list;
}

}  // namespace packlab
