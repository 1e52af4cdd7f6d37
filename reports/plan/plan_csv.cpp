#include <fmt/format.h>

#include "model/sheets/csv.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::reports {

std::string plan_csv(const Layout& layout) {
    const Instance& instance = layout.instance;
    std::string text =
        fmt::format("bin,container,step,item,{},weight\n",
                    std::array{"x,length", "x,y,width,height", "x,y,z,length,width,height"}[instance.dimensions - 1]);
    int number = 0;
    for (const Bin& bin : layout.packing.bins) {
        ++number;
        int step = 0;
        for (const Placement& placement : bin.placements) {
            const ItemType& item = instance.items[placement.item];
            text += fmt::format("{},{},{},{},{},{},{}\n", number, csv_field(instance.containers[bin.container].id),
                                ++step, csv_field(item.id), lengths_text(instance, placement.position, ","),
                                lengths_text(instance, placement.size, ","),
                                to_text({item.weight, instance.weight_places}));
        }
    }
    return marked_as_utf8(text);
}

}  // namespace packlab::reports
