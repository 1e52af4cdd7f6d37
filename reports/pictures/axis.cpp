#include "reports/pictures/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace packlab::reports {
namespace {

constexpr std::array<double, 3> round_factors{1, 2, 5};

/// Keeps a value that sits on a tick from opening the next one.
constexpr double slack = 1e-9;

/// 1, 2, 5, 10, 20 and so on, from index 0, and likewise downwards.
double round_number(int index) {
    const int decade = static_cast<int>(std::floor(index / 3.0));
    return round_factors[index - 3 * decade] * std::pow(10.0, decade);
}

/// Of the largest round number that is at most `value`.
int round_index_below(double value) {
    int index = 3 * static_cast<int>(std::floor(std::log10(value))) - 1;
    while (round_number(index + 1) <= value * (1 + slack)) {
        ++index;
    }
    return index;
}

std::string tick_label(double value) {
    const std::string label = fmt::format("{:.9g}", value);
    return std::abs(value) < 1 && std::abs(value) > 1e-8 && label.find('e') != std::string::npos
               ? fmt::format("{:.{}f}", value, static_cast<int>(std::ceil(-std::log10(std::abs(value)) - slack)))
               : label;
}

}  // namespace

Axis::Axis(const std::vector<double>& values, bool is_logarithmic)
    : least_(values.empty() ? 1 : std::ranges::min(values)),
      most_(values.empty() ? 1 : std::ranges::max(values)),
      is_logarithmic_(is_logarithmic) {
    if (most_ - least_ <= slack * std::abs(most_)) {
        const double margin = most_ == 0 ? 1 : std::abs(most_) / 10;
        least_ -= margin;
        most_ += margin;
    }
    if (is_logarithmic) {
        tick_logarithmically();
    } else {
        tick_evenly();
    }
    least_ = ticks_.front().value;
    most_ = ticks_.back().value;
}

Axis::Axis(const std::vector<std::string>& names) : least_(-0.5), most_(static_cast<double>(names.size()) - 0.5) {
    for (const std::string& name : names) {
        ticks_.push_back({static_cast<double>(ticks_.size()), name});
    }
}

void Axis::tick_evenly() {
    const double step = round_number(round_index_below((most_ - least_) / 4));
    const std::int64_t last = std::llround(std::ceil(most_ / step - slack));
    for (std::int64_t multiple = std::llround(std::floor(least_ / step + slack)); multiple <= last; ++multiple) {
        const double value = static_cast<double>(multiple) * step;
        ticks_.push_back({value, tick_label(value)});
    }
}

void Axis::tick_logarithmically() {
    const bool is_wide = most_ / least_ > 1000;
    const int stride = is_wide ? 3 : 1;
    int index = is_wide ? 3 * static_cast<int>(std::floor(std::log10(least_) + slack)) : round_index_below(least_);
    for (; ticks_.size() < 2 || ticks_.back().value * (1 + slack) < most_; index += stride) {
        ticks_.push_back({round_number(index), tick_label(round_number(index))});
    }
}

Axis Axis::clear_of(const std::vector<double>& values) const {
    constexpr double room = 0.03;
    const auto at_share = [&](double share) {
        return is_logarithmic_ ? least_ * std::pow(most_ / least_, share) : least_ + share * (most_ - least_);
    };
    Axis axis = *this;
    for (const double value : values) {
        axis.least_ = share_of(value) < room / 3 ? at_share(-room) : axis.least_;
        axis.most_ = share_of(value) > 1 - room / 3 ? at_share(1 + room) : axis.most_;
    }
    return axis;
}

double Axis::share_of(double value) const {
    return is_logarithmic_ ? std::log(value / least_) / std::log(most_ / least_) : (value - least_) / (most_ - least_);
}

}  // namespace packlab::reports
