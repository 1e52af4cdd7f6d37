#include <fmt/format.h>

#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/inputs/download.hpp"

namespace packlab::cli {

ExitStatus fetch(const FetchArguments& arguments) {
    std::vector<const Dataset*> wanted;
    for (const std::string& name : arguments.names) {
        const Dataset& dataset = dataset_named(name, {"lab fetch"});
        if (dataset.address.empty() && !is_present(dataset)) {
            throw InputError({"lab fetch"}, absence_text(dataset));
        }
        wanted.push_back(&dataset);
    }
    for (const Dataset& dataset : datasets()) {
        if (arguments.names.empty() && !dataset.address.empty()) {
            wanted.push_back(&dataset);
        }
    }
    for (const Dataset* const dataset : wanted) {
        const int count = download(*dataset, arguments.mirror.value_or(dataset->address));
        std::cout << fmt::format("{}: {} fetched, {} checked, in {}\n", dataset->name, counted(count, "file"),
                                 dataset->files.size(), (data_folder() / dataset->folder).string())
                  << std::flush;
    }
    return done;
}

}  // namespace packlab::cli
