#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace packlab {

/// Names with numbers from 1, in the order in which they came. Copies share them, since there may be a great many.
class Labels {
public:
    /// A new name gets the next number.
    std::int32_t number_of(const std::string& name);

    [[nodiscard]] const std::string& name_of(std::int32_t number) const { return table_->names[number - 1]; }
    [[nodiscard]] std::size_t size() const { return table_ ? table_->names.size() : 0; }

    bool operator==(const Labels& other) const {
        return size() == other.size() &&
               (size() == 0 || table_ == other.table_ || table_->names == other.table_->names);
    }

private:
    struct Table {
        std::vector<std::string> names;
        std::map<std::string, std::int32_t> numbers;
    };

    std::shared_ptr<Table> table_;
};

}  // namespace packlab
