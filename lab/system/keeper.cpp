#include "lab/system/keeper.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include <chrono>
#include <csignal>
#include <iostream>
#include <optional>
#include <sstream>

#include "lab/system/descriptor.hpp"
#include "lab/system/process_tree.hpp"
#include "lab/system/unwaited.hpp"
#include "model/text.hpp"

namespace packlab::outside {
namespace {

using Ending = Account::Ending;

constexpr std::size_t kept_output_bytes = 4096;
constexpr int milliseconds_between_samples = 20;

enum Argument { seconds_argument, bytes_argument, folder_argument, scratch_argument, first_word };

double seconds_in(const timeval& time) {
    return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
}

class Keeper {
public:
    explicit Keeper(std::span<char*> arguments)
        : arguments_(arguments),
          seconds_(std::stod(arguments[seconds_argument])),
          bytes_(std::stoll(arguments[bytes_argument])) {
        sigset_t signals;
        sigemptyset(&signals);
        for (const int signal : {SIGCHLD, SIGINT, SIGTERM, SIGHUP}) {
            sigaddset(&signals, signal);
        }
        sigprocmask(SIG_BLOCK, &signals, nullptr);
        signals_ = Descriptor(signalfd(-1, &signals, SFD_CLOEXEC));
        if (signals_.number() < 0 || prctl(PR_SET_CHILD_SUBREAPER, 1) != 0) {
            throw_system_error("cannot watch over a program");
        }
    }

    /// Nothing if it was called off.
    std::optional<Account> run() {
        const bool is_wanted = !start() || watch();
        account_.wall_s = elapsed();
        unwaited_.sample();
        unwaited_.look_among(descendants());
        for (const pid_t reaped : end_descendants()) {
            unwaited_.forget(reaped);
        }
        fcntl(output_.reading.number(), F_SETFL, O_NONBLOCK);
        while (take_output()) {
        }
        rusage usage{};
        getrusage(RUSAGE_CHILDREN, &usage);
        account_.unwaited_cpu_s = unwaited_.cpu_seconds();
        account_.cpu_s = seconds_in(usage.ru_utime) + seconds_in(usage.ru_stime) + account_.unwaited_cpu_s;
        // The kernel knows each single process's peak, even one between two samples.
        account_.peak_bytes = std::max<std::int64_t>(account_.peak_bytes, 1024 * usage.ru_maxrss);
        if (account_.peak_bytes > bytes_ && account_.ending != Ending::not_started) {
            account_.ending = Ending::out_of_memory;
        }
        return is_wanted ? std::optional(account_) : std::nullopt;
    }

private:
    [[nodiscard]] double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

    [[noreturn]] void become_program(const Descriptor& failure) const {
        sigset_t none;
        sigemptyset(&none);
        sigprocmask(SIG_SETMASK, &none, nullptr);
        std::signal(SIGXFSZ, SIG_DFL);
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
        dup2(output_.writing.number(), STDOUT_FILENO);
        dup2(output_.writing.number(), STDERR_FILENO);
        if (chdir(arguments_[folder_argument]) == 0) {
            execvp(arguments_[first_word], &arguments_[first_word]);
        }
        const int error = errno;
        std::ignore = write(failure.number(), &error, sizeof error);
        _exit(1);
    }

    bool start() {
        Pipe failure;
        start_ = std::chrono::steady_clock::now();
        program_ = fork();
        if (program_ < 0) {
            throw_system_error("cannot start a process");
        }
        if (program_ == 0) {
            become_program(failure.writing);
        }
        failure.writing.close();
        output_.writing.close();
        if (read(failure.reading.number(), &account_.code, sizeof account_.code) > 0) {
            account_.ending = Ending::not_started;
        }
        return account_.ending != Ending::not_started;
    }

    bool take_output() {
        std::string& output = account_.output;
        const bool has_more = output_.reading.read_into(output);
        output.erase(0, output.size() - std::min(output.size(), kept_output_bytes));
        return has_more;
    }

