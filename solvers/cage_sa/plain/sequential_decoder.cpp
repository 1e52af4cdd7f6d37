#include "solvers/cage_sa/decoder.hpp"
#include "solvers/cage_sa/plain/lists.hpp"

namespace packlab::cage_sa {
namespace {

class SequentialDecoder final : public Decoder {
public:
    explicit SequentialDecoder(const Cargo& cargo) : cargo_(cargo) {}

    bool decode(const Chromosome& chromosome, const Effort& effort, Load& load) override {
        Lists lists(cargo_, chromosome.size());
        auto gene = chromosome.begin();
        for (; gene != chromosome.end() && !effort.is_out_of_time(); ++gene) {
            lists.place(*gene, lists.best_among(0, lists.position_count(), *gene));
        }
        load = lists.take_load();
        return gene == chromosome.end();
    }

private:
    const Cargo& cargo_;
};

}  // namespace

std::unique_ptr<Decoder> sequential_decoder(const Cargo& cargo) {
    return std::make_unique<SequentialDecoder>(cargo);
}

}  // namespace packlab::cage_sa
