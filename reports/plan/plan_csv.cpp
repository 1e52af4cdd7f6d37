#include <fmt/format.h>

#include "model/sheets/csv.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::reports {

std::string plan_csv(const Layout& layout) {
    const Instance& instance = layout.instance;
    const bool has_orders = instance.orders.size() > 0;
    std::string text =
        fmt::format("bin,container,step,item,{},weight{}\n",
                    std::array{"x,length", "x,y,width,height", "x,y,z,length,width,height"}[instance.dimensions - 1],
                    has_orders ? ",order,name" : "");
    int number = 0;
    for (const Bin& bin : layout.packing.bins) {
        ++number;
        int step = 0;
        for (const Placement& placement : bin.placements) {
            const ItemType& item = instance.items[placement.item];
            text +=
                fmt::format("{},{},{},{},{},{},{}{}\n", number, csv_field(instance.containers[bin.container].id),
                            ++step, csv_field(item.id), lengths_text(instance, placement.position, ","),
                            lengths_text(instance, placement.size, ","), to_text({item.weight, instance.weight_places}),
                            has_orders ? fmt::format(",{},{}", csv_field(order_of(layout, bin)),
                                                     csv_field(shown_name(layout, placement.item)))
                                       : "");
        }
    }
    return marked_as_utf8(text);
}

}  // namespace packlab::reports
