#include "lab/planning/omissions.hpp"
#include "support/catch.hpp"
#include "support/constrained.hpp"
#include "support/runs.hpp"

namespace packlab::tests {

TEST_CASE("under any mix of rules, auto passes the verifier and leaves out nothing that has a place", "[solvers]") {
    int solved_mixes = 0;
    CHECK(counterexample_to(300, [&] {
              const std::array problems{Problem::container_loading, Problem::bin_packing, Problem::strip_packing};
              const Instance instance = any_instance_under_a_mix(problems[any_number(0, 2)]);
              if (refusal_of(named("auto"), instance)) {
                  return;
              }
              const AutoRun run = run_auto(instance, any_number(1, 8), 1, one_in(4));
              const Refusal omission = planning::needless_omission(instance, run.packing);
              expect(!omission, omission.value_or("") + instance_json(instance));
              solved_mixes += constraints_of(instance).list().size() >= 3 ? 1 : 0;
          }) == "");
    CHECK(solved_mixes > 10);
}

}  // namespace packlab::tests
