#include "solvers/auto/stowing/job.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "model/handling.hpp"

namespace packlab::stowing {
namespace {

Article article_of(const Instance& instance, std::size_t index, ContainerType container, const Size& room) {
    const ItemType& item = instance.items[index];
    container.size = room;
    Article article{.item = index,
                    .turns = fitting_orientations(item, container),
                    .weight = item.weight,
                    .mass = static_cast<double>(item.weight),
                    .volume = static_cast<double>(volume_of(item.size)),
                    .stop = item.stop,
                    .floor_only = item.floor_only,
                    .max_layers = item.max_layers > 0 ? item.max_layers : Kind::no_count};
    std::erase_if(article.turns, [&](const Size& turn) { return !passes_door(container, turn); });
    const auto end = std::stable_partition(article.turns.begin(), article.turns.end(),
                                           [&](const Size& turn) { return turn[2] == item.size[2]; });
    article.upright_turns = end - article.turns.begin();
    article.stated_height = article.upright_turns > 0 ? item.size[2] : 0;
    article.upright_turns = article.upright_turns > 0 ? article.upright_turns : article.turns.size();
    if (item.max_load) {
        article.max_load = static_cast<double>(rules::spare_of(*item.max_load));
    }
    return article;
}

/// The last stop's begins at the front wall. Together they are as long as the boxes would be on the floor.
void mark_zones(std::vector<Article>& articles, const Size& room) {
    constexpr double usual_cover = 0.85;
    std::map<std::int32_t, double, std::greater<>> volumes;
    double all = 0;
    double bases = 0;
    for (const Article& article : articles) {
        const double volume = article.stop > 0 ? article.volume * static_cast<double>(article.count) : 0;
        volumes[article.stop] += volume;
        all += volume;
        bases += volume / static_cast<double>(article.turns.front()[2]);
    }
    const double length = std::min(static_cast<double>(room[0]), bases / usual_cover / static_cast<double>(room[1]));
    std::map<std::int32_t, std::array<double, 2>> zones;
    double start = 0;
    for (const auto& [stop, volume] : volumes) {
        zones[stop] = stop > 0 ? std::array{start, start + length * volume / all} : std::array{0.0, HUGE_VAL};
        start = stop > 0 ? zones[stop][1] : start;
    }
    for (Article& article : articles) {
        article.zone = zones[article.stop];
    }
}

}  // namespace

Job::Job(const Instance& whole, const Bin& bin)
    : instance(whole),
      container(bin.container),
      room(size_in_use(whole, bin)),
      is_pallet(whole.containers[bin.container].is_pallet),
      boxes(bin.placements.size()),
      widest_gap(from_millimetres(whole, widest_gap_mm)),
      reach(from_millimetres(whole, reach_mm)) {
    ContainerType own = whole.containers[container];
    own.size = room;
    balancing = Balancing(whole, own);
    obstacles = own.obstacles;
    std::map<std::size_t, std::int64_t> counts;
    for (const Placement& box : bin.placements) {
        ++counts[box.item];
    }
    for (const auto& [item, count] : counts) {
        articles.emplace_back(article_of(whole, item, own, room)).count = count;
        has_stops = has_stops || (articles.back().stop > 0 && std::ranges::any_of(articles, [&](const Article& other) {
                                      return other.stop > 0 && other.stop != articles.back().stop;
                                  }));
    }
    mark_zones(articles, room);
    has_weights = weight_in(whole, bin) > 0;
    std::vector<Article> densest = articles;
    std::ranges::stable_sort(densest, std::greater{}, [](const Article& each) { return each.mass / each.volume; });
    double poured = 0;
    double tallest = 0;
    double on_the_floor = 0;
    for (const Article& article : densest) {
        const auto count = static_cast<double>(article.count);
        const auto height = static_cast<double>(article.turns.front()[2]);
        const double mass = count * (has_weights ? article.mass : article.volume);
        const double depth = count * article.volume / static_cast<double>(room[0]) / static_cast<double>(room[1]);
        least_moment += mass * (poured + depth / 2);
        on_the_floor += mass * height / 2;
        poured += depth;
        tallest = std::max(tallest, height);
        usual_height += count * height / static_cast<double>(boxes);
        longest_side = std::max(longest_side, std::ranges::max(article.turns.front()));
    }
    level = std::max(poured, tallest);
    least_moment = std::max(least_moment, on_the_floor);
    for (Article& article : articles) {
        article.mass = has_weights ? article.mass : article.volume;
    }
}

}  // namespace packlab::stowing
