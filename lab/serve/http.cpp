#include "lab/serve/http.hpp"

#include <fmt/format.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/random.h>
#include <sys/socket.h>

#include <boost/beast/core/detail/base64.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/serializer.hpp>
#include <boost/beast/http/string_body.hpp>
#include <chrono>
#include <cstring>
#include <optional>
#include <thread>

#include "model/errors.hpp"

namespace packlab::serve {
namespace {

namespace http = boost::beast::http;
namespace base64 = boost::beast::detail::base64;
using Parser = http::request_parser<http::string_body>;

constexpr int most_connections = 64;
constexpr std::chrono::seconds time_for_a_header(5);
constexpr std::chrono::seconds time_for_a_body(30);

/// Feeds a parser from a socket. Beast's own reading has no time limit unless it is asynchronous.
class Receiver {
public:
    explicit Receiver(const Descriptor& socket) : socket_(socket) { parser.body_limit(most_request_bytes); }

    /// False if the other side is too slow or gone, or the request is bad, which `error` then says.
    bool read_until(bool (Parser::*is_there)() const, std::chrono::seconds limit) {
        const auto deadline = std::chrono::steady_clock::now() + limit;
        for (bool needs_more = pending_.empty(); !(parser.*is_there)();) {
            const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
            pollfd waiting{socket_.number(), POLLIN, 0};
            if (needs_more && (left.count() <= 0 || poll(&waiting, 1, static_cast<int>(left.count())) <= 0 ||
                               !socket_.read_into(pending_))) {
                return false;
            }
            pending_.erase(0, parser.put(boost::asio::const_buffer(pending_.data(), pending_.size()), error));
            needs_more = error == http::error::need_more || pending_.empty();
            if (error && error != http::error::need_more) {
                return false;
            }
            error.clear();
        }
        return true;
    }

    /// Closing with bytes unread would reset the connection, and the answer might be lost.
    void drain() {
        shutdown(socket_.number(), SHUT_WR);
        const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);
        pollfd waiting{socket_.number(), POLLIN, 0};
        while (std::chrono::steady_clock::now() < deadline && poll(&waiting, 1, 200) > 0 &&
               socket_.read_into(pending_)) {
            pending_.clear();
        }
    }

    Parser parser;
    boost::beast::error_code error;

private:
    const Descriptor& socket_;
    std::string pending_;
};

void send_response(const Descriptor& socket, HttpResponse answer) {
    http::response<http::string_body> response(static_cast<http::status>(answer.status), 11, std::move(answer.body));
    response.set(http::field::content_type, answer.type + "; charset=utf-8");
    response.set(http::field::cache_control, "no-store");
    response.set("Content-Security-Policy",
                 "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'; " + answer.policy);
    response.set("X-Content-Type-Options", "nosniff");
    response.set("Referrer-Policy", "same-origin");
    response.set("Cross-Origin-Resource-Policy", "same-origin");
    response.keep_alive(false);
    response.prepare_payload();
    http::response_serializer<http::string_body> serializer(response);
    boost::beast::error_code error;
    for (bool is_open = true; is_open && !error && !serializer.is_done();) {
        std::size_t sent = 0;
        serializer.next(error, [&](boost::beast::error_code& /*error*/, const auto& buffers) {
            for (const boost::asio::const_buffer buffer : buffers) {
                is_open = is_open && send(socket.number(), buffer.data(), buffer.size(), MSG_NOSIGNAL | MSG_MORE) ==
                                         static_cast<ssize_t>(buffer.size());
                sent += buffer.size();
            }
        });
        serializer.consume(sent);
    }
}

/// Takes as long for a near miss as for a far one.
bool starts_with_secret(std::string_view text, std::string_view secret) {
    unsigned difference = text.size() < secret.size() ? 1 : 0;
    for (std::size_t place = 0; place < std::min(text.size(), secret.size()); ++place) {
        difference |= static_cast<unsigned char>(text[place] ^ secret[place]);
    }
    return difference == 0;
}

/// A foreign host is a page that had its name pointed here, and a foreign origin is one that calls from outside.
bool is_from_own_page(const Parser::value_type& request, int port) {
    const auto is_own = [&](boost::beast::string_view text, std::string_view scheme) {
        return text == fmt::format("{}127.0.0.1:{}", scheme, port) ||
               text == fmt::format("{}localhost:{}", scheme, port);
    };
    const std::size_t origins = request.count(http::field::origin);
    return request.count(http::field::host) == 1 && is_own(request[http::field::host], "") &&
           (origins == 0 || (origins == 1 && is_own(request[http::field::origin], "http://")));
}

HttpResponse refusal(unsigned status, std::string reason) {
    return {status, "text/plain", std::move(reason)};
}

}  // namespace

