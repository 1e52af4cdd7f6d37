#include "model/sheets/totals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/text.hpp"

namespace packlab::sheets {
namespace {

struct Sums {
    double count = 0;
    double weight = 0;
    double weights_as_listed = 0;  ///< Each row's once.
};

Sums sums_between(const InstanceDraft& draft, int after, int before) {
    Sums sums;
    for (const ItemDraft& item : draft.items) {
        if (item.where.line > after && item.where.line < before) {
            sums.count += static_cast<double>(item.quantity);
            sums.weight += static_cast<double>(item.quantity) * to_double(item.weight);
            sums.weights_as_listed += to_double(item.weight);
        }
    }
    return sums;
}

/// In a text such as "Total: 444 cartons", if it has one number.
std::optional<double> count_in_words(const std::string& text) {
    const std::size_t first = text.find_first_of("0123456789");
    const std::size_t end = text.find_last_of("0123456789") + 1;
    return first != std::string::npos && Title(text, Holder::item).has_any({Word::cartons, Word::count})
               ? parse_real(text.substr(first, end - first))
               : std::nullopt;
}

}  // namespace

void check_totals(const SheetReader& sheet, InstanceDraft& draft) {
    constexpr std::size_t most_checked = 200;
    constexpr double rounding = 0.01;
    const std::vector<CsvRow>& totals = sheet.table().totals;
    const std::map<Role, Column>& columns = sheet.table().header.columns;
    const Sums all = sums_between(draft, 0, INT32_MAX);
    for (std::size_t index = 0; index < std::min(totals.size(), most_checked); ++index) {
        const CsvRow& row = totals[index];
        const std::array spans{all, sums_between(draft, 0, row.line),
                               sums_between(draft, index > 0 ? totals[index - 1].line : 0, row.line)};
        const auto agrees = [&](double stated, double Sums::*sum, double share) {
            return std::ranges::any_of(
                spans, [&](const Sums& each) { return std::abs(each.*sum - stated) <= share * stated; });
        };
        const auto warn = [&](const std::string& text) {
            draft.notes.push_back(
                on_one_line(fmt::format("Warning: {}:{}: {}", sheet.place_of(row).source, row.line, text)));
        };
        std::optional<double> count = sheet.stated_sum_in(row, Role::quantity);
        count = count ? count : count_in_words(*std::ranges::find_if_not(row.fields, &std::string::empty));
        if (count > 0 && !agrees(*count, &Sums::count, 0)) {
            warn(
                fmt::format("the sheet's total is {}, but its rows add up to {}; if that is right, pass over the total "
                            "with --skip-lines {}",
                            *count, index + 1 == totals.size() ? all.count : spans.back().count, row.line));
        }
        const std::optional<double> weight = sheet.stated_sum_in(row, Role::weight);
        if (weight > 0 && !agrees(*weight, &Sums::weight, rounding)) {
            const std::string& title = columns.at(Role::weight).title;
            warn(
                agrees(*weight, &Sums::weights_as_listed, rounding)
                    ? fmt::format(
                          R"(the total of {1} is the plain sum of "{0}", so that may be each row's weight. It is read as one piece's, {2:.10g} in all; if it is the row's, give --column total_weight="{0}")",
                          title, *weight, all.weight)
                    : fmt::format(
                          R"(the sheet's total of "{}" is {}, but its rows weigh {:.10g}; if that is right, pass over the total with --skip-lines {})",
                          title, *weight, all.weight, row.line));
        }
    }
}

}  // namespace packlab::sheets
