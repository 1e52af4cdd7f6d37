#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "solvers/common/budget.hpp"

namespace packlab {

/// Calls evaluate(index, thread) for each index below `count`, on up to `threads` threads, as far as the budget goes,
/// and counts the evaluations. Returns how many were done: always the first ones, and at least one in a fresh run.
std::size_t evaluate_in_parallel(std::size_t count, int threads, Effort& effort,
                                 const std::function<void(std::size_t, int)>& evaluate);

/// Calls work(index, thread) for each index below `count`, on up to `threads` threads. They are claimed in rising
/// order.
void for_each_in_parallel(std::size_t count, int threads, const std::function<void(std::size_t, int)>& work);

/// No two elements may be equivalent, unless they are the same; then the threads make no difference.
template <class Element, class Less>
void sort_in_parallel(std::vector<Element>& elements, int threads, const Less& is_less) {
    constexpr std::size_t fewest_for_two = 200;
    if (threads == 1 || elements.size() < fewest_for_two) {
        std::ranges::sort(elements, is_less);
        return;
    }
    const std::array ends{elements.begin(), elements.begin() + std::ssize(elements) / 2, elements.end()};
    for_each_in_parallel(2, threads,
                         [&](std::size_t half, int /*thread*/) { std::sort(ends[half], ends[half + 1], is_less); });
    std::inplace_merge(ends[0], ends[1], ends[2], is_less);
}

/// A worker for each thread. Its own thread makes it, so that no two threads' memory shares a cache line.
template <class Worker>
class PerThread {
public:
    PerThread(int threads, std::function<std::unique_ptr<Worker>()> make) : workers_(threads), make_(std::move(make)) {}

    Worker& operator[](int thread) {
        if (!workers_[thread]) {
            workers_[thread] = make_();
        }
        return *workers_[thread];
    }

private:
    std::vector<std::unique_ptr<Worker>> workers_;
    std::function<std::unique_ptr<Worker>()> make_;
};

}  // namespace packlab
