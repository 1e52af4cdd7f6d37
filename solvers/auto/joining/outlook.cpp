#include "solvers/auto/joining/outlook.hpp"

#include <algorithm>
#include <cmath>

namespace packlab::joining {
namespace {

void raise_to_sums(float* row, const float* first, const float* second, std::size_t count) {
#pragma omp simd
    for (std::size_t cell = 0; cell < count; ++cell) {
        const float sum = first[cell] + second[cell];
        const float own = row[cell];
        row[cell] = sum > own ? sum : own;
    }
}

void raise_by(float* row, const float* from, float more, std::size_t count) {
#pragma omp simd
    for (std::size_t cell = 0; cell < count; ++cell) {
        const float sum = from[cell] + more;
        const float own = row[cell];
        row[cell] = sum > own ? sum : own;
    }
}

}  // namespace

Outlook::Outlook(const std::vector<Piece>& pieces, const Sides& sheet, double most_cells) {
    const double area = static_cast<double>(sheet[0]) * static_cast<double>(sheet[1]);
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const auto side = static_cast<double>(sheet[axis]);
        scale_[axis] = std::min({1.0, std::sqrt(most_cells / area), 4 * std::sqrt(most_cells) / side});
        scale_[axis] = std::max(scale_[axis], 1 / side);
        cells_[axis] = cell_of(sheet[axis], axis) + 1;
    }
    const auto [width, height] = cells_;
    std::vector<float> table(width * height);
    std::array<std::vector<std::size_t>, 2> sides;
    for (const Piece& piece : pieces) {
        const std::size_t x = sides[0].emplace_back(std::max<std::size_t>(1, cell_of(piece.size[0], 0)));
        const std::size_t y = sides[1].emplace_back(std::max<std::size_t>(1, cell_of(piece.size[1], 1)));
        // By its area on the grid, or else those that were rounded down would win.
        const double rounding = static_cast<double>(x * y) / (scale_[0] * static_cast<double>(piece.size[0])) /
                                (scale_[1] * static_cast<double>(piece.size[1]));
        const auto merit = static_cast<float>(piece.merit * std::min(rounding, 2.0));
        std::for_each(&table[y * width + x], &table[y * width] + width,
                      [&](float& cell) { cell = std::max(cell, merit); });
    }
    for (std::vector<std::size_t>& each : sides) {
        std::ranges::sort(each);
        each.erase(std::unique(each.begin(), each.end()), each.end());
    }
    // One part of each cut is as thick as some piece.
    for (std::size_t y = 1; y < height; ++y) {
        float* const row = &table[y * width];
        raise_by(row, row - width, 0, width);
        for (std::size_t index = 0; index < sides[1].size() && sides[1][index] < y; ++index) {
            raise_to_sums(row, &table[sides[1][index] * width], &table[(y - sides[1][index]) * width], width);
        }
        float shorter = 0;
        for (const std::size_t x : sides[0]) {
            for (std::size_t start = x; row[x] > shorter && start < width; start += x) {
                raise_by(row + start, row + start - x, row[x], std::min(x, width - start));
            }
            shorter = std::max(shorter, row[x]);
        }
    }
    beside_.fill(std::vector<float>(table.size()));
    const float* const whole = &table[(height - 1) * width];
    for (std::size_t y = 0; y < height; ++y) {
        const float* const own = &table[y * width];
        const float* const above = &table[(height - 1 - y) * width];
        for (std::size_t x = 0; x < width; ++x) {
            beside_[0][y * width + x] = beside_[1][x * height + y] =
                std::max(whole[width - 1 - x] + above[x], own[width - 1 - x] + above[width - 1]);
        }
    }
    work = static_cast<double>(table.size()) * (0.004 + 1e-4 * static_cast<double>(sides[0].size() + sides[1].size()));
}

}  // namespace packlab::joining
