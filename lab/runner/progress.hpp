#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <ostream>
#include <string>
#include <thread>

#include "lab/runner/forecast.hpp"

namespace packlab {

/// Where progress goes. With a width it is a terminal and gets a bar; without, a plain line now and then.
struct Display {
    std::ostream& stream;
    int width = 0;
};

/// Standard error.
Display standard_display();

/// "1:05" or "2:01:05".
std::string duration_text(double seconds);

/// Shows how far the runs are, until it is destroyed. Any thread may call it.
class Progress {
public:
    Progress(Display display, std::int64_t runs, Forecast forecast);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void start(const std::string& activity);
    void finish_run();
    void finish_work(const Workload& workload, const std::vector<double>& seconds);

    /// A line that stays.
    void say(const std::string& message);

private:
    using Clock = std::chrono::steady_clock;

    void show();
    void clear_bar();

    Display display_;
    std::int64_t runs_;
    std::int64_t done_ = 0;
    std::int64_t done_when_shown_ = -1;
    Forecast forecast_;
    std::string activity_;
    Clock::time_point start_ = Clock::now();
    Clock::time_point last_finish_ = start_;
    std::mutex mutex_;
    std::condition_variable_any wake_;
    std::jthread ticker_;
};

}  // namespace packlab
