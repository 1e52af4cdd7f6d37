# Run at build time: writes OUTPUT, which defines what lab/system/build_info.hpp declares.
set(patterns)
foreach(folder model generators solvers gpu lab)
  list(APPEND patterns ${ROOT}/${folder}/*.?pp ${ROOT}/${folder}/*.cu ${ROOT}/${folder}/*.cuh)
endforeach()
file(GLOB_RECURSE sources ${patterns})
set(hashes "")
foreach(source IN LISTS sources)
  file(SHA256 ${source} hash)
  string(APPEND hashes ${hash})
endforeach()
string(SHA256 source_hash "${hashes}")
string(SUBSTRING ${source_hash} 0 12 source_hash)

set(revision "")
if(EXISTS ${ROOT}/.git)
  execute_process(COMMAND git describe --always --dirty --exclude=* WORKING_DIRECTORY ${ROOT}
                  OUTPUT_VARIABLE revision OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(revision STREQUAL "")
  set(revision "no revision")
endif()

file(GLOB migration_files ${ROOT}/schemas/migrations/*.sql)
set(migrations "")
foreach(migration IN LISTS migration_files)
  file(READ ${migration} sql)
  string(APPEND migrations "R\"sql(${sql})sql\",\n")
endforeach()

file(WRITE ${OUTPUT} "#include \"lab/system/build_info.hpp\"

namespace packlab {

const BuildInfo& build_info() {
    static const BuildInfo info{\"${VERSION}\", \"${revision}\", \"${source_hash}\", R\"text(${COMPILER})text\",
                                R\"text(${ROOT}/experiments)text\"};
    return info;
}

std::vector<const char*> migrations() {
    return {${migrations}};
}

}  // namespace packlab
")
