// A dual feasible function changes lengths so that any row that fitted still fits. With one for each axis, every
// packing stays a packing (Fekete and Schepers), and the changed volume is a bound.

#include "model/bin_bound.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace packlab {
namespace {

/// A share of the bin's side, for each orientation of each item.
using Shares = std::vector<double>;

/// Lengths below the threshold vanish, and those that leave less than it take the whole side.
double with_threshold(Length length, Length side, Length threshold) {
    if (length > side - threshold) {
        return 1;
    }
    return length < threshold ? 0 : ratio_of(length, side);
}

/// Counts in whole steps (Carlier, Clautiaux and Moukrim).
double in_steps(Length length, Length side, Length step) {
    if (2 * length == side) {
        return 0.5;
    }
    return 2 * length > side ? 1 - ratio_of((side - length) / step, side / step) : ratio_of(length / step, side / step);
}

std::vector<Shares> functions_along(std::size_t axis, const std::vector<Size>& sizes, Length side) {
    constexpr std::size_t most_parameters = 50;
    std::set<Length> parameters{1};
    for (const Size& size : sizes) {
        parameters.insert(
            std::clamp<Length>(std::min(size[axis], side - size[axis] + 1), 1, std::max<Length>(1, side / 2)));
    }
    std::vector<Shares> functions;
    const std::size_t stride = (parameters.size() - 1) / most_parameters + 1;
    std::size_t index = 0;
    for (const Length parameter : parameters) {
        for (const auto function : {with_threshold, in_steps}) {
            if (index % stride == 0) {
                std::ranges::transform(sizes, std::back_inserter(functions.emplace_back()),
                                       [&](const Size& size) { return function(size[axis], side, parameter); });
            }
        }
        ++index;
    }
    return functions;
}

class Search {
public:
    explicit Search(const Instance& instance) {
        const ContainerType& bin = instance.containers.front();
        std::vector<Size> sizes;
        for (const ItemType& item : instance.items) {
            if (const std::vector<Size> turns = fitting_orientations(item, bin); fits_alone(instance, item, bin)) {
                sizes.insert(sizes.end(), turns.begin(), turns.end());
                items_.push_back({sizes.size(), static_cast<double>(item.quantity)});
            }
        }
        for (std::size_t axis = 0; axis < 3; ++axis) {
            functions_[axis] = functions_along(axis, sizes, bin.size[axis]);
        }
        products_ = sizes.size();
    }

    /// From several starts, takes the best function for one axis after another.
    [[nodiscard]] double largest_volume() const {
        const std::size_t starts = std::clamp<std::size_t>(3000 / (products_ + 1), 1, 12);
        double largest = 0;
        for (std::size_t start = 0; start < starts; ++start) {
            std::array<std::size_t, 3> chosen{};
            for (std::size_t axis = 0; axis < 3; ++axis) {
                chosen[axis] = (functions_[axis].size() - 1) * (starts - start) / starts;
            }
            for (std::size_t turn = 0; turn < 5; ++turn) {
                largest = std::max(largest, improve(chosen, (start + turn) % 3));
            }
        }
        return largest;
    }

private:
    struct Item {
        std::size_t end;  ///< Of its orientations.
        double quantity;
    };

    double improve(std::array<std::size_t, 3>& chosen, std::size_t axis) const {
        double largest = 0;
        std::array<std::size_t, 3> tried = chosen;
        for (tried[axis] = 0; tried[axis] < functions_[axis].size(); ++tried[axis]) {
            if (const double volume = volume_with(tried); volume > largest) {
                largest = volume;
                chosen = tried;
            }
        }
        return largest;
    }

    /// An item counts in the orientation that makes it smallest.
    [[nodiscard]] double volume_with(const std::array<std::size_t, 3>& chosen) const {
        const Shares& x = functions_[0][chosen[0]];
        const Shares& y = functions_[1][chosen[1]];
        const Shares& z = functions_[2][chosen[2]];
        double volume = 0;
        std::size_t turn = 0;
        for (const Item& item : items_) {
            double least = 1;
            for (; turn < item.end; ++turn) {
                least = std::min(least, x[turn] * y[turn] * z[turn]);
            }
            volume += item.quantity * least;
        }
        return volume;
    }

    std::vector<Item> items_;
    std::array<std::vector<Shares>, 3> functions_;
    std::size_t products_ = 0;
};

}  // namespace

std::int64_t fewest_bins(const Instance& instance) {
    // Rounding must not add a bin.
    constexpr double tolerance = 1e-6;
    return std::llround(std::ceil(Search(instance).largest_volume() - tolerance));
}

}  // namespace packlab
