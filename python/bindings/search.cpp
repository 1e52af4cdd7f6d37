#include "bindings/search.hpp"

#include <omp.h>
#include <pthread.h>

#include <atomic>
#include <condition_variable>
#include <future>
#include <mutex>
#include <thread>

namespace packlab::python {
namespace {

namespace nb = nanobind;

constexpr std::chrono::milliseconds time_between_looks(50);

void raise_signals() {
    if (PyErr_CheckSignals() != 0) {
        throw nb::python_error();
    }
}

/// For a search in the caller's own thread, which looks for signals as it looks at the clock.
class SignalPoller final : public Observer {
public:
    bool wants_stop() override {
        if (!is_raised_ && std::this_thread::get_id() == owner_ && coarse_time() >= next_look_) {
            const nb::gil_scoped_acquire lock;
            is_raised_ = PyErr_CheckSignals() != 0;
            next_look_ = coarse_time() + time_between_looks;
        }
        return is_raised_;
    }

    void improved(const Improvement& /*improvement*/) override {}

private:
    /// Several times cheaper than the exact clock.
    static std::chrono::nanoseconds coarse_time() {
        timespec time{};
        clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
        return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
    }

    std::thread::id owner_ = std::this_thread::get_id();
    std::chrono::nanoseconds next_look_ = coarse_time() + time_between_looks;
    std::atomic<bool> is_raised_ = false;
};

/// For a search in a thread of its own, which goes on while the caller deals with its improvements.
class ImprovementQueue final : public Observer {
public:
    struct News {
        std::vector<Improvement> improvements;
        bool is_last = false;
    };

    bool wants_stop() override { return is_stopped_; }

    void improved(const Improvement& improvement) override {
        const std::scoped_lock lock(mutex_);
        news_.improvements.push_back(improvement);
        has_news_.notify_one();
    }

    void close() {
        const std::scoped_lock lock(mutex_);
        news_.is_last = true;
        has_news_.notify_one();
    }

    News await() {
        const nb::gil_scoped_release unlocked;
        std::unique_lock lock(mutex_);
        has_news_.wait_for(lock, time_between_looks, [this] { return news_.is_last || !news_.improvements.empty(); });
        return std::exchange(news_, {});
    }

    void stop() { is_stopped_ = true; }

private:
    std::atomic<bool> is_stopped_ = false;
    std::mutex mutex_;
    std::condition_variable has_news_;
    News news_;
};

planning::Plan search_here(planning::SolveJob& job, bool is_main_thread) {
    SignalPoller poller;
    planning::Plan plan = [&] {
        const nb::gil_scoped_release unlocked;
        return job.carry_out(is_main_thread ? &poller : nullptr);
    }();
    if (PyErr_Occurred() != nullptr) {
        throw nb::python_error();
    }
    return plan;
}

void pass_on_improvements(ImprovementQueue& queue, nb::handle on_improvement) {
    for (bool is_last = false; !is_last;) {
        const ImprovementQueue::News news = queue.await();
        raise_signals();
        for (const Improvement& each : news.improvements) {
            if (!on_improvement.is_none() && !queue.wants_stop() &&
                on_improvement(each.seconds, each.evaluations, each.objective).is(Py_True)) {
                queue.stop();
            }
        }
        is_last = news.is_last;
    }
}

planning::Plan search_aside(planning::SolveJob& job, nb::handle on_improvement) {
    ImprovementQueue queue;
    std::packaged_task<planning::Plan()> task([&] { return job.carry_out(&queue); });
    std::future<planning::Plan> plan = task.get_future();
    std::thread worker([&] {
        task();
        queue.close();
    });
    std::exception_ptr raised;
    try {
        pass_on_improvements(queue, on_improvement);
    } catch (const std::exception&) {
        raised = std::current_exception();
        queue.stop();
    }
    {
        const nb::gil_scoped_release unlocked;
        worker.join();
    }
    if (raised) {
        std::rethrow_exception(raised);
    }
    return plan.get();
}

}  // namespace

planning::Plan search_interruptibly(planning::SolveJob& job, nb::handle on_improvement, bool is_main_thread) {
    // A thread would cost a small order more than its search. In a larger search the caller's thread may wait long for
    // another, and could not look for signals meanwhile.
    constexpr std::int64_t most_items_here = 100;
    const bool is_small = item_count(job.layout().instance) <= most_items_here;
    return on_improvement.is_none() && (is_small || !is_main_thread) ? search_here(job, is_main_thread)
                                                                     : search_aside(job, on_improvement);
}

void make_fork_safe() {
    pthread_atfork([] { omp_pause_resource_all(omp_pause_hard); }, nullptr, nullptr);
}

}  // namespace packlab::python
