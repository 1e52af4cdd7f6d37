#include "lab/runner/interruption.hpp"

#include <semaphore.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <future>

namespace packlab {
namespace {

constexpr std::array stopping_signals{SIGINT, SIGTERM, SIGHUP};
constexpr std::chrono::milliseconds time_to_tidy_up(700);

// A signal's handler can reach nothing else.
std::atomic<int> caught_signal = 0;
sem_t wake_watcher;

std::array<struct sigaction, stopping_signals.size()> earlier_actions;

void catch_signal(int signal) {
    caught_signal = signal;
    sem_post(&wake_watcher);
}

void watch_for_signal(const std::function<void()>& tidy_up) {
    TEMP_FAILURE_RETRY(sem_wait(&wake_watcher));
    if (const int signal = caught_signal; signal != 0) {
        const std::future<void> tidying = std::async(std::launch::async, tidy_up);
        tidying.wait_for(time_to_tidy_up);
        std::signal(signal, SIG_DFL);
        std::raise(signal);
        _exit(128 + signal);  // The first process of a container is immune to the default action.
    }
}

}  // namespace

Interruption::Interruption(std::function<void()> tidy_up) {
    sem_init(&wake_watcher, 0, 0);
    watcher_ = std::thread(watch_for_signal, std::move(tidy_up));
    for (std::size_t index = 0; index < stopping_signals.size(); ++index) {
        const int signal = stopping_signals[index];
        sigaction(signal, nullptr, &earlier_actions[index]);
        const bool is_under_nohup = signal == SIGHUP && earlier_actions[index].sa_handler == SIG_IGN;
        if (!is_under_nohup) {
            std::signal(signal, catch_signal);
        }
    }
}

Interruption::~Interruption() {
    for (std::size_t index = 0; index < stopping_signals.size(); ++index) {
        sigaction(stopping_signals[index], &earlier_actions[index], nullptr);
    }
    sem_post(&wake_watcher);
    watcher_.join();
}

void Interruption::hold_if_signalled() {
    while (caught_signal != 0) {
        pause();
    }
}

}  // namespace packlab
