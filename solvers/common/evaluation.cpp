#include "solvers/common/evaluation.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>

namespace packlab {
namespace {

/// The first index that no thread has claimed. It has a cache line to itself.
struct alignas(64) Cursor {
    std::atomic<std::size_t> next = 0;
};

/// Calls claim_and_work(next, thread) in each thread, and returns how many indices they claimed. An exception leaves
/// the others nothing to claim, and is passed on.
template <class Work>
std::size_t share_out(std::size_t count, int threads, const Work& claim_and_work) {
    Cursor cursor;
    std::exception_ptr failure;
#pragma omp parallel num_threads(threads) if (threads > 1 && count > 1)
    try {
        claim_and_work(cursor.next, omp_get_thread_num());
    } catch (...) {
        cursor.next = count;
#pragma omp critical
        failure = std::current_exception();
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
    return std::min(cursor.next.load(), count);
}

}  // namespace

std::size_t evaluate_in_parallel(std::size_t count, int threads, Effort& effort,
                                 const std::function<void(std::size_t, int)>& evaluate) {
    count = std::min<std::size_t>(count, effort.evaluations_left());
    const bool needs_one = effort.evaluations() == 0;
    const std::size_t done = share_out(count, threads, [&](std::atomic<std::size_t>& next, int thread) {
        // An index that is claimed is evaluated, so the count alone tells what a time limit let through.
        while (!effort.is_out_of_time() || (needs_one && next == 0)) {
            const std::size_t index = next++;
            if (index >= count) {
                break;
            }
            evaluate(index, thread);
        }
    });
    effort.count_evaluations(static_cast<std::int64_t>(done));
    return done;
}

void for_each_in_parallel(std::size_t count, int threads, const std::function<void(std::size_t, int)>& work) {
    // Neighbours mostly share their data, so a thread takes several. The last go singly, so that all end together.
    constexpr std::size_t longest_run = 64;
    share_out(count, threads, [&](std::atomic<std::size_t>& next, int thread) {
        for (std::size_t index = next; index < count;) {
            const std::size_t run = std::clamp<std::size_t>((count - index) / 4 / threads, 1, longest_run);
            index = next.fetch_add(run);
            for (const std::size_t end = std::min(count, index + run); index < end; ++index) {
                work(index, thread);
            }
        }
    });
}

}  // namespace packlab
