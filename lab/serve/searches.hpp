#pragma once

#include <deque>
#include <map>
#include <mutex>

#include "lab/serve/job.hpp"
#include "reports/pictures/layout.hpp"

namespace packlab::serve {

/// The searches in progress, and the last few plans. The page names each by a ticket of its own choice. Any thread may
/// call them, and all throw InputError.
class Searches {
public:
    /// Returns when the search has ended, with its plan, or with the plan `rival` if that is better.
    Json search(const Node& request);

    /// The seconds and the best objective so far.
    Json progress(const std::string& ticket);

    /// Also if the search is yet to come, since requests may overtake each other.
    void stop(const std::string& ticket);

    std::shared_ptr<const reports::Layout> layout(const std::string& ticket);

private:
    class Watch;

    struct KeptPlan {
        std::string ticket;
        std::shared_ptr<const reports::Layout> layout;
        std::string work;
        std::string command;
    };

    std::optional<KeptPlan> kept(const std::string& ticket);
    void keep(const KeptPlan& plan);

    std::mutex mutex_;
    std::map<std::string, Watch*> running_;
    std::deque<std::string> stopped_;
    std::deque<KeptPlan> plans_;
};

}  // namespace packlab::serve
