#include "solvers/cage_sa/tuned/shape_classes.hpp"

#include <numeric>
#include <span>

namespace packlab::cage_sa {
namespace {

/// Keeps the tables in the first-level cache, and quick to build.
constexpr Coordinate max_rows = 256;

/// The shortest and the longest sides within each class.
struct Spans {
    std::vector<Point> shortest;
    std::vector<Point> longest;
};

/// Halves the shapes along the axis on which they differ most, until there is a class for each part.
void classify(const std::vector<Shape>& shapes, std::span<Gene> genes, std::size_t classes_left, Spans& spans,
              std::vector<std::uint8_t>& classes) {
    Point shortest = shapes[genes.front()].size;
    Point longest = shortest;
    for (const Gene gene : genes) {
        const Point size = shapes[gene].size;
        shortest = smaller(shortest, size);
        longest = larger(longest, size);
    }
    if (classes_left == 1 || shortest == longest) {
        for (const Gene gene : genes) {
            classes[gene] = static_cast<std::uint8_t>(spans.shortest.size());
        }
        spans.shortest.push_back(shortest);
        spans.longest.push_back(longest);
        return;
    }
    const std::size_t half = genes.size() / 2;
    if (genes.size() > classes_left) {
        const auto axis = std::ranges::max(std::array{&Point::x, &Point::y, &Point::z}, {},
                                           [&](Coordinate Point::*side) { return longest.*side - shortest.*side; });
        std::ranges::nth_element(genes, genes.begin() + static_cast<std::ptrdiff_t>(half), {},
                                 [&](Gene gene) { return shapes[gene].size.*axis; });
    }
    classify(shapes, genes.first(half), classes_left / 2, spans, classes);
    classify(shapes, genes.subspan(half), classes_left / 2, spans, classes);
}

}  // namespace

ShapeClasses::SideTable::SideTable(const std::vector<Point>& sizes, Coordinate Point::*axis, Doubt doubt) {
    Coordinate longest = 0;
    for (const Point& size : sizes) {
        longest = larger(longest, size.*axis);
    }
    while ((longest >> shift_) >= max_rows) {
        ++shift_;
    }
    last_row_ = (longest >> shift_) + 1;
    rows_.resize(last_row_ + 1);
    for (std::uint32_t member = 0; member < sizes.size(); ++member) {
        const Coordinate side = sizes[member].*axis;
        // The last row in which the side is longer than some distance, or than all of them.
        const Coordinate row = doubt == Doubt::keeps ? (side - 1) >> shift_ : (side >> shift_) - 1;
        if (row >= 0) {
            rows_[row].insert(member);
        }
    }
    for (Coordinate row = last_row_; row > 0; --row) {
        rows_[row - 1] = rows_[row - 1] | rows_[row];
    }
}

ShapeClasses::ShapeClasses(const Cargo& cargo) : container_(cargo.container), classes_(cargo.shapes.size()) {
    std::vector<Gene> genes(cargo.shapes.size());
    std::iota(genes.begin(), genes.end(), 0);
    Spans spans;
    spans.shortest.reserve(ClassSet::capacity);
    spans.longest.reserve(ClassSet::capacity);
    if (!genes.empty()) {
        classify(cargo.shapes, genes, ClassSet::capacity, spans, classes_);
    }
    for (const Point& longest : spans.longest) {
        all_.insert(count_++);
        reach_ = larger(reach_, longest);
    }
    surely_x_ = {spans.shortest, &Point::x, SideTable::Doubt::leaves_out};
    surely_y_ = {spans.shortest, &Point::y, SideTable::Doubt::leaves_out};
    surely_z_ = {spans.shortest, &Point::z, SideTable::Doubt::leaves_out};
    maybe_x_ = {spans.longest, &Point::x, SideTable::Doubt::keeps};
    maybe_y_ = {spans.longest, &Point::y, SideTable::Doubt::keeps};
    are_exact_ =
        spans.shortest == spans.longest && surely_x_.is_exact() && surely_y_.is_exact() && surely_z_.is_exact();
}

}  // namespace packlab::cage_sa
