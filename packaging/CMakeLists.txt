# The install and its packages. The layout is fixed and holds no absolute path of its own, since the
# command finds its files from its own place.

include(CMakePackageConfigHelpers)
set(package_folder lib/cmake/Ordo)

install(TARGETS ordo_runtime EXPORT OrdoTargets ARCHIVE DESTINATION lib)
install(DIRECTORY ../include/ordo DESTINATION include FILES_MATCHING PATTERN *.h)
# For cross compilers, which must not see what else the prefix's include folder holds.
install(DIRECTORY ../include/ordo DESTINATION share/ordo/include FILES_MATCHING PATTERN *.h)
# Every file of this folder gets compiled, so none may be left from another version.
install(CODE [[file(REMOVE_RECURSE "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/share/ordo/runtime")]])
install(DIRECTORY "${shared_runtime}" DESTINATION share/ordo PATTERN src EXCLUDE)
install(DIRECTORY ../runtime/ DESTINATION share/ordo/runtime/src FILES_MATCHING PATTERN *.[ch])
install(FILES ../LICENSE DESTINATION share/doc/ordo RENAME copyright)

configure_file(ordo.pc.in ordo.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/ordo.pc" DESTINATION lib/pkgconfig)

write_basic_package_version_file(OrdoConfigVersion.cmake
    COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(EXPORT OrdoTargets NAMESPACE Ordo:: DESTINATION ${package_folder})
install(FILES ../cmake/OrdoConfig.cmake ../cmake/OrdoAddParser.cmake ../cmake/OrdoFindCommand.cmake
              "${CMAKE_CURRENT_BINARY_DIR}/OrdoConfigVersion.cmake"
        DESTINATION ${package_folder})

if(NOT TARGET ordo)
    return()
endif()

install(TARGETS ordo EXPORT OrdoTargets RUNTIME DESTINATION bin)
install(TARGETS ordo_extract_module LIBRARY DESTINATION lib/ordo)
install(FILES ../plugin/report/page.css ../plugin/report/page.js DESTINATION share/ordo/report)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME ordo)
install(DIRECTORY ../docs ../samples DESTINATION share/doc/ordo PATTERN CMakeLists.txt EXCLUDE)

add_custom_command(
    OUTPUT ordo.1
    COMMAND "${CMAKE_COMMAND}" "-DORDO=$<TARGET_FILE:ordo>" -DVERSION=${PROJECT_VERSION}
            -P "${CMAKE_CURRENT_SOURCE_DIR}/manual.cmake"
    DEPENDS ordo manual.cmake ordo.1.in
    COMMENT "Writing the manual page"
    VERBATIM)
add_custom_target(ordo_manual ALL DEPENDS ordo.1)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/ordo.1" DESTINATION share/man/man1)

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR TGZ DEB)
    set(CPACK_PACKAGE_NAME ordo)
    set(CPACK_PACKAGE_CONTACT "The Ordo authors")
    set(CPACK_PACKAGE_DESCRIPTION "Types are symbols and functions are productions, in plain C.")
    set(CPACK_PACKAGE_FILE_NAME
        "ordo-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, graphviz, pkg-config")
    # Reading C takes the C library's headers and libclang's own, and `ordo run` takes a compiler.
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | c-compiler, libc6-dev | libc-dev")
    if(LibClang_RESOURCE_DIR MATCHES "^/usr/lib/llvm-([0-9]+)/")
        string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libclang-common-${CMAKE_MATCH_1}-dev")
    endif()
    include(CPack)
endif()
