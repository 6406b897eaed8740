# The generator. Loading libclang takes longer than most compiler runs can spare, so extract/ is a
# module that the command opens only when it has C to read.

find_package(LibClang REQUIRED)
find_package(Utf8proc REQUIRED)

file(GLOB_RECURSE passes_sources CONFIGURE_DEPENDS *.c)
file(GLOB_RECURSE extract_sources CONFIGURE_DEPENDS extract/*.c)
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.c)
list(REMOVE_ITEM passes_sources ${extract_sources} ${cli_sources})

add_library(ordo_passes STATIC ${passes_sources})
target_include_directories(ordo_passes PUBLIC . ../include)
target_link_libraries(ordo_passes PUBLIC Utf8proc::Utf8proc m ordo_runtime)

add_library(ordo_extract OBJECT ${extract_sources})
target_link_libraries(ordo_extract PUBLIC ordo_passes LibClang::LibClang)
execute_process(COMMAND gcc -print-file-name=include
                OUTPUT_VARIABLE gcc_headers OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
target_compile_definitions(ordo_extract PRIVATE
    "LIBCLANG_RESOURCE_DIR=\"${LibClang_RESOURCE_DIR}\"" "GCC_INCLUDE_DIR=\"${gcc_headers}\"")

add_library(ordo_extract_module MODULE)
target_link_libraries(ordo_extract_module PRIVATE ordo_extract)
set_target_properties(ordo_extract_module PROPERTIES
    OUTPUT_NAME extract PREFIX "" SUFFIX .so INSTALL_RPATH_USE_LINK_PATH ON
    LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/lib/ordo>")

add_executable(ordo ${cli_sources})
add_executable(Ordo::ordo ALIAS ordo)
add_dependencies(ordo ordo_extract_module)
target_link_libraries(ordo PRIVATE ordo_passes ${CMAKE_DL_LIBS})
target_compile_definitions(ordo PRIVATE "RELEASE=\"${PROJECT_VERSION}\"")
# A new module is a new generator: linking again makes parsers that depend on it out of date.
set_target_properties(ordo PROPERTIES
    LINK_DEPENDS "${PROJECT_BINARY_DIR}/lib/ordo/extract.so"
    RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")
