#include "lab/serve/searches.hpp"

#include <fmt/format.h>

#include <atomic>
#include <chrono>
#include <cmath>
#include <thread>

#include "lab/inputs/limits.hpp"
#include "lab/planning/outputs.hpp"
#include "lab/planning/solve_job.hpp"
#include "lab/planning/summary.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::serve {
namespace {

constexpr std::size_t most_searches = 2;
constexpr std::size_t most_kept_plans = 16;
constexpr double longest_search_seconds = 300;

/// A search that was stopped needs a moment to make way.
constexpr std::chrono::seconds wait_for_a_turn(1);

/// Below zero if the first plan is worse.
double lead_of(const reports::Layout& first, const reports::Layout& second) {
    const double more = objective_of(first.instance, first.packing) - objective_of(second.instance, second.packing);
    if (first.instance.problem == Problem::container_loading) {
        return more;
    }
    const auto packed = [](const reports::Layout& each) {
        return static_cast<double>(packed_volume(each.packing)) /
               std::pow(10, each.instance.length_places * each.instance.dimensions);
    };
    if (packed(first) != packed(second)) {
        return packed(first) - packed(second);
    }
    const auto fewer = static_cast<double>(std::ssize(second.packing.bins) - std::ssize(first.packing.bins));
    return applies(Constraint::fewest, first.instance) && fewer != 0 ? fewer : -more;
}

}  // namespace

/// While it lives, it holds one of the places for a search.
class Searches::Watch : public Observer {
public:
    Watch(Searches& owner, std::string ticket) : owner_(owner), ticket_(std::move(ticket)) {
        for (const auto deadline = start + wait_for_a_turn;;
             std::this_thread::sleep_for(std::chrono::milliseconds(10))) {
            const std::lock_guard lock(owner_.mutex_);
            if (owner_.running_.size() < most_searches && owner_.running_.emplace(ticket_, this).second) {
                is_stopped = std::ranges::count(owner_.stopped_, ticket_) > 0;
                return;
            }
            if (std::chrono::steady_clock::now() > deadline) {
                throw InputError({}, fmt::format("{} searches are running already; stop one first", most_searches));
            }
        }
    }
    ~Watch() override {
        const std::lock_guard lock(owner_.mutex_);
        owner_.running_.erase(ticket_);
    }
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;

    bool wants_stop() override { return is_stopped; }
    void improved(const Improvement& improvement) override { objective = improvement.objective; }

    const std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
    std::atomic<bool> is_stopped = false;
    std::atomic<double> objective = NAN;

private:
    Searches& owner_;
    std::string ticket_;
};

Json Searches::search(const Node& request) {
    planning::SolveArguments arguments = arguments_of(request.at("job"));
    if (const Node* const seconds = request.find("seconds")) {
        if (parse_seconds(seconds->text(), {"--time-limit"}) > longest_search_seconds) {
            throw InputError({}, fmt::format("the page searches for at most {} s; `lab solve` has no limit",
                                             longest_search_seconds));
        }
        arguments.time_limit = seconds->text();
    }
    const std::string& ticket = request.at("ticket").text();
    Watch watch(*this, ticket);
    planning::SolveJob job(arguments);
    const planning::Plan plan = job.carry_out(&watch);
    if (plan.status != Status::ok) {
        throw InputError({}, fmt::format("{}: {}", name_of(plan.status), plan.reason));
    }
    KeptPlan best{ticket, std::make_shared<const reports::Layout>(std::move(job.layout())),
                  planning::work_text(arguments.solver, plan.timing.wall_s, plan.evaluations), command_for(arguments)};
    if (const std::optional<KeptPlan> rival = kept(request.text_or("rival", ""))) {
        // A search that was stopped has had no time for its preference.
        const double lead = lead_of(*best.layout, *rival->layout);
        best = lead < 0 || (lead == 0 && watch.is_stopped) ? *rival : best;
    }
    keep(best);
    const reports::Layout& layout = *best.layout;
    return Json::object({{"ticket", best.ticket},
                         {"headline", planning::summary_of(layout.instance, layout.packing, layout.proven_bound)},
                         {"work", best.work},
                         {"command", best.command},
                         {"limit", fmt::format("{}", job.budget().seconds.value_or(0))},
                         {"longest", static_cast<int>(longest_search_seconds)},
                         {"lines", Json::list(reports::summary_lines(layout))},
                         {"files", Json::list(planning::files_of(layout.instance))}});
}

Json Searches::progress(const std::string& ticket) {
    const std::lock_guard lock(mutex_);
    const auto found = running_.find(ticket);
    if (found == running_.end()) {
        return {};
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - found->second->start;
    const double objective = found->second->objective;
    return Json::object({{"seconds", fmt::format("{:.1f}", taken.count())},
                         {"objective", std::isnan(objective) ? "" : fmt::format("{:.6g}", objective)}});
}

void Searches::stop(const std::string& ticket) {
    const std::lock_guard lock(mutex_);
    if (const auto found = running_.find(ticket); found != running_.end()) {
        found->second->is_stopped = true;
    }
    stopped_.push_front(ticket);
    stopped_.resize(std::min(stopped_.size(), most_kept_plans));
}

std::shared_ptr<const reports::Layout> Searches::layout(const std::string& ticket) {
    const std::optional<KeptPlan> plan = kept(ticket);
    return plan ? plan->layout
                : throw InputError({}, fmt::format("only the last {} plans are kept; search again", most_kept_plans));
}

std::optional<Searches::KeptPlan> Searches::kept(const std::string& ticket) {
    const std::lock_guard lock(mutex_);
    const auto found = std::ranges::find(plans_, ticket, &KeptPlan::ticket);
    return found != plans_.end() ? std::optional(*found) : std::nullopt;
}

void Searches::keep(const KeptPlan& plan) {
    const std::lock_guard lock(mutex_);
    std::erase_if(plans_, [&](const KeptPlan& each) { return each.ticket == plan.ticket; });
    plans_.push_front(plan);
    plans_.resize(std::min(plans_.size(), most_kept_plans));
}

}  // namespace packlab::serve
