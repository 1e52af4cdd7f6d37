#include "solvers/auto/blocks/beam.hpp"

#include <omp.h>

#include <atomic>
#include <numeric>

#include "solvers/auto/blocks/balanced_part.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::blocks {
namespace {

/// A partial load, as a move on one of the level before.
struct Candidate {
    std::uint32_t parent = 0;
    Move move;
    double promise = -1;       ///< The volume of its greedy completion; negative until that is known.
    std::uint64_t layout = 0;  ///< A hash of that completion.
    double fit = 0;            ///< How well that completion's blocks sit, from 0 to 1.
    double merit = 0;          ///< Candidates are kept by it, in shares of the room.
};

struct alignas(64) BeamNode {
    Load load;
    Candidate origin;
    std::vector<Move> moves;
};

struct alignas(64) BeamWorker {
    std::unique_ptr<Loader> loader;
    Load load;
};

/// The same for the same blocks in the same places, in any order.
std::uint64_t layout_of(const std::vector<Move>& moves) {
    std::uint64_t sum = 0;
    for (const Move& move : moves) {
        const auto [x, y, z] = move.position;
        const std::uint64_t mixed =
            (move.rank * 0x9E3779B97F4A7C15U) ^ (x * 0xC2B2AE3D27D4EB4FU + y * 0x165667B19E3779F9U + z);
        sum += mixed * (mixed >> 29U);
    }
    return sum;
}

/// A load whose centre of gravity is off by a share of a side counts as that much emptier, times this.
constexpr double misfit_weight = 1.5;

/// A move that scores 1% less than the best counts as on a load that is that many per cent emptier.
constexpr double regret_weight = 0.01;

class BeamSearch {
public:
    BeamSearch(const BlockTable& table, const Style& style, const Beam& beam, Goal goal, int threads, Effort& effort)
        : table_(table),
          style_(style),
          beam_(beam),
          goal_(std::move(goal)),
          threads_(threads),
          effort_(effort),
          workers_(threads,
                   [&table, &style] { return std::make_unique<BeamWorker>(BeamWorker{make_loader(table, style)}); }) {}

    BeamEnd run() {
        Loader& loader = *workers_[0].loader;
        nodes_.resize(1);
        loader.start(nodes_[0].load);
        for (const Move& move : goal_.first_moves) {
            loader.place(nodes_[0].load, move);
        }
        loader.propose(nodes_[0].load, beam_.width * beam_.children, nodes_[0].moves);
        is_narrow_ = nodes_[0].moves.size() == beam_.width * beam_.children;
        for (live_ = 1; live_ > 0; descend()) {
            list_candidates();
            if (const std::optional<BeamEnd> end = evaluate()) {
                return *end;
            }
            if (beam_.width * beam_.children == 1) {
                break;
            }
            select();
        }
        return is_narrow_ ? BeamEnd::narrow : BeamEnd::exhausted;
    }

private:
    /// More moves are proposed than are tried. Those of better loads, and with scores nearer the best, go first.
    void list_candidates() {
        candidates_.clear();
        for (std::uint32_t parent = 0; parent < live_; ++parent) {
            const BeamNode& node = nodes_[parent];
            for (const Move& move : node.moves) {
                Candidate& candidate = candidates_.emplace_back(node.origin);
                candidate.parent = parent;
                candidate.move = move;
                // The best move is the one that the parent's own completion made.
                if (&move != node.moves.data() || candidate.promise < 0) {
                    candidate.promise = -1;
                    candidate.merit +=
                        regret_weight * std::log((move.score + tiny_score) / (node.moves.front().score + tiny_score));
                } else {
                    candidate.merit = INFINITY;
                }
            }
        }
        if (const std::size_t most = beam_.width * beam_.children; candidates_.size() > most) {
            // The best of them stay in their order, in which neighbours share a load.
            merits_.clear();
            std::ranges::transform(candidates_, std::back_inserter(merits_), &Candidate::merit);
            std::nth_element(merits_.data(), merits_.data() + most, merits_.data() + merits_.size(), std::greater{});
            std::erase_if(candidates_, [least = merits_[most]](const Candidate& each) { return each.merit < least; });
        }
        unknown_.clear();
        for (std::size_t index = 0; index < candidates_.size(); ++index) {
            if (candidates_[index].promise < 0) {
                unknown_.push_back(index);
            }
        }
    }

    [[nodiscard]] double fit_of(const Load& load) const {
        double sum = 0;
        for (const Move& move : load.moves) {
            sum += table_.block(move.rank).volume * move.score / table_.entries()[move.rank].worth;
        }
        return sum / load.volume;
    }

    [[nodiscard]] std::size_t proposals() const { return 2 * beam_.children; }

    /// False if time ran out first.
    bool complete(std::size_t index, BeamWorker& worker) {
        Candidate& candidate = candidates_[unknown_[index]];
        Load& load = worker.load = nodes_[candidate.parent].load;
        worker.loader->place(load, candidate.move);
        const bool is_whole = worker.loader->finish(load, effort_);
        candidate.promise = load.volume;
        candidate.layout = layout_of(load.moves);
        candidate.fit = fit_of(load);
        if (table_.cargo().balancing.is_needed() && !load.moves.empty()) {
            candidate.promise *= std::exp(-misfit_weight * keep_balanced_part(table_, goal_.to_beat, load));
        }
        if (load.volume > goal_.to_beat || load.boxes == table_.cargo().count) {
            better_[index] = {load.volume, load.boxes, load.moves};
        }
        return is_whole;
    }

