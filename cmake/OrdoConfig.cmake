# What find_package(Ordo) loads: the targets Ordo::runtime and Ordo::ordo, and ordo_add_parser().

if(CMAKE_VERSION VERSION_LESS 3.21)
    set(Ordo_FOUND FALSE)
    set(Ordo_NOT_FOUND_MESSAGE "Ordo needs CMake 3.21 or later.")
    return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/OrdoAddParser.cmake")

# If this install is the host's, its command serves a cross build but its library does not.
function(_ordo_adopt_host_install prefix)
    execute_process(COMMAND "${prefix}/bin/ordo" --version RESULT_VARIABLE status
                    OUTPUT_QUIET ERROR_QUIET)
    if(NOT status EQUAL 0)
        return()
    endif()
    set(ORDO_EXECUTABLE "${prefix}/bin/ordo" CACHE FILEPATH "The ordo command that runs on the host")
    file(GLOB sources "${prefix}/share/ordo/runtime/*.c")
    add_library(ordo_runtime STATIC EXCLUDE_FROM_ALL ${sources})
    add_library(Ordo::runtime ALIAS ordo_runtime)
    target_compile_features(ordo_runtime PUBLIC c_std_99)
    target_include_directories(ordo_runtime PUBLIC "${prefix}/share/ordo/include")
    get_property(has_shared_libraries GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
    set_target_properties(ordo_runtime PROPERTIES POSITION_INDEPENDENT_CODE "${has_shared_libraries}")
    _ordo_hide_runtime_by_properties(ordo_runtime)
endfunction()

if(CMAKE_CROSSCOMPILING AND NOT TARGET Ordo::runtime)
    get_filename_component(_ordo_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
    get_filename_component(_ordo_prefix "${_ordo_prefix}/../../.." ABSOLUTE)
    _ordo_adopt_host_install("${_ordo_prefix}")
    unset(_ordo_prefix)
endif()
if(NOT TARGET Ordo::runtime)
    include("${CMAKE_CURRENT_LIST_DIR}/OrdoTargets.cmake")
    _ordo_hide_runtime_by_properties(Ordo::runtime)
endif()
