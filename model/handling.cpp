#include "model/handling.hpp"

#include <algorithm>

namespace packlab {

Length from_millimetres(const Instance& instance, double millimetres) {
    constexpr double least_width_mm = 500;
    double widest = 0;
    for (const ContainerType& container : instance.containers) {
        widest = std::max(widest, to_double({std::min(container.size[0], container.size[1]), instance.length_places}));
    }
    double unit_mm = 1;
    while (unit_mm < 1000 && widest * unit_mm < least_width_mm) {
        unit_mm *= 10;
    }
    return static_cast<Length>(millimetres / unit_mm * static_cast<double>(power_of_ten(instance.length_places)));
}

}  // namespace packlab
