#pragma once

namespace packlab {

/// Of this thread's OpenMP team, which keeps its members from one region to the next. The process's clock would
/// count the runs beside this one too.
double team_cpu_seconds(int threads);

}  // namespace packlab
