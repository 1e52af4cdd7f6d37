#include "solvers/auto/searches/smallest_box.hpp"

#include <bit>
#include <set>

#include "solvers/auto/blocks/shortening.hpp"
#include "solvers/auto/choice/choice.hpp"
#include "solvers/auto/exact/admission.hpp"
#include "solvers/auto/exact/relations.hpp"
#include "solvers/common/packers.hpp"
#include "solvers/common/rows.hpp"
#include "solvers/common/settle.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::searches {
namespace {

using choice::Choice;
using choice::Role;

constexpr double seconds_per_node = 2e-7;

/// Less is better: the volume left out, the box's volume, and its surface.
using Rank = std::array<double, 3>;

/// Of the sections at one rung, this many make one that goes on, with as many times the work.
constexpr std::size_t halving_rate = 4;

class BoxSearch {
public:
    BoxSearch(const Subproblem& task, Effort& effort)
        : task_(task),
          instance_(task.instance),
          effort_(effort),
          kinds_(kinds_of(instance_)),
          choice_(task, choice::Search::smallest_box, kinds_),
          limits_(instance_.containers.front().size),
          axis_(limits_[1] > limits_[0] && !applies(Constraint::stop, instance_) ? 1 : 0) {
        for (const Kind& kind : kinds_) {
            volume_ += kind.volume * static_cast<double>(kind.count);
            count_ += kind.count;
        }
    }

    Packing run() {
        if (kinds_.empty()) {
            return packing_of(instance_, {});
        }
        effort_.set_aside(3 * seconds_to_finish(count_));
        start_with_rows();
        Random random(task_.seed, 0, 0);
        const double patience = 200 * std::pow(std::max(1.0, static_cast<double>(count_) / 4), 4);
        for (std::int64_t turn = 1; !effort_.is_spent() && !is_proven_; ++turn) {
            // Without waste, only the surface can still improve.
            if (static_cast<double>(turn - last_gain_) > (rank_[0] == 0 && rank_[1] <= volume_ ? 200 : patience)) {
                break;
            }
            turn_ = turn;
            if (!promote()) {
                try_new_section(turn == 1 ? widest_section() : any_section(random));
            }
            if (rank_[0] > 0 && choice_.find(Role::makes_room) != nullptr) {
                place_the_rest(random);
            }
            if (std::has_single_bit(static_cast<std::uint64_t>(turn)) && turn >= 8 &&
                choice_.runs(choice_.find(Role::takes_turns, "branch and bound"))) {
                search_exactly(4000 * turn);
            }
        }
        return packing_of_kinds(instance_, kinds_, {{0, best_}});
    }

private:
    struct Section {
        Size size;
        Rank rank;
        bool has_gone_on = false;
    };

    [[nodiscard]] Rank rank_of(const Size& extent, double left_out) const {
        const auto [x, y, z] =
            std::array{static_cast<double>(extent[0]), static_cast<double>(extent[1]), static_cast<double>(extent[2])};
        return {left_out, x * y * z, instance_.dimensions == 3 ? x * y + (x + y) * z : x + y};
    }

    Rank offer(std::string_view method, std::vector<Placement> placements) {
        const Bin bin{0, std::move(placements)};
        const bool is_whole = std::ssize(bin.placements) == count_;
        const Rank rank = rank_of(extent_of(bin), is_whole ? 0 : volume_ - worth_of(kinds_, {bin}));
        if (rank < rank_) {
            rank_ = rank;
            best_ = bin.placements;
            last_gain_ = turn_;
            task_.credit(method);
            effort_.report_improvement(rank[1] / std::pow(10.0, instance_.length_places * instance_.dimensions));
        }
        return rank;
    }

    void start_with_rows() {
        Instance one = instance_;
        one.problem = Problem::container_loading;
        one.containers.front().size = widest_section();
        one.containers.front().size[axis_] = limits_[axis_];
        std::vector<Bin> rows;
        complete_in_rows(one, kinds_, rows);
        choice_.runs(&choice_.needed(Role::completes));
        offer("rows", rows.empty() ? std::vector<Placement>{} : rows.front().placements);
    }

