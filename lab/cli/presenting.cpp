#include "lab/cli/presenting.hpp"

#include <iostream>

#include "lab/planning/outputs.hpp"
#include "lab/planning/summary.hpp"
#include "model/text.hpp"

namespace packlab::cli {

void print_note(const std::string& note) {
    std::cerr << note << '\n';
}

void present(const reports::Layout& layout, const std::vector<std::string>& outputs, std::string_view found,
             const std::vector<std::string>& methods) {
    const Instance& instance = layout.instance;
    planning::check_outputs_suit(outputs, instance);
    planning::write_packing(outputs, layout);
    // Standard output holds the result: the packing, unless that went to a file.
    std::cout << (outputs.empty() ? packing_json(instance, layout.packing, bound_of(layout)) : "") << std::flush;
    std::ostream& stream = outputs.empty() ? std::cerr : std::cout;
    stream << planning::summary_text(layout, found) << (methods.empty() ? "" : "How it was found:\n");
    for (const std::string& line : methods) {
        stream << "  " << on_one_line(line) << '\n';
    }
}

}  // namespace packlab::cli
