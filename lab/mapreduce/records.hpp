#pragma once

#include <istream>

#include "solvers/best_match/decoder.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::mapreduce {

/// The parameters that say only where best-match-ga runs: `engine`, `master` and `reducers`.
bool is_engine_key(std::string_view key);

/// One run of best-match-ga. Every filter of it must be given the same.
struct Job {
    /// The task must outlive it.
    Job(const Task& of, std::optional<std::int64_t> evaluations);

    const Task& task;
    std::int64_t most_evaluations;
    best_match::Fleet fleet;
    std::size_t population;  ///< 0 if no box fits.
    std::string tag;         ///< A hash of all that decides the packing.
};

/// A line: KEY, a tab, and ROLE TAG GENERATION SLOT COUNT VOLUME_LEFT_OUT COST BOXES BINS.
struct Record {
    enum class Role {
        open,     ///< The state: `count` evaluations with this generation, and the best chromosome before it.
        last,     ///< Likewise, and no generation follows.
        member,   ///< Of the population, scored.
        founder,  ///< An order to make and score a member of the first population.
        mother,   ///< With the father under the same key, an order for `count` children from this slot on.
        father
    };

    std::string key;
    Role role = Role::member;
    std::int64_t generation = 0;
    std::uint32_t slot = 0;
    std::int64_t count = 0;
    best_match::Chromosome chromosome;

    [[nodiscard]] bool is_state() const { return role == Role::open || role == Role::last; }
    bool operator==(const Record&) const = default;
};

/// Of equal width, so that any locale's sort keeps a key's lines together.
std::string key_for(std::size_t number);

void write_record(std::ostream& output, const Job& job, const Record& record);

class RecordReader {
public:
    RecordReader(const Job& job, std::istream& input, std::string source)
        : job_(job), input_(input), where_{std::move(source)} {}

    /// Nothing at the end. Throws InputError for a line that is damaged or of another job.
    std::optional<Record> next();

    /// Throws InputError at the last line that was read.
    [[noreturn]] void refuse(std::string_view cause) const { throw InputError(where_, cause); }

private:
    [[nodiscard]] Order order_in(std::string_view text, std::size_t size, std::string_view what) const;
    [[nodiscard]] std::int64_t whole_in(std::string_view text, std::string_view what, std::int64_t most) const;

    const Job& job_;
    std::istream& input_;
    Location where_;
};

}  // namespace packlab::mapreduce
