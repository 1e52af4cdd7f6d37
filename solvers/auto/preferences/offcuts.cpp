#include "solvers/auto/preferences/offcuts.hpp"

#include <algorithm>
#include <utility>

#include "model/sawing/sawing.hpp"
#include "solvers/auto/bins/repeats.hpp"
#include "solvers/auto/cuts/cuts.hpp"

namespace packlab::preferences {
namespace {

class Tidying {
public:
    Tidying(const bins::Fleet& fleet, std::uint64_t seed, const Effort& effort)
        : fleet_(fleet), instance_(fleet.instance), random_(seed, 0, 2), effort_(effort) {
        // A bar is solved as a sheet that is one unit wide.
        const auto is_bar = [](const ContainerType& container) { return container.size[1] == 1; };
        instance_.dimensions = std::ranges::all_of(instance_.containers, is_bar) ? 1 : 2;
        shortest_side_ = shortest_item_side(instance_);
        for (std::size_t side = 0; instance_.min_offcut && side < 2; ++side) {
            (*instance_.min_offcut)[side] += fleet.kerf_in_sizes;
        }
    }

    /// Shortens the first sheet along each axis by bisection, and keeps the best outcome.
    void gather_waste(std::vector<Bin>& sheets) {
        const std::unique_ptr<Squeezer> squeezer =
            cuts::make_squeezer(fleet_.kinds, instance_.stages, instance_.first_cut);
        const std::size_t own = sheets.front().container;
        double spare = 0;
        double pieces = 0;
        for (const Bin& sheet : sheets) {
            spare += fleet_.capacities[sheet.container] - fleet_.volume_in(sheet);
            pieces += static_cast<double>(sheet.placements.size());
        }
        std::vector<ContainerType> containers = instance_.containers;
        std::vector<Bin> best = sheets;
        for (int axis = 0; axis < instance_.dimensions; ++axis) {
            containers.resize(instance_.containers.size());
            Size& room = containers.emplace_back(instance_.containers[own]).size;
            const Length whole = room[axis];
            const auto length_of = [&](double area) {
                return whole - static_cast<Length>(area / static_cast<double>(room[1 - axis]));
            };
            std::vector<Bin> current = sheets;
            Length low = std::max<Length>(1, length_of(spare));
            Length high = std::min(length_used(current.front(), axis),
                                   length_of(static_cast<double>(largest_offcut_in(best))) + 1);
            for (int tries = 0; low < high && tries < most_tries && !effort_.is_out_of_time(); ++tries) {
                room[axis] = tries % 4 == 3 ? high - 1 : (low + high) / 2;
                std::vector<Bin> bins = current;
                const std::vector<std::uint32_t> pool = pool_of(contents_of(bins.front()));
                bins.front() = {containers.size() - 1, {}};
                squeezer->start(containers, bins, pool);
                if (!squeezes(*squeezer, std::min(10'000.0, 20 * pieces * pieces))) {
                    low = room[axis] + 1;
                    continue;
                }
                current = squeezer->bins();
                current.front().container = own;
                high = length_used(current.front(), axis);
                best = largest_offcut_in(current) > largest_offcut_in(best) ? current : best;
            }
        }
        sheets = std::move(best);
    }

    /// Lays the sheet out anew, in few stages. Its offcut may shrink unless it is the `largest`.
    void save_cuts(Bin& sheet, Volume largest) {
        if (instance_.dimensions == 1) {
            std::ranges::stable_sort(sheet.placements, {}, &Placement::item);
            Length end = 0;
            for (Placement& piece : sheet.placements) {
                piece.position[0] = std::exchange(end, end + piece.size[0]);
            }
            return;
        }
        const auto rank_of = [&](const Bin& bin) {
            const Sawing sawing = sawing_of(instance_, bin, shortest_side_);
            return std::tuple(sawing.largest_offcut() >= largest ? -sawing.largest_offcut() : 0,
                              sawing.shavings(fleet_.kerf_in_sizes), sawing.cuts.size(), -sawing.largest_offcut());
        };
        const std::vector<Demand> contents = contents_of(sheet);
        auto best = rank_of(sheet);
        for (int stages = 2; stages <= (instance_.stages > 0 ? std::min(instance_.stages, 4) : 4); ++stages) {
            const std::unique_ptr<Filler> filler = cuts::make_filler(fleet_.kinds, stages, instance_.first_cut);
            while (filler->work < (std::get<1>(best) > 0 ? work_against_shavings : usual_work) &&
                   !effort_.is_out_of_time()) {
                ContainerType container = instance_.containers[sheet.container];
                const std::size_t axis = random_.below(2);
                container.size[axis] = random_.below(2) == 0 ? length_used(sheet, axis) : container.size[axis];
                Bin other{sheet.container, filler->fill(container, contents, 1, random_, effort_)};
                if (other.placements.size() == sheet.placements.size() && rank_of(other) < best) {
                    best = rank_of(other);
                    sheet = std::move(other);
                }
                filler->work += 5;
            }
        }
    }

    [[nodiscard]] Volume largest_offcut_in(const std::vector<Bin>& sheets) const {
        Volume largest = 0;
        for (const Bin& sheet : sheets) {
            largest = sheet.placements.empty()
                          ? volume_of(instance_.containers[sheet.container].size)
                          : std::max(largest, sawing_of(instance_, sheet, shortest_side_).largest_offcut());
        }
        return largest;
    }

private:
    static constexpr int most_tries = 12;
    static constexpr double usual_work = 300;
    static constexpr double work_against_shavings = 5000;

    bool squeezes(Squeezer& squeezer, double work) {
        constexpr double step = 200;
        for (; work > 0 && !effort_.is_out_of_time(); work -= step) {
            if (squeezer.squeeze(step, 0, random_)) {
                return true;
            }
        }
        return false;
    }

    const bins::Fleet& fleet_;
    Instance instance_;
    Length shortest_side_ = 0;
    Random random_;
    const Effort& effort_;
};

std::vector<Bin> tidied(const bins::Fleet& fleet, std::vector<Bin> bins, std::uint64_t seed, const Effort& effort) {
    constexpr std::size_t most_sheets = 60;
    constexpr std::size_t most_pieces = 500;
    std::vector<std::vector<std::size_t>> repeats = bins::repeats_in(bins);
    std::erase_if(repeats, [&](const auto& each) { return bins[each.front()].placements.size() > most_pieces; });
    std::ranges::stable_sort(repeats, {}, [&](const auto& each) {
        return fleet.volume_in(bins[each.front()]) - fleet.capacities[bins[each.front()].container];
    });
    repeats.resize(std::min(repeats.size(), most_sheets));
    std::vector<std::size_t> loose;
    std::size_t pieces = 0;
    for (const std::vector<std::size_t>& each : repeats) {
        for (std::size_t copy = 0; copy < each.size() && pieces < most_pieces && (each.size() <= 2 || loose.empty());
             ++copy) {
            pieces += bins[loose.emplace_back(each[copy])].placements.size();
        }
    }
    if (loose.empty()) {
        return bins;
    }
    Tidying tidying(fleet, seed, effort);
    std::vector<Bin> sheets;
    std::ranges::transform(loose, std::back_inserter(sheets), [&](std::size_t index) { return bins[index]; });
    tidying.gather_waste(sheets);
    const Volume largest = tidying.largest_offcut_in(sheets);
    for (std::size_t index = 0; index < loose.size(); ++index) {
        bins[loose[index]] = std::move(sheets[index]);
    }
    std::erase_if(bins, [](const Bin& bin) { return bin.placements.empty(); });
    repeats = bins::repeats_in(bins);
    for (std::size_t index = 0; index < repeats.size(); ++index) {
        Bin& first = bins[repeats[index].front()];
        if (first.placements.size() <= most_pieces && (index < most_sheets || first.placements.front().size[1] == 1)) {
            const auto offcut_of = [&](std::size_t copy) { return tidying.largest_offcut_in({bins[copy]}); };
            if (repeats[index].size() <= most_sheets) {
                first = Bin(bins[std::ranges::max(repeats[index], {}, offcut_of)]);
            }
            tidying.save_cuts(first, largest);
        }
    }
    return bins::with_repeats_alike(bins);
}

}  // namespace

std::vector<Bin> with_larger_offcut(const bins::Fleet& fleet, std::vector<Bin> bins, std::uint64_t seed,
                                    const Effort& effort) {
    // Cut trees have no positions, so a sheet with defects stays as it is.
    const auto damaged = std::stable_partition(bins.begin(), bins.end(), [&](const Bin& bin) {
        return fleet.instance.containers[bin.container].obstacles.empty();
    });
    std::vector<Bin> all(damaged, bins.end());
    bins.erase(damaged, bins.end());
    std::ranges::move(tidied(fleet, std::move(bins), seed, effort), std::back_inserter(all));
    return all;
}

}  // namespace packlab::preferences