    [[nodiscard]] double side_of_cube() const { return std::pow(volume_, 1.0 / instance_.dimensions); }

    /// The limits, where there are some.
    [[nodiscard]] Size widest_section() const {
        Size size = limits_;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            size[axis] = size[axis] == open_side ? static_cast<Length>(side_of_cube()) : size[axis];
        }
        return with_room_for_each(size);
    }

    /// Its sides are those of rows of boxes.
    [[nodiscard]] Size any_section(Random& random) const {
        Size size = limits_;
        for (int axis = 0; axis < instance_.dimensions; ++axis) {
            const double wanted =
                std::min(static_cast<double>(limits_[axis]), 1.3 * side_of_cube()) * (0.25 + 0.75 * random.unit());
            const double change = random.below(2) == 0 ? 0 : 0.6;
            Length side = 0;
            for (size[axis] = 0; static_cast<double>(size[axis]) < wanted; size[axis] += side) {
                if (side == 0 || random.unit() < change) {
                    const Kind& kind = kinds_[random.below(static_cast<std::uint32_t>(kinds_.size()))];
                    side = kind.turns[random.below(static_cast<std::uint32_t>(kind.turns.size()))][axis];
                    side *= 1 + static_cast<Length>(wanted / static_cast<double>(side) / 1000);
                }
            }
            size[axis] = std::min(size[axis], limits_[axis]);
        }
        // Some are the best box so far, a little thinner.
        if (const Size extent = extent_of({0, best_}); random.below(6) == 0 && !best_.empty()) {
            const std::size_t axis = random.below(instance_.dimensions);
            const Length own = size[axis];
            (size = extent)[axis] = own;
        }
        return with_room_for_each(size);
    }

    [[nodiscard]] Size with_room_for_each(Size size) const {
        size[axis_] = limits_[axis_];
        for (const Kind& kind : kinds_) {
            const Size turn = std::ranges::min(kind.turns, {}, [&](const Size& each) {
                return std::pair(!fits_within(each, limits_), std::max<Length>(0, each[1 - axis_] - size[1 - axis_]) +
                                                                  std::max<Length>(0, each[2] - size[2]));
            });
            std::ranges::transform(size, turn, size.begin(), std::ranges::max);
        }
        size[axis_] = 1;
        return size;
    }

    /// Shortens a strip of that section, by beams up to the level.
    Rank pack_section(const Size& section, int level) {
        ContainerType container = instance_.containers.front();
        container.size = section;
        double longest = 0;
        for (const Kind& kind : kinds_) {
            longest = std::max(longest, static_cast<double>(std::ranges::max(kind.turns.front())));
        }
        const double roomy = 2 * (volume_ / static_cast<double>(volume_of(section)) + longest);
        container.size[axis_] = static_cast<Length>(std::min(roomy, static_cast<double>(limits_[axis_])));
        const blocks::Cargo cargo(instance_, kinds_, demands_of(kinds_), container);
        Rank rank{INFINITY};
        if (cargo.count == 0 || (!cargo.is_exact && cargo.support.digits > 0)) {
            effort_.count_evaluations(1);
            return rank;
        }
        choice_.runs(&choice_.needed(Role::loads));
        blocks::Shortening search(cargo, axis_, task_.seed, task_.threads, effort_);
        for (blocks::BeamEnd end{}; search.level() <= level && end != blocks::BeamEnd::spent && !search.is_done();) {
            end = search.step();
            if (end == blocks::BeamEnd::reached || !search.is_whole()) {
                rank = std::min(rank, offer("blocks", search.best().placements()));
            }
        }
        return rank;
    }

    void try_new_section(const Size& section) {
        if (tried_.insert(section).second) {
            rungs_.front().push_back({section, pack_section(section, 0)});
        }
    }

