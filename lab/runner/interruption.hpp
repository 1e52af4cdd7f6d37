#pragma once

#include <functional>
#include <thread>

namespace packlab {

/// While it lives, Ctrl-C, SIGTERM and SIGHUP first call `tidy_up`, in a thread of their own, and then end the
/// program as they otherwise would. They do not wait a second for it. Only one may live at a time.
class Interruption {
public:
    explicit Interruption(std::function<void()> tidy_up);
    ~Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;

    /// Never returns once a signal has come. What ends after that may have been ended by it, and is no result.
    static void hold_if_signalled();

private:
    std::thread watcher_;
};

}  // namespace packlab
