#include "lab/experiment/axes.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace packlab {
namespace {

struct Range {
    std::int64_t first;
    std::int64_t last;
};

std::optional<Range> range_in(const Node& value) {
    if (value.kind() != Node::Kind::scalar) {
        return std::nullopt;
    }
    const std::string& text = value.text();
    const std::size_t dots = text.find("..");
    if (dots == std::string::npos || text.find_first_not_of("0123456789.") != std::string::npos) {
        return std::nullopt;
    }
    const Range range{parse_whole(text.substr(0, dots), "the start of a range", value.where()),
                      parse_whole(text.substr(dots + 2), "the end of a range", value.where())};
    if (range.last < range.first) {
        value.refuse(fmt::format("the range {} is empty", text));
    }
    return range;
}

}  // namespace

void check_matrix_size(double size, const Node& where) {
    if (size > max_runs) {
        where.refuse(fmt::format("this makes at least {:.0f} runs; an experiment holds at most {}", size, max_runs));
    }
}

AxisValues::AxisValues(const Node& member) : written_(member.one_or_many()) {
    double count = 0;
    for (const Node& value : written_) {
        const std::optional<Range> range = range_in(value);
        count += range ? static_cast<double>(range->last - range->first) + 1 : 1;
        check_matrix_size(count, value);
        firsts_.push_back(range ? std::optional(range->first) : std::nullopt);
        ends_.push_back(static_cast<std::int64_t>(count));
    }
}

Node AxisValues::operator[](std::int64_t index) const {
    const auto place = std::ranges::upper_bound(ends_, index) - ends_.begin();
    const std::optional<std::int64_t> first = firsts_[place];
    return first ? written_[place].with_text(std::to_string(*first + index - (place > 0 ? ends_[place - 1] : 0)))
                 : written_[place];
}

Crossing::Crossing(const Node& entry, const std::vector<std::string>& other_keys) {
    for (const Node& member : entry.members()) {
        if (std::ranges::count(other_keys, member.key()) > 0) {
            continue;
        }
        if (member.kind() == Node::Kind::null) {
            member.refuse(fmt::format("\"{}\" has no value", member.key()));
        }
        size_ *= axes_.emplace_back(member).size();
        check_matrix_size(static_cast<double>(size_), member);
    }
}

std::vector<Node> Crossing::operator[](std::int64_t index) const {
    std::vector<Node> values;
    std::int64_t stride = size_;
    for (const AxisValues& axis : axes_) {
        stride /= axis.size();
        values.push_back(axis[index / stride % axis.size()]);
    }
    return values;
}

}  // namespace packlab
