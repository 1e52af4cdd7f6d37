#include "lab/serve/job.hpp"

#include <fmt/format.h>

#include "lab/inputs/flags.hpp"
#include "lab/inputs/named_containers.hpp"
#include "lab/serve/http.hpp"
#include "lab/system/bundle.hpp"
#include "lab/system/shell.hpp"
#include "model/formats/files.hpp"
#include "model/formats/json.hpp"
#include "model/text.hpp"

namespace packlab::serve {
namespace {

/// Those of `lab solve` that say nothing of the instance.
const std::vector<Flag>& search_flags() {
    static const std::vector<Flag> flags{{.key = "prefer",
                                          .syntax = "WHAT",
                                          .help = "What to look for among packings with the same objective",
                                          .choices = {"handling", "offcuts", "none"}},
                                         {.key = "number",
                                          .syntax = "K",
                                          .help = "Which instance of a file of many, from 1",
                                          .concerns = Concern::reading}};
    return flags;
}

/// Only for messages.
std::string name_of_file(const Node& file) {
    constexpr std::size_t longest_name = 200;
    const std::string name = on_one_line(std::filesystem::path(file.at("name").text()).filename().string());
    return name.empty() || name.size() > longest_name ? "list.csv" : name;
}

FileBytes bytes_of_file(const Node& file) {
    std::string bytes = from_base64(file.at("bytes").text());
    if (bytes.size() > most_file_bytes) {
        throw InputError(
            {name_of_file(file)},
            fmt::format("the page takes files of up to {} MB; `lab solve` takes larger ones", most_file_bytes >> 20U));
    }
    return std::make_shared<const std::string>(std::move(bytes));
}

void add_flag(planning::SolveArguments& arguments, const std::string& key, const std::string& text) {
    const auto flag = std::ranges::find(instance_flags(), key, &Flag::key);
    if (key == "prefer" || key == "number") {
        (key == "prefer" ? arguments.preference : arguments.instance.number) = text;
    } else if (flag != instance_flags().end() && flag->kind != Flag::Kind::file) {
        arguments.instance.overrides.push_back({key, text, {flag->name()}});
    } else {
        throw InputError({}, fmt::format("a job cannot have the flag \"{}\"", key));
    }
}

Json flag_json(const Flag& flag) {
    return Json::object(
        {{"key", flag.key},
         {"syntax", flag.syntax},
         {"help", flag.help},
         {"kind", std::array{"text", "switch", "repeated", "file"}[static_cast<std::size_t>(flag.kind)]},
         {"concerns", std::array{"all", "boxes", "cuts", "reading"}[static_cast<std::size_t>(flag.concerns)]},
         {"choices", Json::list(flag.choices)}});
}

Json named_container_json(const ContainerDraft& container) {
    std::string size;
    for (const std::optional<Decimal>& side : container.size) {
        size += (size.empty() ? "" : " × ") + to_text(side.value_or(Decimal{}));
    }
    return Json::object({{"name", container.id}, {"size", size + " mm"}});
}

Json example_json(const Node& example) {
    const auto file_json = [&](const char* key) {
        const std::string name = example.text_or(key, "");
        return name.empty() ? Json()
                            : Json::object({{"name", name},
                                            {"bytes", to_base64(read_file(bundle_folder() / "examples" / name))}});
    };
    const Json flags =
        Json::list(example.at("flags").elements(), [](const Node& flag) { return Json::list(flag.texts()); });
    return Json::object(
        {{"title", example.at("title").text()},
         {"job",
          Json::object({{"items", file_json("items")}, {"containers", file_json("containers")}, {"flags", flags}})}});
}

}  // namespace

planning::SolveArguments arguments_of(const Node& job) {
    planning::SolveArguments arguments;
    arguments.instance.source = name_of_file(job.at("items"));
    arguments.instance.bytes = bytes_of_file(job.at("items"));
    if (const Node* const containers = job.find("containers")) {
        arguments.instance.overrides.push_back({.key = "containers",
                                                .text = name_of_file(*containers),
                                                .where = {"--containers"},
                                                .bytes = bytes_of_file(*containers)});
    }
    for (const Node& flag : job.at("flags").elements()) {
        const std::vector<std::string> words = flag.texts();
        if (words.size() != 2) {
            flag.refuse("a flag is a key and a value");
        }
        add_flag(arguments, words[0], words[1]);
    }
    return arguments;
}

std::string command_for(const planning::SolveArguments& arguments) {
    const std::string& source = arguments.instance.source;
    std::vector<std::string> words{"lab", "solve", source.starts_with('-') ? "./" + source : source};
    const auto add = [&](const std::string& flag, const std::optional<std::string>& text) {
        if (text) {
            words.insert(words.end(), {flag, *text});
        }
    };
    for (const Override& given : arguments.instance.overrides) {
        const Flag& flag = *std::ranges::find(instance_flags(), given.key, &Flag::key);
        if (flag.kind != Flag::Kind::toggle) {
            add(flag.name(), given.text);
        } else if (given.text == "true") {
            words.push_back(flag.name());
        }
    }
    add("--number", arguments.instance.number);
    add("--prefer", arguments.preference);
    add("--time-limit", arguments.time_limit);
    add("-o", "plan.html");
    return shell_text(words);
}

Json form_json() {
    std::vector<Flag> flags = instance_flags();
    flags.insert(flags.end(), search_flags().begin(), search_flags().end());
    const std::filesystem::path index = bundle_folder() / "examples/jobs.json";
    const Node examples = parse_json(read_text_file(index), index.string());
    return Json::object({{"flags", Json::list(flags, flag_json)},
                         {"containers", Json::list(named_containers().draft.containers, named_container_json)},
                         {"examples", Json::list(examples.elements(), example_json)},
                         {"mostFileBytes", most_file_bytes}});
}

}  // namespace packlab::serve
