include(FetchContent)

# Takes the system's package if there is one, and otherwise downloads a pinned commit.
macro(schedcheck_require package least_version repository commit)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND OR ${package}_VERSION VERSION_LESS ${least_version})
    message(STATUS "${package} ${least_version} or later is not installed, so it will be downloaded")
    FetchContent_Declare(${package} GIT_REPOSITORY https://github.com/${repository}.git GIT_TAG ${commit})
    FetchContent_MakeAvailable(${package})
  endif()
endmacro()

find_package(Threads REQUIRED)
schedcheck_require(CLI11 2.1 CLIUtils/CLI11 70f8072f9dd2292fd0b9f9e5f58e279f60483ed3) # 2.1.2
schedcheck_require(nlohmann_json 3.11 nlohmann/json bc889afb4c5bf1c0d8ee29ef35eaaf4c8bef8a5d) # 3.11.2
if(BUILD_TESTING AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  schedcheck_require(Catch2 2.13 catchorg/Catch2 182c910b4b63ff587a3440e08f84f70497e49a81) # 2.13.10
endif()
