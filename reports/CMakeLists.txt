packlab_layer(reports
  document.cpp method.cpp overview.cpp regressions.cpp report.cpp sections.cpp
  contest/contest.cpp contest/curves.cpp contest/duels.cpp contest/standings.cpp
  data/aggregates.cpp data/best_layouts.cpp data/pivot.cpp data/planned_runs.cpp data/published.cpp data/run_records.cpp
  data/selection.cpp data/sql.cpp data/statistics.cpp
  formats/csv_files.cpp formats/html.cpp formats/latex.cpp formats/latex_text.cpp formats/markdown.cpp formats/numbers.cpp
  formats/plain_text.cpp
  inference/distributions.cpp inference/significance.cpp
  pictures/axis.cpp pictures/isometric.cpp pictures/layout.cpp pictures/pgfplots.cpp pictures/plot.cpp pictures/svg.cpp
  plan/loading_order.cpp plan/plan_csv.cpp plan/plan_html.cpp plan/summary.cpp)
target_link_libraries(packlab_reports PUBLIC packlab_model SQLiteCpp SQLite::SQLite3 PRIVATE Boost::headers)
packlab_optimise_lightly(packlab_reports)

file(READ plan/viewer.html viewer_markup)
file(READ plan/viewer.css viewer_style)
file(READ plan/renderer.js renderer)
file(READ plan/viewer.js viewer)
set(viewer_script "${renderer}\n${viewer}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS plan/viewer.html plan/viewer.css plan/renderer.js plan/viewer.js)
configure_file(plan/assets.hpp.in assets/viewer_assets.hpp @ONLY)
target_include_directories(packlab_reports PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/assets)
