packlab_layer(reports
  document.cpp method.cpp overview.cpp regressions.cpp report.cpp sections.cpp
  contest/contest.cpp contest/curves.cpp contest/duels.cpp contest/standings.cpp
  data/aggregates.cpp data/best_layouts.cpp data/pivot.cpp data/planned_runs.cpp data/published.cpp data/run_records.cpp
  data/selection.cpp data/sql.cpp data/statistics.cpp
  formats/csv_files.cpp formats/html.cpp formats/latex.cpp formats/latex_text.cpp formats/markdown.cpp formats/numbers.cpp
  formats/plain_text.cpp
  inference/distributions.cpp inference/significance.cpp
  pictures/axis.cpp pictures/layout.cpp pictures/pgfplots.cpp pictures/plot.cpp pictures/svg.cpp)
target_link_libraries(packlab_reports PUBLIC packlab_model SQLiteCpp SQLite::SQLite3 PRIVATE Boost::headers)
packlab_optimise_lightly(packlab_reports)
