#include "lab/mapreduce/records.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>

#include "lab/system/hash.hpp"
#include "model/formats/instance_json.hpp"
#include "model/text.hpp"

namespace packlab::mapreduce {
namespace {

constexpr std::array<std::string_view, 6> role_names{"open", "last", "member", "founder", "mother", "father"};

std::string tag_of(const Task& task, std::int64_t evaluations) {
    Parameters::Values values = task.parameters.values();
    std::erase_if(values, [](const auto& value) { return value.first == "backend" || is_engine_key(value.first); });
    return hash_of(fmt::format("{} {} {} {}", instance_json(task.instance), to_json(values), task.seed, evaluations));
}

std::string order_text(const Order& order) {
    return order.empty() ? "-" : fmt::format("{}", fmt::join(order, ","));
}

}  // namespace

bool is_engine_key(std::string_view key) {
    return key == "engine" || key == "master" || key == "reducers";
}

Job::Job(const Task& of, std::optional<std::int64_t> evaluations)
    : task(of),
      most_evaluations(evaluations.value_or(INT64_MAX)),
      fleet(of.instance),
      population(fleet.boxes.size() == 0 ? 0 : of.parameters.whole("population")),
      tag(tag_of(of, most_evaluations)) {}

std::string key_for(std::size_t number) {
    return fmt::format("{:05}", number);
}

void write_record(std::ostream& output, const Job& job, const Record& record) {
    const auto& [boxes, bins, fitness] = record.chromosome;
    output << fmt::format("{}\t{} {} {} {} {} {} {} {} {}\n", record.key,
                          role_names[static_cast<std::size_t>(record.role)], job.tag, record.generation, record.slot,
                          record.count, fitness.volume_left_out, fitness.cost, order_text(boxes), order_text(bins));
}

std::int64_t RecordReader::whole_in(std::string_view text, std::string_view what, std::int64_t most) const {
    std::int64_t number = -1;
    if (std::from_chars(text.begin(), text.end(), number).ptr != text.end() || number < 0 || number > most) {
        refuse(fmt::format("{} must be a whole number from 0 to {}", what, most));
    }
    return number;
}

Order RecordReader::order_in(std::string_view text, std::size_t size, std::string_view what) const {
    Order order;
    std::vector<bool> is_listed(size);
    for (const std::string_view number : text == "-" ? std::vector<std::string_view>{} : split(text, ",")) {
        is_listed[order.emplace_back(whole_in(number, what, static_cast<std::int64_t>(size) - 1))] = true;
    }
    if (order.size() != size || std::ranges::count(is_listed, false) > 0) {
        refuse(fmt::format("the line must list {} of {} once", what, size));
    }
    return order;
}

std::optional<Record> RecordReader::next() {
    std::string line;
    do {
        if (!std::getline(input_, line)) {
            return std::nullopt;
        }
        ++where_.line;
    } while (trimmed(line).empty());
    const std::vector<std::string_view> fields = split(trimmed(line), "\t ");
    const auto* const role = fields.size() == 10 ? std::ranges::find(role_names, fields[1]) : role_names.end();
    if (role == role_names.end()) {
        refuse("this is not a whole line of `lab mapreduce`");
    }
    if (fields[2] != job_.tag) {
        refuse("this line is of another instance, seed, parameters or budget; give every step the same");
    }
    Record record{std::string(fields[0]), static_cast<Record::Role>(role - role_names.begin())};
    const auto slots = static_cast<std::int64_t>(job_.population);
    const bool is_parent = record.role == Record::Role::mother || record.role == Record::Role::father;
    record.generation = whole_in(fields[3], "the generation", job_.task.parameters.whole("generations"));
    record.slot = static_cast<std::uint32_t>(whole_in(fields[4], "the slot", record.is_state() ? 0 : slots - 1));
    record.count = whole_in(fields[5], "the count",
                            is_parent ? std::min<std::int64_t>(2, slots - record.slot) : job_.most_evaluations);
    const std::optional<double> volume_left_out = parse_real(fields[6]);
    const std::optional<double> cost = parse_real(fields[7]);
    if (!volume_left_out || !cost) {
        refuse("the fitness must be two numbers");
    }
    record.chromosome.fitness = {*volume_left_out, *cost};
    if (is_parent || record.chromosome.fitness != best_match::Fitness{}) {
        record.chromosome.boxes = order_in(fields[8], job_.fleet.boxes.size(), "each box");
        record.chromosome.bins = order_in(fields[9], job_.fleet.containers.size(), "each bin");
    }
    return record;
}

}  // namespace packlab::mapreduce
