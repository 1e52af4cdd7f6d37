#pragma once

#include <optional>
#include <vector>

#include "model/formats/node.hpp"

namespace packlab {

inline constexpr std::int64_t max_runs = 1'000'000;

/// Refuses a matrix, or a factor of one, with more than max_runs.
void check_matrix_size(double size, const Node& where);

/// The values of a key: one, a list, or ranges of whole numbers such as 1..10. A range is spelt out only when asked.
class AxisValues {
public:
    explicit AxisValues(const Node& member);

    [[nodiscard]] std::int64_t size() const { return ends_.back(); }
    [[nodiscard]] Node operator[](std::int64_t index) const;

private:
    std::vector<Node> written_;
    std::vector<std::optional<std::int64_t>> firsts_;  ///< Of each range.
    std::vector<std::int64_t> ends_;                   ///< The number of values up to and with each written one.
};

/// The crossed axes of an entry.
class Crossing {
public:
    /// Takes every member of the map that has a value, except `other_keys`.
    Crossing(const Node& entry, const std::vector<std::string>& other_keys);

    [[nodiscard]] std::int64_t size() const { return size_; }

    /// One value of each axis, under its key. The last axis changes fastest.
    [[nodiscard]] std::vector<Node> operator[](std::int64_t index) const;

private:
    std::vector<AxisValues> axes_;
    std::int64_t size_ = 1;
};

}  // namespace packlab
