#include <generators/br.hpp>
#include <iostream>
#include <model/verifier/verifier.hpp>
#include <solvers/auto/auto.hpp>

int main() {
    using namespace packlab;
    const Generator br = br_generator();
    const Instance instance = build_instance(generate(br, Parameters(br.parameters)));

    const Solver solver = auto_solver();
    Effort effort({.evaluations = 2000});
    const Packing packing = solver.solve({instance, Parameters(solver.parameters)}, effort);

    if (const auto fault = find_fault(instance, packing)) {
        std::cerr << *fault << '\n';
        return 1;
    }
    std::cout << packed_count(packing) << " boxes, fill " << objective_of(instance, packing) << '\n';
}
