#include "reports/pictures/isometric.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/verifier/box_tree.hpp"
#include "reports/pictures/svg.hpp"

namespace packlab::reports {
namespace {

using verifier::Extent;

/// A box, or a part of one.
struct Fragment {
    Extent extent;
    std::size_t box = 0;
};

constexpr std::size_t an_obstacle = SIZE_MAX;

/// The viewer is at high x, low y and high z.
constexpr std::array<bool, 3> is_high_end_near{true, false, true};

class Painter {
public:
    Painter(const Bin& bin, const Size& room, double side)
        : bin_(bin), room_(room), boxes_(verifier::extents_of(bin.placements)) {
        const auto floor_span = static_cast<double>(room[0] + room[1]);
        scale_ = side / std::max(floor_span * across, floor_span / 2 + static_cast<double>(room[2]));
        height_ = scale_ * (floor_span / 2 + static_cast<double>(room[2]));
    }

    Drawing draw() {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            add_face({{}, room_}, axis, !is_high_end_near[axis], R"(fill="#f3f5f8" stroke="#9aa4b1")");
        }
        std::vector<Fragment> whole;
        for (std::size_t box = 0; box < boxes_.size(); ++box) {
            whole.push_back({boxes_[box], box});
        }
        paint(std::move(whole));
        return {fmt::format("<g stroke-width=\"0.5\" stroke-linejoin=\"round\">\n{}</g>\n", svg_), height_};
    }

private:
    static constexpr double across = 0.866;

    [[nodiscard]] std::string on_page(const Position& point) const {
        const auto [x, y, z] = point;
        return fmt::format("{:.1f},{:.1f}", scale_ * across * static_cast<double>(x + y),
                           scale_ * (static_cast<double>(x + room_[1] - y) / 2 + static_cast<double>(room_[2] - z)));
    }

    [[nodiscard]] static std::array<Position, 4> corners_of(const Extent& extent, std::size_t axis, bool is_high) {
        std::array<Position, 4> corners{extent.low, extent.low, extent.high, extent.low};
        corners[1][(axis + 1) % 3] = extent.high[(axis + 1) % 3];
        corners[3][(axis + 2) % 3] = extent.high[(axis + 2) % 3];
        for (Position& corner : corners) {
            corner[axis] = is_high ? extent.high[axis] : extent.low[axis];
        }
        return corners;
    }

    void add_face(const Extent& extent, std::size_t axis, bool is_high, std::string_view paint) {
        const auto [a, b, c, d] = corners_of(extent, axis, is_high);
        svg_ += fmt::format("<path d=\"M{} {} {} {}z\" {}/>", on_page(a), on_page(b), on_page(c), on_page(d), paint);
    }

    /// Only what is on the surface of its box, and only the box's own edges.
    void add_fragment(const Fragment& fragment) {
        constexpr std::array lights{0.72, 0.86, 1.0};
        const Extent& box = boxes_[fragment.box];
        const std::size_t item = bin_.placements[fragment.box].item;
        std::string edges;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::array<Position, 4> corners = corners_of(fragment.extent, axis, is_high_end_near[axis]);
            if (corners[0][axis] != (is_high_end_near[axis] ? box.high : box.low)[axis]) {
                continue;
            }
            add_face(fragment.extent, axis, is_high_end_near[axis],
                     fmt::format(R"(fill="{0}" stroke="{0}")", item == an_obstacle
                                                                   ? std::array{"#565b63", "#6b717a", "#80868f"}[axis]
                                                                   : item_colour(item, lights[axis])));
            for (std::size_t side = 0; side < 4; ++side) {
                const std::size_t fixed = (axis + 2 - side % 2) % 3;
                if (corners[side][fixed] == box.low[fixed] || corners[side][fixed] == box.high[fixed]) {
                    edges += fmt::format("M{} {}", on_page(corners[side]), on_page(corners[(side + 1) % 4]));
                }
            }
        }
        svg_ += edges.empty() ? "" : fmt::format("<path d=\"{}\" stroke=\"#333\"/>\n", edges);
    }

    /// Of some planes through faces, one that parts the fragments evenly and cuts few.
    [[nodiscard]] static std::pair<std::size_t, Length> parting_of(const std::vector<Fragment>& fragments) {
        std::pair<std::size_t, Length> best;
        std::size_t least_cost = SIZE_MAX;
        for (std::size_t index = 0; index < fragments.size();
             index += least_cost == SIZE_MAX ? 1 : fragments.size() / 8 + 1) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const Length plane = fragments[index].extent.low[axis];
                std::size_t before = 0;
                std::size_t cut = 0;
                for (const Fragment& other : fragments) {
                    before += other.extent.high[axis] <= plane ? 1 : 0;
                    cut += other.extent.low[axis] < plane && plane < other.extent.high[axis] ? 1 : 0;
                }
                const std::size_t cost = std::max(before, fragments.size() - before) + 4 * cut;
                if (before > 0 && cost < least_cost) {
                    least_cost = cost;
                    best = {axis, plane};
                }
            }
        }
        return best;
    }

    /// Boxes can hide each other in a ring, so no order of whole boxes is always right. Across a plane there is one.
    void paint(std::vector<Fragment> fragments) {
        if (fragments.size() <= 1) {
            std::ranges::for_each(fragments, [this](const Fragment& each) { add_fragment(each); });
            return;
        }
        const auto [axis, plane] = parting_of(fragments);
        std::array<std::vector<Fragment>, 2> halves;
        for (const Fragment& fragment : std::exchange(fragments, {})) {
            if (fragment.extent.low[axis] < plane) {
                halves[0].emplace_back(fragment).extent.high[axis] = std::min(plane, fragment.extent.high[axis]);
            }
            if (fragment.extent.high[axis] > plane) {
                halves[1].emplace_back(fragment).extent.low[axis] = std::max(plane, fragment.extent.low[axis]);
            }
        }
        paint(std::move(halves[is_high_end_near[axis] ? 0 : 1]));
        paint(std::move(halves[is_high_end_near[axis] ? 1 : 0]));
    }

    const Bin& bin_;
    Size room_;
    std::vector<Extent> boxes_;
    double scale_;
    double height_;
    std::string svg_;
};

}  // namespace

Drawing isometric_view(const Bin& bin, const Size& room, double side) {
    return Painter(bin, room, side).draw();
}

Drawing isometric_view(const Instance& instance, Bin bin, double side) {
    const Size room = size_in_use(instance, bin);
    for (const Region& obstacle : instance.containers[bin.container].obstacles) {
        if (obstacle.meets({{}, room})) {
            bin.placements.push_back({an_obstacle, obstacle.position, obstacle.size});
        }
    }
    return isometric_view(bin, room, side);
}

}  // namespace packlab::reports
