#pragma once

// HTTP on loopback, for one user: whoever has the address with its token.

#include <atomic>
#include <functional>
#include <string>
#include <string_view>

#include "lab/system/descriptor.hpp"

namespace packlab::serve {

inline constexpr std::size_t most_request_bytes = 48U << 20U;

struct HttpRequest {
    bool is_post = false;
    std::string path;  ///< After the token and its slash.
    std::string body;
};

struct HttpResponse {
    unsigned status = 200;
    std::string type = "application/json";
    std::string body;
    std::string policy;  ///< Its content security policy. If empty, nothing in it may load or run.
};

class HttpServer {
public:
    using Handler = std::function<HttpResponse(const HttpRequest&)>;

    /// Port 0 is a free one. Throws InputError if it cannot listen there.
    explicit HttpServer(int port);

    [[nodiscard]] std::string address() const;

    /// Each request has a thread of its own.
    [[noreturn]] void run(const Handler& handler);

private:
    void converse(const Descriptor& connection, const Handler& handler) const;

    Descriptor listener_;
    std::string token_;
    int port_ = 0;
    std::atomic<int> connections_ = 0;
};

/// 128 bits from the system, in hex.
std::string random_token();

std::string to_base64(std::string_view bytes);
std::string from_base64(std::string_view text);

}  // namespace packlab::serve
