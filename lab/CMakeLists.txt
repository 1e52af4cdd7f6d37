packlab_layer(lab
  bundle.cpp catalogue.cpp limits.cpp machine.cpp overrides.cpp
  cluster/job_scripts.cpp cluster/resources.cpp cluster/shards.cpp cluster/slurm.cpp
  mapreduce/filters.cpp mapreduce/records.cpp mapreduce/spark.cpp
  experiment/axes.cpp experiment/configs.cpp experiment/filter.cpp experiment/instances.cpp experiment/plan.cpp
  experiment/yaml.cpp
  outside/keeper.cpp outside/launch.cpp outside/outside_trial.cpp outside/process_tree.cpp outside/program.cpp
  runner/forecast.cpp runner/interruption.cpp runner/jobs.cpp runner/pin.cpp runner/progress.cpp runner/runner.cpp
  runner/trial.cpp
  store/backlog.cpp store/claims.cpp store/database.cpp store/format.cpp store/hash.cpp store/merge.cpp store/plan_store.cpp
  store/provenance.cpp store/row_copier.cpp store/run_filter.cpp store/run_store.cpp store/stored_run.cpp
  cli/backlog.cpp cli/compare.cpp cli/dry_run.cpp cli/init.cpp cli/instance_commands.cpp cli/list.cpp cli/map_reduce.cpp
  cli/merge.cpp cli/outputs.cpp cli/query.cpp cli/report.cpp cli/run.cpp cli/run_commands.cpp cli/solving.cpp cli/submit.cpp)
target_link_libraries(packlab_lab
  PUBLIC packlab_generators packlab_gpu packlab_reports packlab_solvers
  PRIVATE hwy::hwy PkgConfig::xxhash PkgConfig::yaml Threads::Threads)
packlab_optimise_lightly(packlab_lab)
file(RELATIVE_PATH bundle_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/packlab)
target_compile_definitions(packlab_lab PRIVATE PACKLAB_BUNDLE_FROM_PROGRAM="${bundle_from_program}")

# Written anew whenever a layer, a migration or the revision changes.
set(build_info ${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp)
file(GLOB build_info_inputs ${PROJECT_SOURCE_DIR}/schemas/migrations/*.sql ${PROJECT_SOURCE_DIR}/.git/logs/HEAD)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/schemas/migrations)
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" flags)
add_custom_command(OUTPUT ${build_info}
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUTPUT=${build_info} -DVERSION=${PROJECT_VERSION}
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} ${flags}"
          -P ${PROJECT_SOURCE_DIR}/cmake/build_info.cmake
  DEPENDS packlab_model packlab_generators packlab_solvers packlab_gpu packlab_lab cli/main.cpp ${build_info_inputs}
          ${PROJECT_SOURCE_DIR}/cmake/build_info.cmake
  VERBATIM)

# What a program links to: the layer with its build information.
add_library(packlab_build_info OBJECT ${build_info})
target_link_libraries(packlab_build_info PUBLIC packlab_lab)

add_executable(lab cli/main.cpp)
target_link_libraries(lab PRIVATE packlab_build_info CLI11::CLI11)
packlab_optimise_lightly(lab)
