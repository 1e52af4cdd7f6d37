#pragma once

#include <nanobind/nanobind.h>

#include "lab/planning/solve_job.hpp"

namespace packlab::python {

/// Carries out the job without the interpreter's lock. What a signal's handler or `on_improvement` raises ends the
/// search and is thrown here. `on_improvement` may be None; it runs in this thread, and ends the search by returning
/// True. Only Python's main thread has signals.
planning::Plan search_interruptibly(planning::SolveJob& job, nanobind::handle on_improvement, bool is_main_thread);

/// OpenMP's threads do not survive `fork`, and the child would wait for them. This has them ended before it.
void make_fork_safe();

}  // namespace packlab::python