    bool has_program_ended() {
        int status = 0;
        for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
            unwaited_.forget(ended);
            if (ended == program_) {
                account_.ending = WIFEXITED(status) ? Ending::exited : Ending::signalled;
                account_.code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
                return true;
            }
        }
        return false;
    }

    void measure() {
        unwaited_.sample();
        if (elapsed() >= next_sample_) {
            const std::vector<pid_t> processes = descendants();
            unwaited_.look_among(processes);
            account_.peak_bytes = std::max(account_.peak_bytes, resident_bytes(processes, account_.peak_bytes));
            // With no limit to keep, samples should not cost a large program its cores.
            next_sample_ = elapsed() + (bytes_ == INT64_MAX ? 1 : 1e-3 * milliseconds_between_samples);
        }
    }

    bool is_over_a_limit() {
        measure();
        account_.ending = Ending::out_of_time;  // `run` tells if it was the memory.
        return elapsed() > seconds_ || account_.peak_bytes > bytes_;
    }

    /// False if it was called off.
    bool watch() {
        std::array<pollfd, 3> sources{
            {{STDIN_FILENO, POLLIN}, {signals_.number(), POLLIN}, {output_.reading.number(), POLLIN}}};
        auto& [lifeline, signals, output] = sources;
        while (!has_program_ended() && !is_over_a_limit()) {
            poll(sources.data(), sources.size(), milliseconds_between_samples);
            signalfd_siginfo signal{};
            if (lifeline.revents != 0 ||
                (signals.revents != 0 && read(signals.fd, &signal, sizeof signal) > 0 && signal.ssi_signo != SIGCHLD)) {
                return false;
            }
            if (output.revents != 0 && !take_output()) {
                output.fd = -1;
            }
        }
        return true;
    }

    std::span<char*> arguments_;
    double seconds_;
    std::int64_t bytes_;
    Descriptor signals_;
    Pipe output_;
    pid_t program_ = 0;
    std::chrono::steady_clock::time_point start_;
    double next_sample_ = 0;
    Unwaited unwaited_;
    Account account_;
};

}  // namespace

std::string Account::last_line() const {
    const std::string_view all = trimmed(output);
    return std::string(trimmed(all.substr(all.rfind('\n') + 1)));
}

std::vector<std::string> arguments_for(const Charge& charge) {
    std::vector<std::string> arguments{fmt::format("{}", charge.seconds), std::to_string(charge.bytes), charge.folder,
                                       charge.scratch};
    arguments.insert(arguments.end(), charge.command.begin(), charge.command.end());
    return arguments;
}

int keep(std::span<char*> arguments) {
    if (arguments.size() <= first_word) {
        throw std::invalid_argument(fmt::format("{} is for the lab's own use", keeper_flag));
    }
    prctl(PR_SET_NAME, "lab-keeper");
    const std::optional<Account> account = Keeper(arguments).run();
    if (!account) {
        const std::filesystem::path scratch = arguments[scratch_argument];
        if (std::error_code ignored; scratch.filename().string().starts_with(scratch_prefix)) {
            std::filesystem::remove_all(scratch, ignored);
        }
        return 1;
    }
    std::cout << fmt::format("{} {} {} {} {} {}\n{}", static_cast<int>(account->ending), account->code, account->wall_s,
                             account->cpu_s, account->peak_bytes, account->unwaited_cpu_s, account->output);
    return 0;
}

std::optional<Account> read_account(const std::string& text) {
    Account account;
    int ending = 0;
    if (!(std::istringstream(text) >> ending >> account.code >> account.wall_s >> account.cpu_s >> account.peak_bytes >>
          account.unwaited_cpu_s)) {
        return std::nullopt;
    }
    account.ending = static_cast<Ending>(ending);
    account.output = text.substr(text.find('\n') + 1);
    return account;
}

}  // namespace packlab::outside
