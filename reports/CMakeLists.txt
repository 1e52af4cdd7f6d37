packlab_layer(reports
  document.cpp method.cpp overview.cpp report.cpp sections.cpp
  data/aggregates.cpp data/best_layouts.cpp data/pivot.cpp data/planned_runs.cpp data/published.cpp data/selection.cpp data/sql.cpp
  data/statistics.cpp
  formats/markdown.cpp formats/numbers.cpp formats/plain_text.cpp
  pictures/axis.cpp pictures/layout.cpp pictures/plot.cpp pictures/svg.cpp)
target_link_libraries(packlab_reports PUBLIC packlab_model SQLiteCpp SQLite::SQLite3)
packlab_optimise_lightly(packlab_reports)
