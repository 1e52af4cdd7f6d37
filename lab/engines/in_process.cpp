#include "lab/engines/in_process.hpp"

namespace packlab {
namespace {

class InProcessEngine final : public Engine {
public:
    explicit InProcessEngine(const Solver& solver) : solver_(solver) {}

    [[nodiscard]] const Solver& solver() const override { return solver_; }

    [[nodiscard]] bool uses_gpu(const Parameters& parameters) const override {
        const auto backend = parameters.values().find("backend");
        return backend != parameters.values().end() && to_text(backend->second) == "cuda";
    }

private:
    [[nodiscard]] Outcome carry_out(const Task& task, const Budget& budget,
                                    const std::filesystem::path& /*checkpoint*/) const override {
        return outcome_of(planning::make_plan({.solver = solver_,
                                               .instance = task.instance,
                                               .parameters = task.parameters,
                                               .budget = budget,
                                               .seed = task.seed,
                                               .threads = task.threads,
                                               .last_step = planning::Step::verify}));
    }

    const Solver& solver_;
};

}  // namespace

std::shared_ptr<const Engine> in_process_engine(const Solver& solver) {
    return std::make_shared<InProcessEngine>(solver);
}

}  // namespace packlab
