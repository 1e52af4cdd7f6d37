// A dual feasible function changes lengths so that any row that fitted still fits. With one for each axis, every
// packing stays a packing (Fekete and Schepers), and the changed volume is a bound.

#include "model/bin_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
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
    Search(const Instance& instance, const ContainerType& bin, const std::vector<double>& quantities) {
        std::vector<Size> sizes;
        for (const ItemType& item : instance.items) {
            if (const std::vector<Size> turns = fitting_orientations(item, bin);
                item.quantity > 0 && fits_alone(instance, item, bin)) {
                sizes.insert(sizes.end(), turns.begin(), turns.end());
            }
            items_.push_back({sizes.size(), quantities[items_.size()]});
        }
        for (std::size_t axis = 0; axis < 3; ++axis) {
            functions_[axis] = functions_along(axis, sizes, bin.size[axis]);
        }
        products_ = sizes.size();
    }

    /// From several starts, takes the best function for one axis after another.
    [[nodiscard]] std::vector<double> heaviest_shares() const {
        const std::size_t starts = std::clamp<std::size_t>(3000 / (products_ + 1), 1, 12);
        std::pair<double, std::array<std::size_t, 3>> best;
        for (std::size_t start = 0; start < starts; ++start) {
            std::array<std::size_t, 3> chosen{};
            for (std::size_t axis = 0; axis < 3; ++axis) {
                chosen[axis] = (functions_[axis].size() - 1) * (starts - start) / starts;
            }
            for (std::size_t turn = 0; turn < 5; ++turn) {
                const double volume = improve(chosen, (start + turn) % 3);
                best = std::max(best, std::pair(volume, chosen));
            }
        }
        std::vector<double> shares;
        for_each_share(best.second, [&](const Item& /*item*/, double share) { shares.push_back(share); });
        return shares;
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
    template <class Visit>
    void for_each_share(const std::array<std::size_t, 3>& chosen, const Visit& visit) const {
        const Shares& x = functions_[0][chosen[0]];
        const Shares& y = functions_[1][chosen[1]];
        const Shares& z = functions_[2][chosen[2]];
        std::size_t turn = 0;
        for (const Item& item : items_) {
            double least = turn < item.end ? 1 : 0;
            for (; turn < item.end; ++turn) {
                least = std::min(least, x[turn] * y[turn] * z[turn]);
            }
            visit(item, least);
        }
    }

    [[nodiscard]] double volume_with(const std::array<std::size_t, 3>& chosen) const {
        double volume = 0;
        for_each_share(chosen, [&](const Item& item, double share) { volume += item.quantity * share; });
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
    std::vector<double> quantities;
    std::ranges::transform(instance.items, std::back_inserter(quantities),
                           [](const ItemType& item) { return static_cast<double>(item.quantity); });
    const std::vector<double> shares = heaviest_shares(instance, instance.containers.front(), quantities);
    return std::llround(
        std::ceil(std::inner_product(shares.begin(), shares.end(), quantities.begin(), 0.0) - tolerance));
}

std::vector<double> heaviest_shares(const Instance& instance, const ContainerType& container,
                                    const std::vector<double>& quantities) {
    return Search(instance, container, quantities).heaviest_shares();
}

}  // namespace packlab
