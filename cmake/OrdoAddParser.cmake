# ordo_add_parser(TARGET FILE.c [BACKEND auto|code|tables] [OPTIONS option...] [FLAGS flag...]
#                 [DEPENDS file...])
#
# Generates the parser of FILE.c, compiles it into TARGET in place of FILE.c, and links the runtime.
# The file is read as the compiler will read it, under the command that CMake gives that, then FLAGS.
# OPTIONS go to `ordo generate`. The parser is generated again when the file, a header or a flag
# changes. DEPENDS names headers that the build must make first.
# ORDO_EXECUTABLE, if set, is the command to run. A cross build looks for it on the host.

cmake_policy(PUSH)
cmake_policy(VERSION 3.21...3.25)

function(_ordo_find_command result)
    if(NOT ORDO_EXECUTABLE AND TARGET Ordo::ordo AND NOT CMAKE_CROSSCOMPILING)
        set(${result} "$<TARGET_FILE:Ordo::ordo>" PARENT_SCOPE)
        return()
    endif()
    find_program(ORDO_EXECUTABLE ordo NO_CMAKE_PATH NO_CMAKE_FIND_ROOT_PATH
                 DOC "The ordo command that runs on the host")
    if(NOT ORDO_EXECUTABLE)
        message(FATAL_ERROR "ordo_add_parser needs an ordo that runs on this machine: "
                            "put one on the PATH or set ORDO_EXECUTABLE.")
    endif()
    set(${result} "${ORDO_EXECUTABLE}" PARENT_SCOPE)
endfunction()

# The generated file includes the grammar, so compiling both would define everything twice.
function(_ordo_remove_source target file)
    get_property(sources TARGET ${target} PROPERTY SOURCES)
    get_property(base TARGET ${target} PROPERTY SOURCE_DIR)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${base}" NORMALIZE OUTPUT_VARIABLE full)
        if(full STREQUAL file)
            list(REMOVE_ITEM sources "${source}")
        endif()
    endforeach()
    set_property(TARGET ${target} PROPERTY SOURCES "${sources}")
endfunction()

