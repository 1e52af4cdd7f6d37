#include "lab/planning/status.hpp"

namespace packlab {

const std::vector<std::string>& status_names() {
    static const std::vector<std::string> names{"ok",      "invalid",     "timeout", "memory",
                                                "crashed", "unsupported", "skipped"};
    return names;
}

std::string_view name_of(Status status) {
    return status_names()[static_cast<std::size_t>(status)];
}

bool is_failure(Status status) {
    return status != Status::ok && status != Status::unsupported && status != Status::skipped;
}

}  // namespace packlab
