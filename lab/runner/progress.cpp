#include "lab/runner/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cmath>
#include <cstdlib>
#include <iostream>
#include <utility>

#include "model/text.hpp"

namespace packlab {

Display standard_display() {
    const char* const terminal = std::getenv("TERM");
    if (isatty(STDERR_FILENO) == 0 || (terminal != nullptr && std::string_view(terminal) == "dumb")) {
        return {std::cerr};
    }
    winsize size{};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    return {std::cerr, size.ws_col > 0 ? size.ws_col : 80};
}

std::string duration_text(double seconds) {
    const std::int64_t whole = std::llround(std::min(seconds, 1e9));
    return whole < 3600 ? fmt::format("{}:{:02}", whole / 60, whole % 60)
                        : fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

Progress::Progress(Display display, std::int64_t runs, Forecast forecast)
    : display_(display), runs_(runs), forecast_(std::move(forecast)), ticker_([this](const std::stop_token& stop) {
          const std::chrono::milliseconds interval(display_.width > 0 ? 250 : 5000);
          std::unique_lock lock(mutex_);
          while (!wake_.wait_for(lock, stop, interval, [&] { return stop.stop_requested(); })) {
              show();
          }
      }) {}

Progress::~Progress() {
    ticker_.request_stop();
    ticker_.join();
    clear_bar();
    const std::chrono::duration<double> elapsed = Clock::now() - start_;
    display_.stream << fmt::format("{}/{} runs in {}\n", done_, runs_, duration_text(elapsed.count()));
}

void Progress::start(const std::string& activity) {
    const std::scoped_lock lock(mutex_);
    activity_ = activity;
}

void Progress::finish_run() {
    const std::scoped_lock lock(mutex_);
    ++done_;
}

void Progress::finish_work(const Workload& workload, const std::vector<double>& seconds) {
    const std::scoped_lock lock(mutex_);
    forecast_.record(workload, seconds);
    last_finish_ = Clock::now();
}

void Progress::say(const std::string& message) {
    const std::scoped_lock lock(mutex_);
    clear_bar();
    display_.stream << on_one_line(message) + "\n";
}

void Progress::clear_bar() {
    if (display_.width > 0) {
        display_.stream << "\r\033[K";
    }
}

void Progress::show() {
    std::string line = fmt::format("{}/{} runs", done_, runs_);
    if (const std::optional<double> left = forecast_.seconds_left()) {
        const std::chrono::duration<double> under_way = Clock::now() - last_finish_;
        line += fmt::format(", {} left", duration_text(std::max(1.0, *left - under_way.count())));
    }
    line += "  " + on_one_line(activity_);
    if (display_.width == 0) {
        if (std::exchange(done_when_shown_, done_) != done_) {
            display_.stream << line + "\n";
        }
        return;
    }
    constexpr std::int64_t bar_width = 24;
    line = fmt::format("[{:<{}}] {}", std::string(bar_width * done_ / runs_, '#'), bar_width, line);
    display_.stream << fmt::format("\r{:.{}}\033[K", line, display_.width - 1) << std::flush;
}

}  // namespace packlab