    [[nodiscard]] bool is_enough(const Found& found) const {
        return found.boxes == table_.cargo().count || found.volume >= goal_.enough;
    }

    /// Returns how many count: those before the first that time cut short, up to the first that is enough.
    std::size_t complete_in_parallel() {
        const bool needs_one = effort_.evaluations() == 0;
        std::atomic<std::size_t> end = std::min<std::size_t>(unknown_.size(), effort_.evaluations_left());
        const auto end_at = [&end](std::size_t index) {
            for (std::size_t seen = end; index < seen && !end.compare_exchange_weak(seen, index);) {
            }
        };
        for_each_in_parallel(end, threads_, [&](std::size_t index, int thread) {
            if (index >= end) {
                return;
            }
            if ((!needs_one && effort_.is_out_of_time()) || !complete(index, workers_[thread])) {
                end_at(index);
            } else if (is_enough(better_[index])) {
                end_at(index + 1);
            }
        });
        return end;
    }

    std::optional<BeamEnd> evaluate() {
        better_.assign(unknown_.size(), {});
        const std::size_t done = complete_in_parallel();
        effort_.count_evaluations(static_cast<std::int64_t>(done));
        // A load that time cut short counts only if there is no other.
        const auto counted =
            std::span(better_).first(effort_.evaluations() == 0 ? std::min<std::size_t>(1, better_.size()) : done);
        const bool is_reached = !counted.empty() && is_enough(counted.back());
        const auto best = is_reached ? counted.end() - 1 : std::ranges::max_element(counted, {}, &Found::volume);
        if (best != counted.end() && best->boxes > 0) {
            goal_.to_beat = best->volume;
            goal_.on_better(*best);
        }
        if (is_reached) {
            return BeamEnd::reached;
        }
        return done < unknown_.size() ? std::optional(BeamEnd::spent) : std::nullopt;
    }

    /// The volume of a completion is partly luck, the more so the longer it is. How well its blocks sit tells the rest.
    /// Completions of one volume mostly hold the same boxes, so others go before a second of them.
    void select() {
        if (candidates_.empty()) {
            return;
        }
        is_narrow_ = is_narrow_ || candidates_.size() > beam_.width;
        const Cargo& cargo = table_.cargo();
        const double whole = cargo.has_values ? std::ranges::max(candidates_, {}, &Candidate::promise).promise + tiny
                                              : std::min(cargo.volume, volume_in(style_.room));
        const double fit_weight = style_.fit_weight * std::sqrt(std::max(0.0, 1 - nodes_[0].load.volume / whole));
        for (Candidate& each : candidates_) {
            each.merit = each.promise / whole + fit_weight * each.fit;
        }
        const auto place_of = [](const Candidate& each) {
            return std::tie(each.parent, each.move.rank, each.move.position);
        };
        sort_in_parallel(candidates_, threads_, [&](const Candidate& a, const Candidate& b) {
            const auto own = std::tie(b.promise, b.merit, a.layout);
            const auto other = std::tie(a.promise, a.merit, b.layout);
            return own != other ? own < other : place_of(a) < place_of(b);
        });
        for (std::size_t index = 1; index < candidates_.size(); ++index) {
            const Candidate& before = candidates_[index - 1];
            if (Candidate& each = candidates_[index]; each.promise == before.promise) {
                each.merit -= each.layout == before.layout ? 0.2 : 0.1;
            }
        }
        const auto kept = candidates_.begin() + static_cast<std::ptrdiff_t>(std::min(beam_.width, candidates_.size()));
        std::partial_sort(candidates_.begin(), kept, candidates_.end(), [&](const Candidate& a, const Candidate& b) {
            return a.merit != b.merit ? a.merit > b.merit : place_of(a) < place_of(b);
        });
        candidates_.erase(kept, candidates_.end());
    }

    void descend() {
        next_nodes_.resize(std::max(next_nodes_.size(), candidates_.size()));
        for_each_in_parallel(candidates_.size(), threads_, [&](std::size_t index, int thread) {
            Loader& loader = *workers_[thread].loader;
            BeamNode& node = next_nodes_[index];
            node.origin = candidates_[index];
            node.load = nodes_[node.origin.parent].load;
            loader.place(node.load, node.origin.move);
            loader.propose(node.load, proposals(), node.moves);
        });
        nodes_.swap(next_nodes_);
        live_ = candidates_.size();
        is_narrow_ = is_narrow_ || std::ranges::any_of(std::span(nodes_).first(live_), [&](const BeamNode& node) {
                         return node.moves.size() >= beam_.children;
                     });
    }

    const BlockTable& table_;
    const Style& style_;
    Beam beam_;
    Goal goal_;
    int threads_;
    Effort& effort_;
    PerThread<BeamWorker> workers_;
    std::vector<BeamNode> nodes_;
    std::vector<BeamNode> next_nodes_;
    std::size_t live_ = 0;
    std::vector<Candidate> candidates_;
    std::vector<double> merits_;
    std::vector<std::size_t> unknown_;  ///< The candidates that need completing.
    std::vector<Found> better_;         ///< For each of those, its completion if that beats the goal.
    bool is_narrow_ = false;
};

}  // namespace

BeamEnd search_beam(const BlockTable& table, const Style& style, const Beam& beam, Goal goal, int threads,
                    Effort& effort) {
    return BeamSearch(table, style, beam, std::move(goal), threads, effort).run();
}

}  // namespace packlab::blocks
