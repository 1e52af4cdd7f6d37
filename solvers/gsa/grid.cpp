#include "solvers/gsa/grid.hpp"

#include <omp.h>

#include "solvers/gsa/slicing_tree.hpp"

namespace packlab::gsa {
namespace {

struct Release {
    void operator()(Record* memory) const { ::operator delete(memory); }
};

struct UntilDeadline {
    static constexpr unsigned tries_between_clocks = 4096;

    [[nodiscard]] bool is_out_after(unsigned tries) const {
        return (tries + 1) % tries_between_clocks == 0 && effort.is_out_of_time();
    }

    Effort effort;
};

struct WithoutTries {
    static bool is_out_after(unsigned /*tries*/) { return true; }
};

template <class Decoder>
class HostGrid final : public Grid {
public:
    HostGrid(const Rules& rules, int threads)
        : rules_(rules),
          threads_(threads),
          cells_(rules.side * rules.side),
          scratch_stride_(rules.count + 128),
          // Not cleared, which for a large grid would take longer than a short time limit.
          chromosomes_(static_cast<Record*>(::operator new(sizeof(Record) * 3 * cells_ * rules.count))),
          states_(cells_, unstarted),
          children_(2 * scratch_stride_ * threads),
          places_(scratch_stride_ * threads),
          stacks_(scratch_stride_ * threads) {
        const std::size_t third = std::size_t{cells_} * rules.count;
        population_ = {chromosomes_.get(), chromosomes_.get() + third, chromosomes_.get() + 2 * third, states_.data()};
    }

    Length start(std::uint64_t step) override {
        const UntilDeadline patience{deadline != nullptr ? deadline->within() : Effort({})};
        const Length least =
            on_every_cell(step, rules_.tries + rules_.trials, [&](Cell<Decoder> cell) { return cell.start(patience); });
        return least != open_side ? least
                                  : on_cells(0, 1, step, [](Cell<Decoder> cell) { return cell.start(WithoutTries{}); });
    }

    Length iterate(std::uint64_t step, Iteration iteration) override {
        const Length least = on_every_cell(step, passes_of_an_iteration,
                                           [iteration](Cell<Decoder> cell) { return cell.iterate(iteration); });
        std::swap(population_.now, population_.next);
        return least;
    }

    std::vector<Record> best() override {
        const Record* const first = population_.best + best_cell(states_) * rules_.count;
        return {first, first + rules_.count};
    }

private:
    static constexpr CellState unstarted{0, 0, open_side};
    static constexpr std::size_t passes_of_an_iteration = 4;

    /// In batches of some hundredths of a second. A cell passes over its records at most that often.
    template <class Work>
    Length on_every_cell(std::uint64_t step, std::size_t passes, const Work& work) {
        constexpr std::size_t records_in_a_batch = 8'000'000;
        const auto batch =
            static_cast<unsigned>(std::max<std::size_t>(2, records_in_a_batch / (passes * rules_.count)));
        Length least = open_side;
        for (unsigned first = 0; first < cells_ && !is_cut_short; first += batch) {
            const unsigned end = std::min(cells_, first + batch);
            const Length of_batch = on_cells(first, end, step, work);
            is_cut_short = batch < cells_ && deadline != nullptr && deadline->is_out_of_time();
            // A batch in which time ran out is dropped, since a replay could not tell how far it came.
            if (is_cut_short) {
                std::fill(states_.begin() + first, states_.begin() + end, unstarted);
            } else {
                least = std::min(least, of_batch);
            }
        }
        return least;
    }

    template <class Work>
    Length on_cells(unsigned first, unsigned end, std::uint64_t step, const Work& work) {
        constexpr unsigned most_at_once = 16;
        const unsigned at_once = std::clamp((end - first) / (2 * threads_), 1U, most_at_once);
        Length least = open_side;
#pragma omp parallel num_threads(threads_) if (threads_ > 1) reduction(min : least)
        {
            const std::size_t own = scratch_stride_ * omp_get_thread_num();
            const Scratch scratch{&children_[2 * own], &places_[own], &stacks_[own]};
#pragma omp for schedule(dynamic, at_once) nowait
            for (unsigned index = first; index < end; ++index) {
                least = std::min(least, work(Cell<Decoder>(rules_, population_, scratch, index, step)));
            }
        }
        return least;
    }

    Rules rules_;
    int threads_;
    unsigned cells_;
    std::size_t scratch_stride_;  ///< With a gap, so that no two threads write to one cache line.
    std::unique_ptr<Record, Release> chromosomes_;
    std::vector<CellState> states_;
    std::vector<Record> children_;
    std::vector<std::uint16_t> places_;
    std::vector<Extent> stacks_;
    Population population_{};
};

}  // namespace

std::unique_ptr<Grid> plain_grid(const Rules& rules) {
    return std::make_unique<HostGrid<PlainDecoder>>(rules, 1);
}

std::unique_ptr<Grid> tuned_grid(const Rules& rules, int threads) {
    return std::make_unique<HostGrid<TunedDecoder>>(rules, threads);
}

}  // namespace packlab::gsa
