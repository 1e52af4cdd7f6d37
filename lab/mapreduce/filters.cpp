#include "lab/mapreduce/filters.hpp"

#include <fmt/format.h>

#include <map>

#include "model/bounds.hpp"
#include "solvers/best_match/operators.hpp"

namespace packlab::mapreduce {
namespace {

using best_match::Chromosome;
using Role = Record::Role;

constexpr const char* state_key = "state";

struct Population {
    Record state;  ///< With the best so far, these members included.
    std::vector<Chromosome> members;
};

Population read_population(const Job& job, RecordReader& input) {
    constexpr std::int64_t place_of_state = -1;
    std::map<std::int64_t, Record> records;
    while (std::optional<Record> record = input.next()) {
        if (!record->is_state() && record->role != Role::member) {
            input.refuse("this line is an order for `lab mapreduce reduce`");
        }
        record->key.clear();
        const auto [place, is_new] = records.try_emplace(record->is_state() ? place_of_state : record->slot, *record);
        if (place->second != *record || record->generation != records.begin()->second.generation ||
            record->generation != records.rbegin()->second.generation) {
            input.refuse("the lines are of more than one generation");
        }
    }
    if (records.size() != job.population + 1) {
        input.refuse(fmt::format("the population has {} of its {} lines; one mapper must get them all", records.size(),
                                 job.population + 1));
    }
    Population population{std::move(records.extract(place_of_state).mapped())};
    population.state.key = state_key;
    for (auto& [slot, record] : records) {
        if (record.chromosome.fitness < population.state.chromosome.fitness) {
            population.state.chromosome = record.chromosome;
        }
        population.members.push_back(std::move(record.chromosome));
    }
    return population;
}

void write_state(const Job& job, Record state, std::ostream& output) {
    const bool is_over = state.role == Role::last || state.generation == job.task.parameters.whole("generations") ||
                         state.count == job.most_evaluations || job.population == 0;
    state.role = is_over ? Role::last : Role::open;
    write_record(output, job, state);
}

class Reducer {
public:
    Reducer(const Job& job, std::ostream& output)
        : job_(job), operators_(job.task.parameters, job.task.seed), output_(output) {}

    void found(std::uint32_t slot) { score(operators_.founder(job_.fleet, slot), 0, slot); }

    void breed(const Record& mother, const Record& father) {
        for (std::uint32_t slot = mother.slot; slot < mother.slot + mother.count; ++slot) {
            Chromosome child;
            operators_.breed({&mother.chromosome, &father.chromosome}, mother.generation, operators_.pair_of(slot),
                             operators_.side_of(slot), child);
            score(std::move(child), mother.generation, slot);
        }
    }

private:
    void score(Chromosome chromosome, std::int64_t generation, std::uint32_t slot) {
        if (!decoder_) {
            decoder_.emplace(job_.fleet, job_.task.parameters);
        }
        chromosome.fitness = decoder_->decode(chromosome);
        write_record(output_, job_, {key_for(slot), Role::member, generation, slot, 0, std::move(chromosome)});
    }

    const Job& job_;
    best_match::Operators operators_;
    std::optional<best_match::Decoder> decoder_;
    std::ostream& output_;
};

}  // namespace

void init(const Job& job, bool is_scored, std::ostream& output) {
    const std::int64_t founders = std::min(static_cast<std::int64_t>(job.population), job.most_evaluations);
    Reducer reducer(job, output);
    for (std::uint32_t slot = 0; slot < job.population; ++slot) {
        if (is_scored && slot < founders) {
            reducer.found(slot);
        } else {
            write_record(output, job, {key_for(slot), slot < founders ? Role::founder : Role::member, 0, slot});
        }
    }
    write_state(job, {state_key, Role::open, 0, 0, founders}, output);
}

void map(const Job& job, RecordReader& input, std::ostream& output) {
    auto [state, members] = read_population(job, input);
    if (state.role == Role::last || state.chromosome.fitness <= best_match::Fitness{0, bound_of(job.task.instance)}) {
        state.role = Role::last;
        for (std::uint32_t slot = 0; slot < members.size(); ++slot) {
            write_record(output, job, {key_for(slot), Role::member, state.generation, slot, 0, members[slot]});
        }
        write_state(job, state, output);
        return;
    }
    const best_match::Operators operators(job.task.parameters, job.task.seed);
    const std::vector<best_match::Descent> descents = operators.descents(members, ++state.generation);
    // Pairs have the first keys, so that keys in turn share out the work evenly.
    std::size_t pairs = 0;
    for (std::uint32_t slot = 0; slot < members.size();) {
        const auto& [parents, is_copy] = descents[slot];
        const std::int64_t children =
            is_copy ? 0 : std::min<std::int64_t>({2, std::ssize(members) - slot, job.most_evaluations - state.count});
        if (children == 0) {
            // A child that the budget leaves unborn has no fitness.
            write_record(output, job,
                         {key_for(members.size() + slot), Role::member, state.generation, slot, 0,
                          is_copy ? members[parents[0]] : Chromosome{}});
            ++slot;
            continue;
        }
        write_record(output, job,
                     {key_for(pairs), Role::mother, state.generation, slot, children, members[parents[0]]});
        write_record(output, job,
                     {key_for(pairs++), Role::father, state.generation, slot, children, members[parents[1]]});
        state.count += children;
        slot += static_cast<std::uint32_t>(children);
    }
    write_state(job, state, output);
}

void reduce(const Job& job, RecordReader& input, std::ostream& output) {
    Reducer reducer(job, output);
    std::optional<Record> record = input.next();
    while (record) {
        std::map<Role, Record> parents;
        for (const std::string key = record->key; record && record->key == key; record = input.next()) {
            if (record->role == Role::founder) {
                reducer.found(record->slot);
            } else if (record->role == Role::mother || record->role == Role::father) {
                parents[record->role] = *record;
            } else {
                write_record(output, job, *record);
            }
        }
        if (parents.size() == 1) {
            input.refuse(fmt::format("the key {} has one parent; the lines must be grouped by key, as by sort",
                                     parents.begin()->second.key));
        }
        if (!parents.empty()) {
            reducer.breed(parents[Role::mother], parents[Role::father]);
        }
    }
}

Fittest best(const Job& job, RecordReader& input) {
    const Record state = read_population(job, input).state;
    Fittest fittest{packing_of(job.task.instance, {}), state.count, state.generation};
    if (!state.chromosome.boxes.empty()) {
        best_match::Decoder decoder(job.fleet, job.task.parameters);
        decoder.decode(state.chromosome);
        fittest.packing = decoder.packing();
    }
    return fittest;
}

}  // namespace packlab::mapreduce
