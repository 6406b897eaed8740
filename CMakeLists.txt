cmake_minimum_required(VERSION 3.21)
project(Ordo VERSION 1.0.0 DESCRIPTION "A parser generator for C" LANGUAGES C)

if(PROJECT_SOURCE_DIR STREQUAL PROJECT_BINARY_DIR)
    message(FATAL_ERROR "Build in a folder of its own: remove CMakeCache.txt and run `cmake -B build`.")
endif()

option(ORDO_SAMPLES "Build the samples" ${PROJECT_IS_TOP_LEVEL})
option(ORDO_INSTALL "Make the install and package targets" ${PROJECT_IS_TOP_LEVEL})
option(ORDO_WERROR "Treat compiler warnings as errors" OFF)
option(ORDO_ASSERTIONS "Check the invariants of the generator and the runtime as they run" OFF)
option(ORDO_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(ORDO_COVERAGE "Build with line counters for gcov" OFF)
option(ORDO_FUZZ "Build the fuzzers for libFuzzer, with clang" OFF)
if(PROJECT_IS_TOP_LEVEL)
    option(BUILD_TESTING "Build the tests" ON)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
    endif()
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CompilerFlags)
include(OrdoAddParser)

# The build tree has the layout of an install, so the command finds its files in the same way.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/ordo")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/include" "${PROJECT_BINARY_DIR}/include" SYMBOLIC)
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/include" "${PROJECT_BINARY_DIR}/share/ordo/include" SYMBOLIC)
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/plugin/report" "${PROJECT_BINARY_DIR}/share/ordo/report" SYMBOLIC)

file(GLOB_RECURSE runtime_sources CONFIGURE_DEPENDS runtime/*.c)

# Users compile share/ordo/runtime/*.c, so each source has a file there that includes it.
set(shared_runtime "${PROJECT_BINARY_DIR}/share/ordo/runtime")
file(REMOVE_RECURSE "${shared_runtime}")
foreach(source IN LISTS runtime_sources)
    file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}/runtime" "${source}")
    string(REPLACE / _ name "${path}")
    file(WRITE "${shared_runtime}/${name}" "#include \"src/${path}\"\n")
endforeach()
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/runtime" "${shared_runtime}/src" SYMBOLIC)

add_library(ordo_runtime STATIC ${runtime_sources})
add_library(Ordo::runtime ALIAS ordo_runtime)
target_include_directories(ordo_runtime PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:include>")
set_target_properties(ordo_runtime PROPERTIES
    C_STANDARD 99 C_EXTENSIONS OFF OUTPUT_NAME ordo EXPORT_NAME runtime
    ARCHIVE_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/lib>")
_ordo_hide_runtime_by_properties(ordo_runtime)

# A cross build makes only the runtime; ordo_add_parser() then runs the host's command.
if(NOT CMAKE_CROSSCOMPILING)
    add_subdirectory(plugin)
endif()
if(ORDO_SAMPLES AND TARGET ordo)
    add_subdirectory(samples)
endif()
if(ORDO_INSTALL)
    add_subdirectory(packaging)
endif()
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING AND TARGET ordo)
    enable_testing()
    add_subdirectory(tests)
endif()
