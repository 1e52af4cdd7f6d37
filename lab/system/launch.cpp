#include "lab/system/launch.hpp"

#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <set>
#include <thread>

#include "lab/system/descriptor.hpp"
#include "lab/system/load.hpp"

namespace packlab::outside {
namespace {

struct Keepers {
    std::mutex mutex;
    std::condition_variable change;
    std::set<Descriptor*> lifelines;
    bool is_closed = false;
};

Keepers& keepers() {
    static Keepers running;
    return running;
}

pid_t spawn_keeper(const Charge& charge, const Descriptor& input, const Descriptor& output) {
    std::vector<std::string> words = arguments_for(charge);
    words.insert(words.begin(), {"lab", std::string(keeper_flag)});
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    std::vector<char*> variables;
    for (char** variable = environ; *variable != nullptr; ++variable) {
        const std::string_view text = *variable;
        if (std::ranges::none_of(charge.unset, [&](const std::string& name) { return text.starts_with(name); })) {
            variables.push_back(*variable);
        }
    }
    variables.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input.number(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output.number(), STDOUT_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t all;
    sigfillset(&all);
    posix_spawnattr_setsigdefault(&attributes, &all);
    // In a session of its own, it outlives a signal to the lab's group for long enough to clean up.
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);
    pid_t keeper = 0;
    const int error = posix_spawn(&keeper, "/proc/self/exe", &actions, &attributes, pointers.data(), variables.data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start a process");
    }
    return keeper;
}

bool was_told_to_end(const std::optional<Account>& account) {
    return !account || (account->ending == Account::Ending::signalled && account->code == SIGTERM) ||
           (account->ending == Account::Ending::exited && account->code == 128 + SIGTERM);
}

}  // namespace

std::optional<Account> launch(const Charge& charge) {
    Pipe lifeline;
    Pipe account;
    std::unique_lock lock(keepers().mutex);
    if (keepers().is_closed) {
        return std::nullopt;
    }
    const pid_t keeper = spawn_keeper(charge, lifeline.reading, account.writing);
    keepers().lifelines.insert(&lifeline.writing);
    lock.unlock();

    account.writing.close();
    std::string text;
    while (account.reading.read_into(text)) {
    }
    TEMP_FAILURE_RETRY(waitpid(keeper, nullptr, 0));

    lock.lock();
    keepers().lifelines.erase(&lifeline.writing);
    keepers().change.notify_all();
    lock.unlock();

    std::optional<Account> result = read_account(text);
    count_as_own(result ? result->unwaited_cpu_s : 0);
    if (was_told_to_end(result)) {
        // Slurm signals a job's processes one by one. If ours is to come, this is no result.
        std::this_thread::sleep_for(std::chrono::seconds(2));
    }
    return result;
}

void end_all_programs() {
    std::unique_lock lock(keepers().mutex);
    keepers().is_closed = true;
    for (Descriptor* const lifeline : keepers().lifelines) {
        lifeline->close();
    }
    keepers().change.wait(lock, [] { return keepers().lifelines.empty(); });
}

}  // namespace packlab::outside