    /// False if no section has earned more work.
    bool promote() {
        for (std::size_t rung = rungs_.size(); rung-- > 0;) {
            std::vector<Section>& sections = rungs_[rung];
            std::ranges::stable_sort(sections, {}, &Section::rank);
            const auto end = sections.begin() + std::ssize(sections) / static_cast<std::ptrdiff_t>(halving_rate);
            if (const auto next =
                    std::find_if(sections.begin(), end, [](const Section& each) { return !each.has_gone_on; });
                next != end) {
                next->has_gone_on = true;
                const Size size = next->size;
                rungs_.resize(std::max(rungs_.size(), rung + 2));
                rungs_[rung + 1].push_back({size, pack_section(size, 2 * static_cast<int>(rung) + 3)});
                return true;
            }
        }
        return false;
    }

    /// Within the limits, and with room to spare where there are none.
    void place_the_rest(Random& random) {
        constexpr double work = 300;
        if (!squeezer_) {
            roomy_ = instance_.containers.front();
            Length in_a_row = 0;
            for (const Kind& kind : kinds_) {
                in_a_row += kind.count * std::ranges::max(kind.turns.front());
            }
            std::ranges::replace(roomy_.size, open_side, in_a_row);
            squeezer_ = choice_.squeezer(choice_.needed(Role::makes_room));
            squeezer_->start({&roomy_, 1}, {{0, best_}}, pool_of(demands_beyond(kinds_, {{0, best_}})));
        }
        if (!effort_.is_spent()) {
            effort_.count_evaluations(1);
            if (squeezer_->squeeze(work, rank_[0] * (1 - clear_margin), random)) {
                offer(squeezer_->name, in_the_corner(squeezer_->bins().front().placements));
            }
        }
    }

    static std::vector<Placement> in_the_corner(std::vector<Placement> load) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
            const Length gap =
                std::ranges::min(load, {}, [&](const Placement& box) { return box.position[axis]; }).position[axis];
            for (Placement& box : load) {
                box.position[axis] -= gap;
            }
        }
        return load;
    }

    void search_exactly(std::int64_t most_nodes) {
        if (rank_[0] > 0 || !effort_.has_time_for(seconds_per_node * static_cast<double>(most_nodes))) {
            effort_.set_aside(rank_[0] > 0 ? 0 : INFINITY);
            return;
        }
        const exact::Question question{pool_of(demands_of(kinds_)), limits_, most_nodes,
                                       [&](const Size& extent) {
                                           Rank least = rank_of(extent, 0);
                                           least[1] = std::max(least[1], volume_);
                                           return least < rank_;
                                       },
                                       [&](const std::vector<Placement>& placements) {
                                           std::vector<Placement> settled = placements;
                                           settle(settled);
                                           if (exact::is_admissible(instance_, kinds_, {{0, settled}})) {
                                               offer("branch and bound", settled);
                                           }
                                           return true;
                                       }};
        std::int64_t nodes = 0;
        is_proven_ = exact::search_relations(kinds_, question, nodes) == exact::Answer::exhausted &&
                     !has_placing_rules(instance_);
        effort_.count_evaluations(1);
    }

    const Subproblem& task_;
    const Instance& instance_;
    Effort& effort_;
    std::vector<Kind> kinds_;
    Choice choice_;
    Size limits_;
    std::size_t axis_;  ///< Along which the sections run.
    double volume_ = 0;
    std::int64_t count_ = 0;
    ContainerType roomy_;
    std::unique_ptr<Squeezer> squeezer_;
    std::set<Size> tried_;
    std::vector<std::vector<Section>> rungs_{1};
    std::vector<Placement> best_;
    Rank rank_{INFINITY};
    std::int64_t turn_ = 0;
    std::int64_t last_gain_ = 0;
    bool is_proven_ = false;
};

}  // namespace

Packing find_smallest_box(const Subproblem& task, Effort& effort) {
    return BoxSearch(task, effort).run();
}

}  // namespace packlab::searches