# A folder of its own for each of the target's grammars, as two may have one name.
function(_ordo_choose_folder result target file)
    get_property(grammars TARGET ${target} PROPERTY _ORDO_GRAMMARS)
    if(file IN_LIST grammars)
        message(FATAL_ERROR "ordo_add_parser: \"${target}\" already has ${file}.")
    endif()
    set_property(TARGET ${target} APPEND PROPERTY _ORDO_GRAMMARS "${file}")
    list(LENGTH grammars earlier)
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.ordo")
    if(earlier)
        string(APPEND folder "/${earlier}")
    endif()
    get_property(has_configurations GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
    if(has_configurations)
        string(APPEND folder "/$<CONFIG>")
    endif()
    set(${result} "${folder}" PARENT_SCOPE)
endfunction()

# The compiler as one value for --compiler. With CC="ccache gcc -m32", CMake keeps all but the first
# word in ARG1. Its flags are in the recorded command already.
function(_ordo_name_compiler result)
    string(REPLACE "'" "'\\''" program "${CMAKE_C_COMPILER}")
    string(REGEX REPLACE " -.*" "" rest " ${CMAKE_C_COMPILER_ARG1}")
    string(STRIP "'${program}'${rest}" compiler)
    set(${result} "${compiler}" PARENT_SCOPE)
endfunction()

# The flags for a compiler that Ordo cannot ask for its target and its headers.
function(_ordo_platform_flags result)
    set(flags "")
    if(CMAKE_CROSSCOMPILING AND NOT CMAKE_C_COMPILER_ID MATCHES "^(GNU|Clang)$")
        if(CMAKE_C_COMPILER_TARGET)
            list(APPEND flags "--target=${CMAKE_C_COMPILER_TARGET}")
        endif()
        foreach(folder IN LISTS CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES)
            list(APPEND flags "-idirafter${folder}")
        endforeach()
    endif()
    set(${result} "${flags}" PARENT_SCOPE)
endfunction()

# The file's path in each configuration. Source properties take no generator expression in it.
function(_ordo_expand_configurations result output)
    set(paths "")
    foreach(configuration IN ITEMS "" ${CMAKE_CONFIGURATION_TYPES})
        string(REPLACE "$<CONFIG>" "${configuration}" path "${output}")
        list(APPEND paths "${path}")
    endforeach()
    list(REMOVE_DUPLICATES paths)
    set(${result} "${paths}" PARENT_SCOPE)
endfunction()

function(_ordo_add_source target output)
    target_sources(${target} PRIVATE "${output}")
    # Two parsers cannot share a translation unit.
    _ordo_expand_configurations(paths "${output}")
    set_source_files_properties(${paths} TARGET_DIRECTORY ${target}
                                PROPERTIES GENERATED ON SKIP_UNITY_BUILD_INCLUSION ON)
    # A custom command's rule exists only for the targets of the folder that adds it.
    get_property(home TARGET ${target} PROPERTY BINARY_DIR)
    if(NOT home STREQUAL CMAKE_CURRENT_BINARY_DIR)
        get_property(grammars TARGET ${target} PROPERTY _ORDO_GRAMMARS)
        list(LENGTH grammars number)
        add_custom_target(${target}_parser_${number} DEPENDS "${output}")
        add_dependencies(${target} ${target}_parser_${number})
    endif()
endfunction()

# Calls the function once the whole project has been read, since properties may be set until then.
function(_ordo_call_at_end function)
    list(JOIN ARGN "]==] [==[" arguments)
    cmake_language(EVAL CODE "cmake_language(DEFER DIRECTORY [==[${CMAKE_SOURCE_DIR}]==]
                                             CALL ${function} [==[${arguments}]==])")
endfunction()

# The parser is compiled in the grammar's place, so it gets the flags that were set on the grammar.
function(_ordo_pass_on_properties target file output)
    set_property(TARGET ${target} PROPERTY EXPORT_COMPILE_COMMANDS ON)
    _ordo_expand_configurations(paths "${output}")
    set(names COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES OBJECT_DEPENDS)
    foreach(name IN LISTS names ITEMS COMPILE_FLAGS SKIP_PRECOMPILE_HEADERS)
        get_property(value SOURCE "${file}" TARGET_DIRECTORY ${target} PROPERTY ${name})
        if("${value}" STREQUAL "")
            continue()
        elseif(name IN_LIST names)
            set(mode APPEND)
        elseif(name STREQUAL "COMPILE_FLAGS")
            set(mode APPEND_STRING)
            string(PREPEND value " ")
        else()
            set(mode "")
        endif()
        set_property(SOURCE ${paths} TARGET_DIRECTORY ${target} ${mode} PROPERTY ${name} "${value}")
    endforeach()
endfunction()

# The runtime is compiled with default visibility, so the linker has to hide it. This has it do so in
# each shared library that is `target` or links it, and for which `condition` holds.
function(_ordo_hide_runtime target condition)
    if(NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" OR CMAKE_C_COMPILER_ID STREQUAL "TinyCC")
        return()
    endif()
    # An imported target cannot be named here, since that library's folder may not know it.
    set(archive libordo.a)
    if(TARGET ordo_runtime)
        set(archive "$<TARGET_FILE_NAME:ordo_runtime>")
    endif()
    set(is_shared "$<IN_LIST:$<TARGET_PROPERTY:TYPE>,SHARED_LIBRARY$<SEMICOLON>MODULE_LIBRARY>")
    set(option "$<$<AND:${is_shared},${condition}>:LINKER:--exclude-libs=${archive}>")
    foreach(property IN ITEMS LINK_OPTIONS INTERFACE_LINK_OPTIONS)
        set_property(TARGET ${target} APPEND PROPERTY ${property} "$<BUILD_INTERFACE:${option}>")
    endforeach()
endfunction()

# For the runtime's target: each library decides by its own properties.
function(_ordo_hide_runtime_by_properties runtime)
    set(by_option "$<IN_LIST:-fvisibility=hidden,$<TARGET_PROPERTY:COMPILE_OPTIONS>>")
    set(by_preset "$<STREQUAL:$<TARGET_PROPERTY:C_VISIBILITY_PRESET>,hidden>")
    set(by_cxx_preset "$<STREQUAL:$<TARGET_PROPERTY:CXX_VISIBILITY_PRESET>,hidden>")
    _ordo_hide_runtime(${runtime} "$<OR:${by_option},${by_preset},${by_cxx_preset}>")
endfunction()

# For a parser's target: the flags that no generator expression can see.
function(_ordo_hide_runtime_by_flags target)
    get_property(home TARGET ${target} PROPERTY SOURCE_DIR)
    get_property(own TARGET ${target} PROPERTY COMPILE_FLAGS)
    get_directory_property(common DIRECTORY "${home}" DEFINITION CMAKE_C_FLAGS)
    foreach(configuration IN LISTS CMAKE_CONFIGURATION_TYPES ITEMS "${CMAKE_BUILD_TYPE}")
        string(TOUPPER "CMAKE_C_FLAGS_${configuration}" variable)
        get_directory_property(flags DIRECTORY "${home}" DEFINITION ${variable})
        if("${common} ${flags} ${own}" MATCHES "-fvisibility=hidden")
            _ordo_hide_runtime(${target} "$<CONFIG:${configuration}>")
        endif()
    endforeach()
endfunction()

function(ordo_add_parser target file)
    cmake_parse_arguments(PARSE_ARGV 2 given "" BACKEND "OPTIONS;FLAGS;DEPENDS")
    if(DEFINED given_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "ordo_add_parser takes one file; found also: ${given_UNPARSED_ARGUMENTS}")
    endif()
    if(NOT TARGET ${target})
        message(FATAL_ERROR "ordo_add_parser: make the target \"${target}\" first.")
    endif()
    if(NOT CMAKE_C_COMPILER_LOADED)
        message(FATAL_ERROR "ordo_add_parser: add C to the languages of project().")
    endif()
    if(given_BACKEND)
        list(APPEND given_OPTIONS "--backend=${given_BACKEND}")
    endif()

    cmake_path(ABSOLUTE_PATH file NORMALIZE)
    cmake_path(GET file STEM LAST_ONLY stem)
    _ordo_choose_folder(folder ${target} "${file}")
    set(output "${folder}/${stem}.parser.c")
    set(entry "${folder}/command.json")
    # CMake shows a source's whole command line only in the compilation database. Make and Ninja
    # stop at a missing file, so the step depends on one that is new whenever the database is.
    set(configured "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/ordo-configured")
    file(WRITE "${configured}" "")
    set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/OrdoFindCommand.cmake")
    add_custom_command(
        OUTPUT "${entry}"
        COMMAND "${CMAKE_COMMAND}" "-DDATABASE=${CMAKE_BINARY_DIR}/compile_commands.json"
                "-DPARSER=${output}" "-DGRAMMAR=${file}" "-DENTRY=${entry}" -P "${script}"
        DEPENDS "${configured}" "${script}"
        COMMENT ""
        VERBATIM)

    _ordo_find_command(ordo)
    _ordo_name_compiler(compiler)
    _ordo_platform_flags(platform)
    add_custom_command(
        OUTPUT "${output}"
        COMMAND "${ordo}" generate "${file}" -o "${output}" --depfile "${output}.d" --depfile-for=cmake -p "${entry}"
                --compiler "${compiler}" ${given_OPTIONS} -- ${platform} ${given_FLAGS}
        DEPENDS "${file}" "${entry}" "${ordo}" ${given_DEPENDS}
        DEPFILE "${output}.d"
        COMMENT "Generating the parser of ${stem}.c"
        VERBATIM)

    _ordo_remove_source(${target} "${file}")
    _ordo_add_source(${target} "${output}")
    _ordo_call_at_end(_ordo_pass_on_properties ${target} "${file}" "${output}")
    _ordo_call_at_end(_ordo_hide_runtime_by_flags ${target})
    # Properties, as target_link_libraries() would tie the user to one of its two signatures.
    set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES Ordo::runtime)
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES Ordo::runtime)
endfunction()

cmake_policy(POP)
