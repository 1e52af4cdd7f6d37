#include "lab/cluster/resources.hpp"

#include <fmt/format.h>
#include <regex.h>

#include <algorithm>

#include "model/text.hpp"

namespace packlab {
namespace {

bool matches_whole(const std::string& text, const char* pattern) {
    regex_t compiled;
    regcomp(&compiled, fmt::format("^({})$", pattern).c_str(), REG_EXTENDED | REG_NOSUB);
    const bool matches = text == on_one_line(text) && regexec(&compiled, text.c_str(), 0, nullptr, 0) == 0;
    regfree(&compiled);
    return matches;
}

}  // namespace

const std::vector<Resource>& resources() {
    static const std::vector<Resource> all{
        {"partition", "--partition=", "[A-Za-z0-9_.,+-]+", "a partition's name, or several with commas",
         "SBATCH_PARTITION"},
        {"account", "--account=", "[A-Za-z0-9_.@+-]+", "the name of the account to charge", "SBATCH_ACCOUNT"},
        {"time", "--time=", "([0-9]+-)?[0-9]+(:[0-9]+){0,2}", "a task's time limit, as minutes, H:MM:SS or D-H:MM:SS",
         "SBATCH_TIMELIMIT"},
        {"memory", "--mem=", "[0-9]+[KMGTkmgt]?", "a task's memory, such as 500M or 8G", "SBATCH_MEM_PER_"},
        {"cpus", "--cpus-per-task=", "[1-9][0-9]{0,2}", "a task's cores, from 1 to 999", "SBATCH_CPUS_PER_"},
        {"gpus", "--gres=gpu:", "([A-Za-z0-9_.-]+:)?[0-9]+", "a task's GPUs, such as 1 or a100:1",
         "SBATCH_GRES= SBATCH_GPUS"},
        {"merge_partition", "", "[A-Za-z0-9_.,+-]+", "a partition without GPUs, for the job that merges", ""}};
    return all;
}

void add_to_request(Request& request, const std::string& key, const std::string& text, const Location& where) {
    const Resource& resource = *std::ranges::find(resources(), key, &Resource::key);
    if (!matches_whole(text, resource.pattern)) {
        throw InputError(where, fmt::format("{} must be {}, not \"{}\"", key, resource.meaning, on_one_line(text)));
    }
    request[key] = text;
    if (key == "gpus" && text == "0") {
        request.erase(key);
    }
}

Request request_in(const Node& section) {
    std::vector<std::string> keys;
    std::ranges::transform(resources(), std::back_inserter(keys), &Resource::key);
    section.allow_only(keys);
    Request request;
    for (const std::string& key : keys) {
        if (const Node* const value = section.find(key)) {
            add_to_request(request, key, value->text(), value->where());
        }
    }
    return request;
}

}  // namespace packlab
