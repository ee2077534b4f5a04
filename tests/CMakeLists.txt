# Code that both the tests and the differential tester use.
add_library(test_support STATIC support/random_sets.cpp support/differential.cpp support/plain_runs.cpp support/proof_edge.cpp
  support/proofs.cpp support/shrinking.cpp support/question_checks.cpp support/naive_explorer.cpp
  support/observed_run.cpp support/inequality_steps.cpp support/inequality_trial.cpp)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC schedcheck_formats)
schedcheck_unite(test_support)

add_executable(schedcheck-differential tools/differential_main.cpp)
target_link_libraries(schedcheck-differential PRIVATE test_support)

add_executable(schedcheck-edge tools/edge_main.cpp)
target_link_libraries(schedcheck-edge PRIVATE test_support)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(schedcheck-tests ${test_sources} support/cases.cpp support/process.cpp support/main.cpp)
target_link_libraries(schedcheck-tests PRIVATE test_support Catch2::Catch2)
target_compile_definitions(schedcheck-tests PRIVATE
  SCHEDCHECK_EXECUTABLE="$<TARGET_FILE:schedcheck>" SCHEDCHECK_SOURCE="${PROJECT_SOURCE_DIR}")
target_compile_options(schedcheck-tests PRIVATE -O0) # the work is in the library, and this builds far faster
schedcheck_unite(schedcheck-tests)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(schedcheck-tests schedcheck)

# The slowest first, so that parallel runs end together.
foreach(area thorough cli verdict differential proofs engines questions input threads generate runtime model checkers report)
  add_test(NAME ${area} COMMAND schedcheck-tests "[${area}]")
  set_tests_properties(${area} PROPERTIES TIMEOUT 1200)
endforeach()

# The first python3 on the path may not be the one that the system's packages serve.
find_program(SCHEDCHECK_PYTHON python3)
foreach(python IN ITEMS ${SCHEDCHECK_PYTHON} /usr/bin/python3)
  execute_process(COMMAND ${python} -c "import jsonschema" RESULT_VARIABLE lacks_jsonschema ERROR_QUIET)
  if(NOT lacks_jsonschema)
    add_test(NAME schemas COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/tools/schema_test.py $<TARGET_FILE:schedcheck>)
    break()
  endif()
endforeach()
if(lacks_jsonschema)
  message(WARNING "No Python has jsonschema, so the JSON Schemas are not tested")
endif()

# With SCHEDCHECK_SANITIZE=fuzzer-no-link and Clang, this becomes a coverage-guided fuzzer.
add_library(reader_fuzz OBJECT tools/reader_fuzz.cpp)
target_link_libraries(reader_fuzz PRIVATE test_support)
target_link_libraries(schedcheck-tests PRIVATE reader_fuzz)
if(SCHEDCHECK_SANITIZE MATCHES "fuzzer")
  add_executable(schedcheck-fuzz)
  target_link_libraries(schedcheck-fuzz PRIVATE reader_fuzz test_support)
  target_link_options(schedcheck-fuzz PRIVATE -fsanitize=fuzzer)
endif()
