#include "solvers/auto/tables/pallet.hpp"

#include <algorithm>

#include "solvers/rules/tolerances.hpp"

namespace packlab::tables {
namespace {

constexpr std::size_t most_pallet_points = 400;

std::uint64_t packed_key(int length, int width, int x, int y) {
    return ((std::uint64_t(length) * most_pallet_points + width) * most_pallet_points + x) * most_pallet_points + y;
}

}  // namespace

Pallet::Pallet(Sides tile, Sides floor)
    : tile_(tile),
      rasters_{Raster({tile[0], tile[1]}, floor[0], most_pallet_points),
               Raster({tile[0], tile[1]}, floor[1], most_pallet_points)} {
    for (int i = 0; i < rasters_[0].size(); ++i) {
        for (int j = 0; j < rasters_[1].size(); ++j) {
            const Length length = rasters_[0][i];
            const Length width = rasters_[1][j];
            const auto count =
                static_cast<int>(std::max(length / tile[0] * (width / tile[1]), length / tile[1] * (width / tile[0])));
            const int most = most_by_colouring(length, width);
            areas_.push_back(static_cast<double>(length) * static_cast<double>(width) /
                             (static_cast<double>(tile[0]) * static_cast<double>(tile[1])));
            rectangles_.push_back({count, {most, most, most}});
        }
    }
    steps = 4 * std::ssize(rectangles_);
}

/// Barnes's bound: the tiles part into sticks as long as either side, and those cannot avoid some waste.
int Pallet::most_by_colouring(Length length, Length width) const {
    Volume waste = 0;
    for (const Length stick : tile_) {
        const Length r = length % stick;
        const Length s = width % stick;
        waste = std::max(waste, std::min(Volume{r} * s, Volume{stick - r} * (stick - s)));
    }
    return static_cast<int>((Volume{length} * width - waste) / (Volume{tile_[0]} * tile_[1]));
}

int Pallet::most_by_area(const Shape& shape) const {
    const auto area = [&](int length, int width) { return areas_[length * rasters_[1].size() + width]; };
    const int x = std::min(shape.x, shape.length);
    const int y = std::min(shape.y, shape.width);
    return static_cast<int>(area(shape.length, y) + area(x, shape.width) - area(x, y) + clear_margin);
}

Pallet::Shape Pallet::shape_of(Sides floor) const {
    const int length = rasters_[0].index_of(floor[0]);
    const int width = rasters_[1].index_of(floor[1]);
    return {length, width, length, width};
}

const Pallet::Record& Pallet::known(const Shape& shape) const {
    return shape.is_rectangle() ? rectangles_[shape.length * rasters_[1].size() + shape.width]
                                : l_shapes_.at(packed_key(shape.length, shape.width, shape.x, shape.y));
}

Pallet::Record& Pallet::record_of(const Shape& shape) {
    if (shape.is_rectangle()) {
        return rectangles_[shape.length * rasters_[1].size() + shape.width];
    }
    steps += 5;
    const int most = most_by_area(shape);
    return l_shapes_.try_emplace(packed_key(shape.length, shape.width, shape.x, shape.y), Record{0, {most, most, most}})
        .first->second;
}

int Pallet::most_of(const Shape& shape) const {
    return shape.is_rectangle() ? known(shape).most[partition_] : most_by_area(shape);
}

/// The points from which the rest of the length is a step shorter than from the next.
std::vector<int> Pallet::cuts_along(std::size_t axis, int end) const {
    std::vector<int> cuts;
    for (int index = 0; index <= end; ++index) {
        if (index == end || rasters_[axis].between(index + 1, end) < rasters_[axis].between(index, end)) {
            cuts.push_back(index);
        }
    }
    return cuts;
}

bool Pallet::try_split(const Shape& shape, int count, std::initializer_list<Share> shares) {
    std::array<Share, 5> parts;
    std::size_t size = 0;
    int spare = -count;
    steps += 2;
    for (Share share : shares) {
        Shape& part = share.shape;
        if (part.x == 0 || part.y == 0) {
            part = part.x == 0 ? Shape{part.length, part.y, part.length, part.y}
                               : Shape{part.x, part.width, part.x, part.width};
        } else if (part.x >= part.length || part.y >= part.width) {
            part = {part.length, part.width, part.length, part.width};
        }
        if (part.length == shape.length && part.width == shape.width && part.x == shape.x && part.y == shape.y) {
            return false;
        }
        spare += most_of(part);
        parts[size++] = share;
    }
    // What is known of each part comes before any search of another.
    std::array<int, 5> most{};
    for (std::size_t index = 0; index < size && spare >= 0; ++index) {
        most[index] = record_of(parts[index].shape).most[partition_];
        spare -= most_of(parts[index].shape) - most[index];
    }
    int sum = 0;
    for (std::size_t index = 0; index < size && spare >= 0; ++index) {
        int wanted = most[index];
        for (; spare >= 0 && !reach(parts[index].shape, wanted); --wanted) {
            --spare;
        }
        sum += wanted;
    }
    if (spare < 0 || sum < count) {
        return false;
    }
    Record& record = record_of(shape);
    record.count = sum;
    record.split = static_cast<int>(splits_.size());
    splits_.emplace_back(parts.begin(), parts.begin() + static_cast<std::ptrdiff_t>(size));
    return true;
}

bool Pallet::split_in_two(const Shape& shape, int count) {
    const auto [length, width, x, y] = shape;
    for (int cut = 1; 2 * rasters_[0][std::min(cut, length)] <= rasters_[0][length] && cut < length; ++cut) {
        const int rest = rasters_[0].between(cut, length);
        if (try_split(shape, count, {{{cut, width, cut, width}}, {{rest, width, rest, width}, {cut, 0}}})) {
            return true;
        }
    }
    for (int cut = 1; 2 * rasters_[1][std::min(cut, width)] <= rasters_[1][width] && cut < width; ++cut) {
        const int rest = rasters_[1].between(cut, width);
        if (try_split(shape, count, {{{length, cut, length, cut}}, {{length, rest, length, rest}, {0, cut}}})) {
            return true;
        }
    }
    return false;
}

bool Pallet::split_in_five(const Shape& shape, int count) {
    const std::vector<int> xs = cuts_along(0, shape.length);
    const std::vector<int> ys = cuts_along(1, shape.width);
    const auto block = [&](int x1, int x2, int y1, int y2) {
        const int length = rasters_[0].between(x1, x2);
        const int width = rasters_[1].between(y1, y2);
        return Share{{length, width, length, width}, {x1, y1}};
    };
    const auto area_of = [&](int x1, int x2, int y1, int y2) {
        return static_cast<double>(rasters_[0][x2] - rasters_[0][x1]) *
               static_cast<double>(rasters_[1][y2] - rasters_[1][y1]);
    };
    const double tile = static_cast<double>(tile_[0]) * static_cast<double>(tile_[1]);
    const auto waste_of = [&](int x1, int x2, int y1, int y2) {
        return area_of(x1, x2, y1, y2) - tile * most_of(block(x1, x2, y1, y2).shape);
    };
    const int length = shape.length;
    const int width = shape.width;
    const double allowed = area_of(0, length, 0, width) - tile * (count - clear_margin);
    for (std::size_t i2 = 2; i2 + 1 < xs.size(); ++i2) {
        for (std::size_t j1 = 1; j1 + 2 < ys.size() && steps < most_steps_; ++j1) {
            const double first = waste_of(0, xs[i2], 0, ys[j1]);
            for (std::size_t j2 = j1 + 1; j2 + 1 < ys.size() && first <= allowed; ++j2) {
                const double second = first + waste_of(xs[i2], length, 0, ys[j2]);
                for (std::size_t i1 = 1; i1 < i2 && second <= allowed; ++i1, ++steps) {
                    const auto [x1, x2, y1, y2] = std::array{xs[i1], xs[i2], ys[j1], ys[j2]};
                    if (second + waste_of(0, x1, y1, width) + waste_of(x1, length, y2, width) <= allowed &&
                        try_split(shape, count,
                                  {block(x1, x2, y1, y2), block(0, x2, 0, y1), block(x2, length, 0, y2),
                                   block(0, x1, y1, width), block(x1, length, y2, width)})) {
                        return true;
                    }
                }
                ++steps;
            }
        }
    }
    return false;
}

bool Pallet::split_rectangle_in_ls(const Shape& shape, int count) {
    const int length = shape.length;
    const int width = shape.width;
    const auto dx = [&](int low) { return rasters_[0].between(low, length); };
    const auto dy = [&](int low) { return rasters_[1].between(low, width); };
    const std::vector<int> xs = cuts_along(0, length);
    const std::vector<int> ys = cuts_along(1, width);
    for (const int a : xs) {
        for (const int b : ys) {
            const auto has_step_along_x = [&](int c) {
                return c > a && try_split(shape, count,
                                          {{{c, width, a, dy(b)}, {0, width}, {false, true}},
                                           {{dx(a), width, dx(c), b}, {length, 0}, {true, false}}});
            };
            const auto has_step_along_y = [&](int c) {
                return c > b && try_split(shape, count,
                                          {{{length, dy(b), a, dy(c)}, {0, width}, {false, true}},
                                           {{length, c, dx(a), b}, {length, 0}, {true, false}}});
            };
            if (steps < most_steps_ &&
                (std::ranges::any_of(xs, has_step_along_x) || std::ranges::any_of(ys, has_step_along_y))) {
                return true;
            }
        }
    }
    return false;
}

/// The seven ways of Lins, Lins and Morabito (2003), and of Birgin, Lobato and Morabito, through the point (a, b).
bool Pallet::split_l(const Shape& shape, int count) {
    const auto [length, width, x, y] = shape;
    const auto dx = [&](int low, int high) { return rasters_[0].between(low, high); };
    const auto dy = [&](int low, int high) { return rasters_[1].between(low, high); };
    // Most splits fail by their areas alone.
    const auto fits = [&](const Share& first, const Share& second) {
        const bool has_room = most_by_area(first.shape) + most_by_area(second.shape) >= count;
        steps += has_room ? 0 : 1;
        return has_room && try_split(shape, count, {first, second});
    };
    const Share from_top{{}, {0, width}, {false, true}};
    const auto as = [](Share share, Shape part) {
        share.shape = part;
        return share;
    };
    const Share from_right{{}, {length, 0}, {true, false}};
    for (int a = 0; a <= length && steps < most_steps_; ++a) {
        for (int b = 0; b <= (a <= x ? width : y); ++b) {
            bool is_found = false;
            if (a <= x && b <= y) {
                is_found = fits(as(from_top, {x, dy(b, width), a, dy(y, width)}),
                                as(from_right, {length, y, dx(a, length), b})) ||
                           fits({{length, width, a, b}}, {{dx(a, length), dy(b, width), dx(a, x), dy(b, y)}, {a, b}}) ||
                           fits(as(from_top, {x, width, a, dy(b, width)}),
                                as(from_right, {dx(a, length), y, dx(x, length), b}));
            } else if (a <= x) {
                is_found =
                    fits({{x, dy(y, width), dx(a, x), dy(b, width)}, {x, width}, {true, true}}, {{length, b, a, y}}) ||
                    fits(as(from_top, {x, width, a, dy(b, width)}), {{dx(a, length), b, dx(a, x), y}, {a, 0}});
            } else {
                is_found =
                    fits({{a, width, x, b}},
                         {{dx(x, length), y, dx(a, length), dy(b, y)}, {length, y}, {true, true}}) ||
                    fits({{a, dy(b, width), x, dy(b, y)}, {0, b}}, as(from_right, {length, y, dx(a, length), b}));
            }
            if (is_found) {
                return true;
            }
        }
    }
    return false;
}

/// Whether that many tiles fit. A failure is remembered, unless the search was cut short.
bool Pallet::reach(const Shape& shape, int count) {
    Record& record = record_of(shape);
    if (record.count >= count || record.most[partition_] < count || steps >= most_steps_) {
        return record.count >= count;
    }
    if (steps > next_look_at_clock_) {
        next_look_at_clock_ = steps + 50'000;
        most_steps_ = effort_->is_out_of_time() ? 0 : most_steps_;
    }
    const bool is_reached = shape.is_rectangle()
                                ? split_in_two(shape, count) || (partition_ == 1 && split_in_five(shape, count)) ||
                                      (partition_ == 2 && split_rectangle_in_ls(shape, count))
                                : split_l(shape, count);
    if (!is_reached && steps < most_steps_) {
        record.most[partition_] = count - 1;
    }
    for (int& most : record.most) {
        most = std::max(most, record.count);
    }
    return is_reached;
}

bool Pallet::improve(Sides floor, Partition partition, std::int64_t most_steps, const Effort& effort) {
    partition_ = static_cast<std::size_t>(partition);
    most_steps_ = most_steps;
    effort_ = &effort;
    const Shape shape = shape_of(floor);
    while (reach(shape, known(shape).count + 1)) {
    }
    return steps < most_steps_;
}

int Pallet::count(Sides floor) const {
    return known(shape_of(floor)).count;
}

void Pallet::lay_out(const Shape& shape, Sides corner, Sides directions, std::vector<Tile>& tiles) const {
    const Record& record = known(shape);
    if (record.split >= 0) {
        for (const auto& [part, at, is_mirrored] : splits_[record.split]) {
            lay_out(part,
                    {corner[0] + directions[0] * rasters_[0][at[0]], corner[1] + directions[1] * rasters_[1][at[1]]},
                    {is_mirrored[0] ? -directions[0] : directions[0], is_mirrored[1] ? -directions[1] : directions[1]},
                    tiles);
        }
        return;
    }
    const Sides room{rasters_[0][shape.length], rasters_[1][shape.width]};
    const Sides size = room[0] / tile_[0] * (room[1] / tile_[1]) == record.count ? tile_ : Sides{tile_[1], tile_[0]};
    for (Length x = 0; x + size[0] <= room[0] && record.count > 0; x += size[0]) {
        for (Length y = 0; y + size[1] <= room[1]; y += size[1]) {
            tiles.push_back({{directions[0] > 0 ? corner[0] + x : corner[0] - x - size[0],
                              directions[1] > 0 ? corner[1] + y : corner[1] - y - size[1]},
                             size});
        }
    }
}

std::vector<Pallet::Tile> Pallet::layout(Sides floor) const {
    std::vector<Tile> tiles;
    lay_out(shape_of(floor), {}, {1, 1}, tiles);
    return tiles;
}

}  // namespace packlab::tables
