#include "reports/contest/losses.hpp"

#include <algorithm>
#include <array>

#include "reports/document/tables.hpp"

namespace packlab::reports {
namespace {

constexpr std::size_t most_losses_in_all = 12;
constexpr std::size_t most_losses_of_each = 3;

struct Loss {
    std::size_t instance = 0;
    const Contestant* rival = nullptr;
    double share = 0;
};

/// The largest first.
std::vector<Loss> losses_of(const Contest& contest, const Contestant& own) {
    std::vector<Loss> losses;
    for (std::size_t instance = 0; instance < contest.instances.size(); ++instance) {
        Loss loss{instance};
        for (const Contestant& rival : contest.contestants) {
            const Score& score = rival.scores[instance];
            if (own.scores[instance].is_finished() && score.is_finished() && score.objective() > 0) {
                const double share =
                    contest.shortfall(own.scores[instance].objective(), score.objective()) / score.objective();
                loss = share > loss.share ? Loss{instance, &rival, share} : loss;
            }
        }
        if (loss.rival != nullptr) {
            losses.push_back(loss);
        }
    }
    std::ranges::stable_sort(losses, std::greater{}, &Loss::share);
    return losses;
}

std::int64_t median_run(std::vector<Finish> finishes) {
    std::ranges::stable_sort(finishes, {}, &Finish::objective);
    return finishes[finishes.size() / 2].run_id;
}

}  // namespace

Table losses_table(const Contest& contest, const std::vector<std::size_t>& contestants) {
    const std::size_t most = std::clamp<std::size_t>(most_losses_in_all / contestants.size(), 1, most_losses_of_each);
    Rows rows{{"configuration", "instance", "objective", "best rival", "its objective"}};
    Row shares;
    std::array<Row, 2> runs;
    for (const std::size_t index : contestants) {
        const Contestant& own = contest.contestants[index];
        std::vector<Loss> losses = losses_of(contest, own);
        losses.resize(std::min(most, losses.size()));
        for (const auto& [instance, rival, share] : losses) {
            rows.rows.push_back({own.label, contest.instances[instance].name, own.scores[instance].objective(),
                                 rival->label, rival->scores[instance].objective()});
            shares.emplace_back(100 * share);
            runs[0].emplace_back(median_run(own.scores[instance].finishes));
            runs[1].emplace_back(median_run(rival->scores[instance].finishes));
        }
    }
    Table table = table_of(rows, {.significant = 5});
    add_column(table, "loss, %", shares, {.decimals = 2});
    for (const Row& ids : runs) {
        add_column(table, &ids == runs.data() ? "run" : "rival's run", ids);
        for (std::size_t row = 0; row < ids.size(); ++row) {
            table.rows[row].back().run = std::get<std::int64_t>(ids[row]);
        }
    }
    table.caption = "Where each configuration loses most.";
    table.notes = {
        "An objective is the mean over the seeds, and a run is that of the median seed. `lab show RUN -o plan.html` "
        "draws it."};
    return table;
}

}  // namespace packlab::reports
