#include "solvers/common/evaluation.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>

namespace packlab {

std::size_t evaluate_in_parallel(std::size_t count, int threads, Effort& effort,
                                 const std::function<void(std::size_t, int)>& evaluate) {
    count = std::min<std::size_t>(count, effort.evaluations_left());
    const bool needs_one = effort.evaluations() == 0;
    alignas(64) std::atomic<std::size_t> next = 0;
    std::exception_ptr failure;
#pragma omp parallel num_threads(threads) if (threads > 1 && count > 1)
    try {
        // An index that is claimed is evaluated, so the count alone tells what a time limit let through.
        while (!effort.is_out_of_time() || (needs_one && next == 0)) {
            const std::size_t index = next++;
            if (index >= count) {
                break;
            }
            evaluate(index, omp_get_thread_num());
        }
    } catch (...) {
        next = count;
#pragma omp critical
        failure = std::current_exception();
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
    const std::size_t done = std::min(next.load(), count);
    effort.count_evaluations(static_cast<std::int64_t>(done));
    return done;
}

void for_each_in_parallel(std::size_t count, int threads, const std::function<void(std::size_t, int)>& work) {
    Effort unlimited({});
    evaluate_in_parallel(count, threads, unlimited, work);
}

}  // namespace packlab
