#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/runner/interruption.hpp"
#include "lab/serve/browser.hpp"
#include "lab/serve/site.hpp"

namespace packlab::cli {

ExitStatus serve_page(const ServeArguments& arguments) {
    constexpr int last_port = 65535;
    serve::HttpServer server(static_cast<int>(whole_within("the port", 0, last_port, arguments.port, {"--port"})));
    serve::Site site(arguments.database);
    serve::BrowserLink link;
    const Interruption interruption([&link] { link.remove(); });
    std::cout << server.address() << std::endl;
    std::cerr << "Whoever has that address can read " << arguments.database << ". Ctrl-C ends this.\n";
    if (!arguments.opens_nothing) {
        link.open(server.address());
    }
    std::thread([&site] { site.prepare(); }).detach();
    server.run([&site](const serve::HttpRequest& request) { return site.answer(request); });
}

}  // namespace packlab::cli
