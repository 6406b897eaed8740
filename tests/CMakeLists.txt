# Every test is found by its place and name, and is labelled with its kind.

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
find_package(cmocka REQUIRED)

set(python "${Python3_EXECUTABLE}" -B)
set(prefix "${PROJECT_BINARY_DIR}")
list(JOIN instrumentation " " instrumentation_flags)
if(ORDO_SANITIZE AND ORDO_ASSERTIONS)
    # The plain build's tests compile their parsers as users do.
    string(APPEND instrumentation_flags " -DORDO_ASSERTIONS")
endif()

function(add_test_of_kind kind name)
    set(test ${kind}/${name})
    if(ORDO_SANITIZE)
        string(APPEND test /sanitized)
    endif()
    add_test(NAME ${test} COMMAND ${ARGN} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(${test} PROPERTIES LABELS ${kind} TIMEOUT 600 ENVIRONMENT
        "ORDO_PREFIX=${prefix};ORDO_TEST_CFLAGS=${instrumentation_flags}")
    if(kind STREQUAL e2e)
        # The longest start first, so that no core idles at the end. See e2e/run for skips.
        set_tests_properties(${test} PROPERTIES COST 100 SKIP_RETURN_CODE 77)
    elseif(kind STREQUAL unit)
        # cmocka exits with 0 after a skip, and a unit test needs nothing that may be missing.
        set_tests_properties(${test} PROPERTIES FAIL_REGULAR_EXPRESSION "\\[  SKIPPED \\]")
    endif()
endfunction()

# The names of the files that match, without their last extension. There must be some.
function(find_tests result folder pattern)
    file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/${folder}"
         "${folder}/${pattern}")
    if(NOT files)
        message(FATAL_ERROR "No test matches ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/${pattern}")
    endif()
    list(TRANSFORM files REPLACE "\\.[^.]*$" "")
    set(${result} ${files} PARENT_SCOPE)
endfunction()

# unit/NAME_test.c is a cmocka program. The other files in unit/ are helpers for all of them.
file(GLOB helpers CONFIGURE_DEPENDS unit/*.c)
list(FILTER helpers EXCLUDE REGEX "_test\\.c$")
set(unit_libraries ordo_passes ${CMOCKA_LIBRARIES})
if(helpers)
    add_library(unit_helpers STATIC ${helpers})
    target_link_libraries(unit_helpers PUBLIC ${unit_libraries})
    target_include_directories(unit_helpers PUBLIC "${PROJECT_SOURCE_DIR}")
    set(unit_libraries unit_helpers)
endif()
find_tests(names unit *_test.c)
foreach(name IN LISTS names)
    add_executable(${name} unit/${name}.c)
    target_link_libraries(${name} PRIVATE ${unit_libraries})
    target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}")
    if(name MATCHES "^extract")
        target_link_libraries(${name} PRIVATE ordo_extract)
    endif()
    add_test_of_kind(unit ${name} ${name})
endforeach()

find_tests(names diagnostics *.c)
foreach(name IN LISTS names)
    add_test_of_kind(diagnostics ${name} ${python} diagnostics/check "${prefix}" ${name})
endforeach()

set(ORDO_TEST_BACKENDS tables code CACHE STRING "The back ends of the conformance tests")
set(ORDO_TEST_PARSERS 4 CACHE STRING "Random parsers to run, of each family with each back end")
set(first_seed_tables 0)
set(first_seed_code 1000)

find_tests(names conformance/cases */*.c)
foreach(backend IN LISTS ORDO_TEST_BACKENDS)
    set(check ${python} conformance/check --backend ${backend} --jobs 1 "${prefix}")
    foreach(name IN LISTS names)
        add_test_of_kind(conformance ${name}/${backend} ${check} cases conformance/cases/${name}.c)
    endforeach()
    foreach(family operators plain split ordered loose patterns generalized)
        add_test_of_kind(random ${family}/${backend} ${check} random ${family} --explain
            --parsers ${ORDO_TEST_PARSERS} --first-seed ${first_seed_${backend}})
    endforeach()
endforeach()

foreach(kind declarations settlements cures)
    add_test_of_kind(random losses/${kind} ${python} conformance/check --jobs 1 "${prefix}"
        losses ${kind} --parsers ${ORDO_TEST_PARSERS})
endforeach()

find_tests(names e2e test_*.py)
if(ORDO_SANITIZE)
    # These mostly run other tools, or code that is not sanitized anyway.
    list(REMOVE_ITEM names test_cmake test_docs test_growth test_guards test_mixed test_own_runtime
         test_packages test_platforms test_stack_traces)
endif()
foreach(name IN LISTS names)
    add_test_of_kind(e2e ${name} ${python} e2e/run e2e/${name}.py)
endforeach()

# fuzz/NAME.c defines LLVMFuzzerTestOneInput. As a test it replays fuzz/corpus/NAME/; with
# ORDO_FUZZ, which scripts/fuzz sets, it is a fuzzer.
find_tests(names fuzz *.c)
foreach(name IN LISTS names)
    add_executable(fuzz_${name} fuzz/${name}.c)
    target_link_libraries(fuzz_${name} PRIVATE ${unit_libraries})
    target_include_directories(fuzz_${name} PRIVATE "${PROJECT_SOURCE_DIR}" unit)
    target_compile_options(fuzz_${name} PRIVATE -Wno-missing-prototypes)
    file(STRINGS fuzz/${name}.c has_grammar REGEX "^#include (<ordo/grammar.h>|\".*samples/.*\\.c\")")
    if(has_grammar)
        ordo_add_parser(fuzz_${name} fuzz/${name}.c)
    endif()
    if(ORDO_FUZZ)
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    else()
        target_sources(fuzz_${name} PRIVATE fuzz/replay/main.c)
        file(GLOB corpus CONFIGURE_DEPENDS fuzz/corpus/${name}/*)
        add_test_of_kind(fuzz ${name} fuzz_${name} ${corpus})
    endif()
endforeach()

add_subdirectory(mixed)
add_subdirectory(samples)
