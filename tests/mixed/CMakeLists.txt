# The mixed random family: see `check --help`. It compiles its own driver and runtime.

add_executable(mixed_workbench c/workbench.c)
target_link_libraries(mixed_workbench PRIVATE ordo_extract)
add_dependencies(mixed_workbench ordo)
