#pragma once

#include <filesystem>
#include <string>

namespace packlab::serve {

/// Other users can read a program's arguments, and the address holds the token. So the browser is given a file that
/// only this user can read, which leads there.
class BrowserLink {
public:
    /// Says on standard error if there is no browser to open.
    void open(const std::string& address);

    void remove() const;

private:
    std::filesystem::path folder_;
};

}  // namespace packlab::serve
