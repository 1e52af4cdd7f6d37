#include "generators/mpv.hpp"

#include <algorithm>

#include "generators/drafts.hpp"
#include "model/random.hpp"

namespace packlab {
namespace {

/// POSIX's lrand48, which the public files were made with.
class Rand48 {
public:
    explicit Rand48(std::int64_t seed) : state_(seed * 65'536 + 13'070) {}

    Length operator()(Length least, Length most) {
        state_ = (25'214'903'917 * state_ + 11) % (std::uint64_t{1} << 48U);
        return least + static_cast<Length>(state_ >> 17U) % (most - least + 1);
    }

private:
    std::uint64_t state_;
};

/// `between(a, b)` draws a whole number from a to b.
template <class Draw>
Size draw_box(std::int64_t box_class, Draw& between) {
    constexpr std::array<std::pair<Length, Length>, 8> ranges{
        {{66, 100}, {66, 100}, {66, 100}, {50, 100}, {1, 50}, {1, 10}, {1, 35}, {1, 100}}};
    const std::int64_t drawn = box_class <= 5 ? between(1, 10) : box_class;
    const std::int64_t type = drawn <= 5 ? drawn : box_class;
    Size size{};
    for (std::int64_t axis = 0; axis < 3; ++axis) {
        // Types 1 to 3 are thin along one axis.
        size[axis] = type == axis + 1 ? between(1, 50) : between(ranges[type - 1].first, ranges[type - 1].second);
    }
    return size;
}

InstanceDraft make_mpv(const Parameters& parameters) {
    const std::int64_t box_class = parameters.whole("class");
    const Length side = std::array{100, 100, 100, 100, 100, 10, 40, 100}[box_class - 1];
    Drafting drafting(Problem::bin_packing, 3);
    drafting.add_container("bin", {side, side, side});
    Rand48 between(parameters.whole("n") + parameters.whole("number"));
    for (std::int64_t left = parameters.whole("n"); left > 0; --left) {
        drafting.add_item(draw_box(box_class, between), "none");
    }
    return std::move(drafting.draft);
}

/// 10, 20, 40 and 50 for the paper's 20, 50, 100 and 150 boxes.
std::int64_t usual_bin_count(std::int64_t boxes) {
    return boxes <= 100 ? std::max<std::int64_t>(10, (2 * boxes + 4) / 5) : std::max<std::int64_t>(40, (boxes + 2) / 3);
}

InstanceDraft make_mixed_bins(const Parameters& parameters) {
    const std::int64_t count = parameters.whole("n");
    Random random(parameters.whole("number"), count, static_cast<std::uint32_t>(parameters.whole("class")));
    const auto between = [&](Length least, Length most) {
        return least + random.below(static_cast<std::uint32_t>(most - least + 1));
    };
    Drafting drafting(Problem::bin_packing, 3);
    for (std::int64_t left = count; left > 0; --left) {
        drafting.add_item(draw_box(parameters.whole("class"), between), "any");
    }
    const std::int64_t bins = parameters.whole("bins") > 0 ? parameters.whole("bins") : usual_bin_count(count);
    for (std::int64_t bin = 1; bin <= bins; ++bin) {
        drafting.add_container(std::to_string(bin), {between(50, 200), between(50, 200), between(50, 200)}).quantity =
            1;
    }
    return std::move(drafting.draft);
}

}  // namespace

Generator mpv_generator() {
    return {
        "mpv",
        "Identical bins without rotation, after Martello, Pisinger and Vigo (2000)",
        {Parameter::whole("class", 1, 1, 8, "1 to 5 mix five kinds of box; 6 to 8 have uniform sides"),
         Parameter::whole("n", 50, 1, 1e6, "the number of boxes; 50, 100, 150 and 200 are published"),
         Parameter::whole("number", 1, 1, 1e6, "1 to 10 are the published instances; higher numbers give fresh ones")},
        make_mpv};
}

Generator mixed_bins_generator() {
    return {
        "mixed-bins",
        "Boxes that may turn, and one bin each of random sizes from 50 to 200, after Li, Zhao and Zhang (2014)",
        {Parameter::whole("class", 1, 1, 5, "of the boxes, as in mpv"),
         Parameter::whole("n", 50, 1, 1e5, "the number of boxes"),
         Parameter::whole("bins", 0, 0, 1e5,
                          "the bins on offer; 0 follows the paper's 10, 20, 40 and 50 for 20, 50, 100 and 150 boxes"),
         Parameter::whole("number", 1, 1, 1e9, "of the same kind as the paper's instances, but not the same")},
        make_mixed_bins};
}

}  // namespace packlab
