#include "solvers/auto/bins/repeats.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace packlab::bins {
namespace {

class RemainderRacer final : public Racer {
public:
    RemainderRacer(const Fleet& fleet, std::function<std::unique_ptr<Racer>(const Fleet&)> make_racer)
        : fleet_(fleet), make_racer_(std::move(make_racer)) {}

    void adopt(const Draft& draft) override {
        best = draft;
        patience_left_ = 0;
        failures_ = 0;
    }

    double step(Random& random, const Effort& effort) override {
        if (patience_left_ <= 0) {
            return choose_remainder(random);
        }
        double work = racer_->step(random, effort);
        if (racer_->best.beats(remainder_)) {
            remainder_ = racer_->best;
            std::vector<Bin> bins = fixed_;
            bins.insert(bins.end(), remainder_.bins.begin(), remainder_.bins.end());
            best = fleet_.draft_by(remainder_.found_by, std::move(bins));
            work += 0.05 * static_cast<double>(fleet_.count);
        }
        patience_left_ -= work;
        return work;
    }

private:
    double choose_remainder(Random& random) {
        std::vector<Bin> loose;
        fixed_.clear();
        for (const std::vector<std::size_t>& repeats : repeats_in(best.bins)) {
            const std::size_t freed = repeats.size() == 1 ? 1 : random.below(std::min(2 + failures_, 4));
            for (std::size_t copy = 0; copy < repeats.size(); ++copy) {
                (copy < freed || loose.empty() ? loose : fixed_).push_back(best.bins[repeats[copy]]);
            }
        }
        racer_.reset();
        rest_ = std::make_unique<Fleet>(fleet_.beyond(fixed_));
        remainder_ = rest_->draft_of(std::move(loose));
        racer_ = make_racer_(*rest_);
        racer_->adopt(remainder_);
        const double work = 10 + 0.1 * static_cast<double>(fleet_.count);
        patience_left_ =
            fixed_.empty() ? INFINITY : (10 * work + 300 * static_cast<double>(rest_->count)) * ++failures_;
        return work;
    }

    const Fleet& fleet_;
    std::function<std::unique_ptr<Racer>(const Fleet&)> make_racer_;
    std::vector<Bin> fixed_;
    std::unique_ptr<Fleet> rest_;
    std::unique_ptr<Racer> racer_;
    Draft remainder_;
    double patience_left_ = 0;
    int failures_ = 0;
};

/// Empty unless each bin gets a whole number of each kind.
std::vector<Demand> mean_contents(const std::vector<Demand>& first, std::int64_t firsts,
                                  const std::vector<Demand>& second, std::int64_t seconds) {
    std::map<std::uint32_t, std::int64_t> sums;
    for (const auto& [contents, copies] : {std::pair(&first, firsts), {&second, seconds}}) {
        for (const auto& [kind, count] : *contents) {
            sums[kind] += count * copies;
        }
    }
    std::vector<Demand> mean;
    for (const auto& [kind, sum] : sums) {
        if (sum % (firsts + seconds) != 0) {
            return {};
        }
        mean.push_back({kind, sum / (firsts + seconds)});
    }
    return mean;
}

}  // namespace

std::vector<Bin> with_fewer_patterns(const Fleet& fleet, Filler& filler, std::vector<Bin> bins) {
    constexpr double most_work = 2000;
    std::vector<std::vector<std::size_t>> repeats = repeats_in(bins);
    std::vector<std::vector<Demand>> contents;
    std::ranges::transform(repeats, std::back_inserter(contents),
                           [&](const auto& each) { return contents_of(bins[each.front()]); });
    Random random(0, 0, 0);
    for (std::size_t second = 1; second < repeats.size(); ++second) {
        for (std::size_t first = 0; first < second && (filler.work += 0.3) < most_work; ++first) {
            const std::size_t container = bins[repeats[second].front()].container;
            if (repeats[first].empty() || bins[repeats[first].front()].container != container) {
                continue;
            }
            const std::vector<Demand> mean = mean_contents(contents[first], std::ssize(repeats[first]),
                                                           contents[second], std::ssize(repeats[second]));
            const Bin both{container, mean.empty() ? std::vector<Placement>{}
                                                   : filler.fill(fleet.instance.containers[container], mean, 0, random,
                                                                 Effort({}))};
            if (!mean.empty() && contents_of(both) == mean) {
                repeats[second].insert(repeats[second].end(), repeats[first].begin(), repeats[first].end());
                repeats[first].clear();
                contents[second] = mean;
                std::ranges::for_each(repeats[second], [&](std::size_t index) { bins[index] = both; });
            }
        }
    }
    return bins;
}

std::vector<std::vector<std::size_t>> repeats_in(const std::vector<Bin>& bins) {
    std::map<std::pair<std::size_t, std::vector<Demand>>, std::size_t> places;
    std::vector<std::vector<std::size_t>> repeats;
    for (std::size_t index = 0, place = 0; index < bins.size(); ++index) {
        if (index == 0 || bins[index] != bins[index - 1]) {
            place = places.try_emplace({bins[index].container, contents_of(bins[index])}, repeats.size()).first->second;
            repeats.resize(places.size());
        }
        repeats[place].push_back(index);
    }
    std::ranges::stable_sort(repeats, std::greater{}, [](const std::vector<std::size_t>& each) { return each.size(); });
    return repeats;
}

std::vector<Bin> with_repeats_alike(const std::vector<Bin>& bins) {
    std::vector<Bin> alike;
    for (const std::vector<std::size_t>& repeats : repeats_in(bins)) {
        alike.insert(alike.end(), repeats.size(), bins[repeats.front()]);
    }
    return alike;
}

std::unique_ptr<Racer> make_remainder_racer(const Fleet& fleet,
                                            std::function<std::unique_ptr<Racer>(const Fleet&)> make_racer) {
    return std::make_unique<RemainderRacer>(fleet, std::move(make_racer));
}

}  // namespace packlab::bins
