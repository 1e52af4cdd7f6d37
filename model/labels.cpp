#include "model/labels.hpp"

namespace packlab {

std::int32_t Labels::number_of(const std::string& name) {
    if (table_.use_count() != 1) {
        table_ = std::make_shared<Table>(table_ ? *table_ : Table{});
    }
    const auto [found, is_new] = table_->numbers.try_emplace(name, static_cast<std::int32_t>(size() + 1));
    if (is_new) {
        table_->names.push_back(name);
    }
    return found->second;
}

}  // namespace packlab