HttpServer::HttpServer(int port) : listener_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)), token_(random_token()) {
    sockaddr_in place{AF_INET, htons(static_cast<std::uint16_t>(port)), {htonl(INADDR_LOOPBACK)}, {}};
    auto* const generic = reinterpret_cast<sockaddr*>(&place);
    socklen_t size = sizeof place;
    const int yes = 1;
    if (setsockopt(listener_.number(), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
        bind(listener_.number(), generic, size) != 0 || listen(listener_.number(), most_connections) != 0 ||
        getsockname(listener_.number(), generic, &size) != 0) {
        throw InputError({"--port"}, fmt::format("cannot listen on port {}: {}; --port 0 takes a free one", port,
                                                 std::strerror(errno)));
    }
    port_ = ntohs(place.sin_port);
}

std::string HttpServer::address() const {
    return fmt::format("http://127.0.0.1:{}/{}/", port_, token_);
}

void HttpServer::run(const Handler& handler) {
    for (;;) {
        Descriptor connection(accept4(listener_.number(), nullptr, nullptr, SOCK_CLOEXEC));
        if (connection.number() < 0) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
            continue;
        }
        const timeval patience{time_for_a_body.count(), 0};
        setsockopt(connection.number(), SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
        if (connections_ >= most_connections) {
            send_response(connection, refusal(503, "too many connections"));
            continue;
        }
        ++connections_;
        std::thread([this, &handler, own = std::move(connection)] {
            converse(own, handler);
            --connections_;
        }).detach();
    }
}

void HttpServer::converse(const Descriptor& connection, const Handler& handler) const {
    Receiver receiver(connection);
    Parser::value_type& request = receiver.parser.get();
    const std::string prefix = "/" + token_ + "/";
    std::optional<HttpResponse> response;
    if (receiver.read_until(&Parser::is_header_done, time_for_a_header)) {
        const std::string target(request.target());
        if (!starts_with_secret(target, prefix) || !is_from_own_page(request, port_)) {
            response = refusal(403, "Open the whole address that lab serve printed.");
        } else if (request.method() != http::verb::get && request.method() != http::verb::post) {
            response = refusal(405, "only GET and POST");
        } else if (receiver.read_until(&Parser::is_done, time_for_a_body)) {
            response =
                handler({request.method() == http::verb::post,
                         target.substr(prefix.size(), target.find('?') - prefix.size()), std::move(request.body())});
        }
    }
    if (receiver.error == http::error::body_limit) {
        response = refusal(413, fmt::format("a request has at most {} MB", most_request_bytes >> 20U));
    } else if (receiver.error) {
        response = refusal(400, "this is no HTTP request");
    }
    if (response) {
        send_response(connection, std::move(*response));
        receiver.drain();
    }
}

std::string random_token() {
    std::array<std::uint64_t, 2> bits{};
    if (getentropy(bits.data(), sizeof bits) != 0) {
        throw_system_error("cannot get random numbers");
    }
    return fmt::format("{:016x}{:016x}", bits[0], bits[1]);
}

std::string to_base64(std::string_view bytes) {
    std::string text(base64::encoded_size(bytes.size()), '\0');
    base64::encode(text.data(), bytes.data(), bytes.size());
    return text;
}

std::string from_base64(std::string_view text) {
    std::string bytes(text.size(), '\0');
    const auto [written, read] = base64::decode(bytes.data(), text.data(), text.size());
    if (text.find_first_not_of('=', read) != std::string_view::npos) {
        throw InputError({}, "a file in this job is damaged");
    }
    bytes.resize(written);
    return bytes;
}

}  // namespace packlab::serve
