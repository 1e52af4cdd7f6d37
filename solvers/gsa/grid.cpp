#include "solvers/gsa/grid.hpp"

#include <omp.h>

#include "solvers/gsa/slicing_tree.hpp"

namespace packlab::gsa {
namespace {

template <class Decoder>
class HostGrid final : public Grid {
public:
    HostGrid(const Rules& rules, int threads)
        : rules_(rules),
          threads_(threads),
          cells_(rules.side * rules.side),
          scratch_stride_(rules.count + 128),
          chromosomes_(std::size_t{3} * cells_ * rules.count),
          states_(cells_),
          children_(2 * scratch_stride_ * threads),
          places_(scratch_stride_ * threads),
          stacks_(scratch_stride_ * threads) {
        const std::size_t third = chromosomes_.size() / 3;
        population_ = {chromosomes_.data(), &chromosomes_[third], &chromosomes_[2 * third], states_.data()};
    }

    Length start(std::uint64_t step) override {
        return on_every_cell(step, [](Cell<Decoder> cell) { return cell.start(); });
    }

    Length iterate(std::uint64_t step, Iteration iteration) override {
        const Length least = on_every_cell(step, [iteration](Cell<Decoder> cell) { return cell.iterate(iteration); });
        std::swap(population_.now, population_.next);
        return least;
    }

    std::vector<Record> best() override {
        const Record* const first = population_.best + best_cell(states_) * rules_.count;
        return {first, first + rules_.count};
    }

private:
    template <class Work>
    Length on_every_cell(std::uint64_t step, const Work& work) {
        Length least = open_side;
#pragma omp parallel num_threads(threads_) if (threads_ > 1) reduction(min : least)
        {
            const std::size_t own = scratch_stride_ * omp_get_thread_num();
            const Scratch scratch{&children_[2 * own], &places_[own], &stacks_[own]};
#pragma omp for schedule(dynamic, 16) nowait
            for (unsigned index = 0; index < cells_; ++index) {
                least = std::min(least, work(Cell<Decoder>(rules_, population_, scratch, index, step)));
            }
        }
        return least;
    }

    Rules rules_;
    int threads_;
    unsigned cells_;
    std::size_t scratch_stride_;  ///< With a gap, so that no two threads write to one cache line.
    std::vector<Record> chromosomes_;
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
