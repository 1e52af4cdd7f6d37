#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

namespace packlab {

/// Throws the error of the system call that has just failed.
[[noreturn]] inline void throw_system_error(const std::string& attempt) {
    throw std::system_error(errno, std::generic_category(), attempt);
}

/// Owns a file descriptor.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() { close(); }

    [[nodiscard]] int number() const { return number_; }

    void close() {
        if (number_ >= 0) {
            ::close(std::exchange(number_, -1));
        }
    }

    /// Appends what one read gives. False at the end.
    bool read_into(std::string& text) const {
        std::array<char, 1U << 16U> chunk;
        const ssize_t size = TEMP_FAILURE_RETRY(read(number_, chunk.data(), chunk.size()));
        text.append(chunk.data(), size > 0 ? size : 0);
        return size > 0;
    }

private:
    int number_;
};

/// No program that is started inherits its ends, unless they are handed to it.
struct Pipe {
    Pipe() {
        std::array<int, 2> ends{};
        if (pipe2(ends.data(), O_CLOEXEC) != 0) {
            throw_system_error("cannot make a pipe");
        }
        reading = Descriptor(ends[0]);
        writing = Descriptor(ends[1]);
    }

    Descriptor reading;
    Descriptor writing;
};

}  // namespace packlab
