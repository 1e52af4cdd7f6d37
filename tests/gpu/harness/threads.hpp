#pragma once

// The threads of a launch, as fibers. Each runs until it must wait for others, and then any that can goes on. So a
// kernel that lacks a barrier gives a wrong result, and one whose threads miss a barrier is caught.

#include <array>
#include <boost/context/fiber.hpp>
#include <cstdint>
#include <functional>
#include <random>
#include <stdexcept>
#include <vector>

namespace harness {

/// Narrow, so that small instances fill several warps and blocks.
inline constexpr unsigned warp_size = 4;

class Threads {
public:
    Threads(unsigned blocks, unsigned per_block, std::size_t shared_bytes, std::uint32_t seed)
        : per_block_(per_block),
          threads_(std::size_t{blocks} * per_block),
          warps_(threads_.size() / warp_size),
          blocks_(blocks),
          shared_(blocks, std::vector<char>(shared_bytes, litter)),
          random_(seed) {}

    /// `enter` is told which thread is about to run.
    void run(const std::function<void()>& kernel, const std::function<void(unsigned)>& enter) {
        for (unsigned index = 0; index < threads_.size(); ++index) {
            threads_[index].fiber = {std::allocator_arg, KeptStack{index}, [&](Fiber&& scheduler) {
                                         scheduler_ = std::move(scheduler);
                                         kernel();
                                         return std::move(scheduler_);
                                     }};
            ready_.push_back(index);
        }
        while (!ready_.empty()) {
            // Mostly the latest, so that one warp or block gets far ahead of the others.
            constexpr unsigned turns_per_jump = 8;
            if (random_() % turns_per_jump == 0) {
                std::swap(ready_[random_() % ready_.size()], ready_.back());
            }
            current_ = ready_.back();
            ready_.pop_back();
            enter(current_);
            threads_[current_].fiber = std::move(threads_[current_].fiber).resume();
        }
        for (const Thread& thread : threads_) {
            if (thread.fiber) {
                throw std::logic_error("a thread waits at a barrier that others never reach");
            }
        }
    }

    void wait_for_block() { wait(blocks_[current_ / per_block_], per_block_); }
    void wait_for_grid() { wait(grid_, threads_.size()); }
    void* shared_memory() { return shared_[current_ / per_block_].data(); }

    /// What each thread of the warp has given.
    std::array<std::int64_t, warp_size> exchange(std::int64_t value) {
        Warp& warp = warps_[current_ / warp_size];
        // A thread may give its next value before another has read this one.
        auto& values = warp.values[threads_[current_].exchanges++ % 2];
        values[current_ % warp_size] = value;
        wait(warp.waiting, warp_size);
        return values;
    }

private:
    using Fiber = boost::context::fiber;
    using Waiting = std::vector<unsigned>;

    static constexpr char litter = 0x5A;

    struct Thread {
        Fiber fiber;
        unsigned exchanges = 0;
    };

    struct Warp {
        Waiting waiting;
        std::array<std::array<std::int64_t, warp_size>, 2> values;
    };

    /// Allocating stacks for each launch would take longer than most kernels.
    struct KeptStack {
        [[nodiscard]] boost::context::stack_context allocate() const {
            constexpr std::size_t bytes = std::size_t{128} << 10U;
            static std::vector<std::vector<char>> stacks;
            while (stacks.size() <= index) {
                stacks.emplace_back(bytes);
            }
            boost::context::stack_context stack;
            stack.size = bytes;
            stack.sp = stacks[index].data() + bytes;
            return stack;
        }

        static void deallocate(boost::context::stack_context& /*stack*/) {}

        unsigned index;
    };

    void wait(Waiting& waiting, std::size_t count) {
        waiting.push_back(current_);
        if (waiting.size() == count) {
            ready_.insert(ready_.end(), waiting.begin(), waiting.end());
            waiting.clear();
        }
        Fiber scheduler = std::move(scheduler_).resume();
        scheduler_ = std::move(scheduler);
    }

    unsigned per_block_;
    std::vector<Thread> threads_;
    std::vector<Warp> warps_;
    std::vector<Waiting> blocks_;
    Waiting grid_;
    std::vector<std::vector<char>> shared_;
    std::minstd_rand random_;
    std::vector<unsigned> ready_;
    unsigned current_ = 0;
    Fiber scheduler_;
};

}  // namespace harness
