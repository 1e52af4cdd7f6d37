// The plain procedure with its positions shared out. Each thread keeps its own copy of the lists and makes the same
// placements in it, so all that passes between cores for a box is each thread's best choice, at one barrier.

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <span>
#include <thread>

#include "solvers/cage_sa/decoder.hpp"
#include "solvers/cage_sa/plain/lists.hpp"

namespace packlab::cage_sa {
namespace {

constexpr std::size_t cache_line = 64;

/// What a thread shows the others. It has one for even and one for odd steps, since they may still read the last.
struct Board {
    alignas(cache_line) std::atomic<std::size_t> taken{0};  ///< How many positions of its share are claimed.
    alignas(cache_line) Choice best;
    bool is_out_of_time = false;
    std::atomic<std::size_t> steps_done{0};  ///< Raised once `best` is that of the step.
};

struct Worker {
    alignas(cache_line) std::optional<Lists> lists;
    std::array<Board, 2> boards;
};

/// A position meets its obstacle among the boxes of its own age, so its cost grows with its index.
/// Square roots give shares of equal cost.
std::size_t share_start(std::size_t thread, std::size_t threads, std::size_t positions) {
    return static_cast<std::size_t>(static_cast<double>(positions) * std::sqrt(ratio_of(thread, threads)));
}

/// Rates the thread's own share, then helps with the others', since cores are not always equally fast.
Choice rate_shares(std::span<Worker> team, std::size_t self, std::size_t parity, Gene gene) {
    constexpr std::size_t stretch = 8;
    const Lists& lists = *team[self].lists;
    Choice best;
    for (std::size_t turn = 0; turn < team.size(); ++turn) {
        const std::size_t owner = (self + turn) % team.size();
        const std::size_t start = share_start(owner, team.size(), lists.position_count());
        const std::size_t end = share_start(owner + 1, team.size(), lists.position_count());
        const auto claim = [&] {
            return start + team[owner].boards[parity].taken.fetch_add(stretch, std::memory_order_relaxed);
        };
        for (std::size_t begin = claim(); begin < end; begin = claim()) {
            best = std::min(best, lists.best_among(begin, std::min(begin + stretch, end), gene));
        }
    }
    return best;
}

/// OpenMP's own barrier makes a system call each time, which costs as much as a small step.
void await(const Board& board, std::size_t steps) {
    constexpr int spins_before_yielding = 2000;
    for (int spins = 0; board.steps_done.load(std::memory_order_acquire) < steps;) {
        if (spins < spins_before_yielding) {
            ++spins;
        } else {
            std::this_thread::yield();
        }
    }
}

/// Every thread of the team runs this, and all return the same.
bool decode_in_team(std::span<Worker> team, std::size_t self, const Chromosome& chromosome, const Effort& effort) {
    for (std::size_t step = 0; step < chromosome.size(); ++step) {
        const std::size_t parity = step % 2;
        team[self].boards[1 - parity].taken.store(0, std::memory_order_relaxed);
        Board& board = team[self].boards[parity];
        board.best = rate_shares(team, self, parity, chromosome[step]);
        board.is_out_of_time = self == 0 && effort.is_out_of_time();
        board.steps_done.store(step + 1, std::memory_order_release);
        Choice best;
        for (const Worker& worker : team) {
            await(worker.boards[parity], step + 1);
            best = std::min(best, worker.boards[parity].best);
        }
        if (team.front().boards[parity].is_out_of_time) {
            return false;
        }
        team[self].lists->place(chromosome[step], best);
    }
    return true;
}

class OpenmpDecoder final : public Decoder {
public:
    OpenmpDecoder(const Cargo& cargo, int threads) : cargo_(cargo), threads_(threads) {}

    bool decode(const Chromosome& chromosome, const Effort& effort, Load& load) override {
        std::vector<Worker> workers(threads_);
        for (Worker& worker : workers) {
            worker.lists.emplace(cargo_, chromosome.size());
        }
        bool is_whole = true;
#pragma omp parallel num_threads(threads_) reduction(&& : is_whole)
        is_whole =
            decode_in_team(std::span(workers).first(omp_get_num_threads()), omp_get_thread_num(), chromosome, effort);
        load = workers.front().lists->take_load();
        return is_whole;
    }

private:
    const Cargo& cargo_;
    int threads_;
};

}  // namespace

std::unique_ptr<Decoder> openmp_decoder(const Cargo& cargo, int threads) {
    return std::make_unique<OpenmpDecoder>(cargo, threads);
}

}  // namespace packlab::cage_sa
