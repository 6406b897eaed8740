"""ordo_add_parser(), as projects use it. Every path has a space in it."""

import os
import shutil
import time
import unittest

from grammars import SUM, SUM_WITH_HEADER, TIC_TAC_MAIN, goat_counter, sign_header, word_counter
from harness import INSTRUMENTATION, ORDO, ROOT, Case, install, needs, run

PROGRAM = "add_executable(sum sum.c)\nordo_add_parser(sum sum.c)\n"
FIND = "find_package(Ordo 1 REQUIRED)\n"


class Project(Case):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prefix = install(cls.class_folder / "an install")

    def setUp(self):
        super().setUp()
        self.folder /= "a project"
        self.write("sum.c", SUM)

    def configure(self, text, *options, generator="Ninja", status=0):
        self.write("CMakeLists.txt", f"cmake_minimum_required(VERSION 3.21)\nproject(user C)\n{text}")
        return self.command("cmake", "-B", "a build", "-G", generator, f"-DCMAKE_PREFIX_PATH={self.prefix}",
                            f"-DCMAKE_EXE_LINKER_FLAGS={' '.join(INSTRUMENTATION)}", *options, status=status)

    def make(self, *options):
        return self.command("cmake", "--build", "a build", *options).stdout

    def result(self, text="1+2", program="sum"):
        return self.command(f"a build/{program}", text).stdout

    def change(self, name, contents):
        time.sleep(0.02)  # past the tick of the file system's clock
        self.write(name, contents)


class Installed(Project):
    def follow_changes(self, generator):
        self.write("sum.c", SUM_WITH_HEADER)
        self.write("some headers/sign.h", sign_header("+"))
        self.configure(FIND + PROGRAM + 'target_include_directories(sum PRIVATE "some headers")', generator=generator)
        self.assertIn("Generating", self.make())
        self.assertEqual(self.result("1+2"), "3\n")
        self.assertNotIn("Generating", self.make())
        self.command("cmake", "a build")
        self.assertNotIn("Generating", self.make())
        self.change("some headers/sign.h", sign_header("and"))
        self.make()
        self.assertEqual(self.result("1 and 2"), "3\n")
        os.remove(self.folder / "some headers/sign.h")
        self.change("sum.c", SUM)
        self.make()
        self.assertEqual(self.result("1+2"), "3\n")

    def test_ninja_follows_changes(self):
        self.follow_changes("Ninja")

    @needs("make")
    def test_make_follows_changes(self):
        self.follow_changes("Unix Makefiles")

    def test_every_kind_of_flag_reaches_the_generator(self):
        self.write("sum.c", """#if __STDC_VERSION__ != 199901L || !defined(__STRICT_ANSI__) || !defined(NDEBUG)
#error the standard or the configuration is missing
#endif
#include <made.h>
""" + SUM.replace('"+"', "INHERITED FOR_C OPTION GLOBAL FOLDER MADE"))
        self.write("made.in", '#define MADE "f"\n')
        self.configure(FIND + '''
set(CMAKE_INCLUDE_CURRENT_DIR ON)
add_definitions([[-DFOLDER="e"]])
add_custom_command(OUTPUT made.h COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_SOURCE_DIR}/made.in made.h)
add_executable(sum)
ordo_add_parser(sum sum.c DEPENDS made.h)
add_library(settings INTERFACE)
target_compile_definitions(settings INTERFACE [[INHERITED="a, >"]])
target_link_libraries(sum settings)
target_compile_definitions(sum PRIVATE [[$<$<COMPILE_LANGUAGE:C>:FOR_C="b">]])
target_compile_options(sum PRIVATE -Wall -Werror -fno-tree-pre [[-DOPTION="c"]])
set_target_properties(sum PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
''', '-DCMAKE_C_FLAGS=-DGLOBAL=\\"d\\"', generator="Ninja Multi-Config")
        self.make("--config", "Release")
        self.assertEqual(self.result("1 a, >bcdef 2", "Release/sum"), "3\n")

    def read_with_the_whole_command(self, generator):
        names = "LATE FOLDER SHELL PRECOMPILED SOURCE SOURCE_OPTION SOURCE_FLAG SOURCE_FOLDER RELATIVE EXPORTING"
        checks = [f"defined {name}" for name in names.split()] + ["defined __PIC__", "!defined __PIE__", "ROUND == 1"]
        self.write("g.c", goat_counter(" && ".join(checks) + " && ';' == SEMICOLON && '$' == DOLLAR",
                                       "#include <own.h>\n#include <relative.h>"))
        for path, name in [("folder.h", "FOLDER"), ("pch.h", "PRECOMPILED"), ("own/own.h", "SOURCE_FOLDER"),
                           ("a build/near/relative.h", "RELATIVE")]:
            self.write(path, f"#define {name}\n")
        self.write("empty.c", "")
        self.configure(FIND + '''add_definitions("-include \\"${CMAKE_SOURCE_DIR}/folder.h\\"")
add_library(herd SHARED g.c)
ordo_add_parser(herd g.c)
string(APPEND CMAKE_C_FLAGS " -DLATE -Inear -DROUND=${ROUND}")
target_compile_options(herd PRIVATE "SHELL:-D SHELL")
target_precompile_headers(herd PRIVATE pch.h)
set_target_properties(herd PROPERTIES DEFINE_SYMBOL EXPORTING)
set_source_files_properties(g.c PROPERTIES
    COMPILE_DEFINITIONS [[$<1:SOURCE>;SEMICOLON='\\;';DOLLAR='$']] COMPILE_OPTIONS -DSOURCE_OPTION
    COMPILE_FLAGS -DSOURCE_FLAG INCLUDE_DIRECTORIES "${CMAKE_SOURCE_DIR}/own")
add_executable(main empty.c)
target_link_libraries(main herd)''', "-DROUND=0", f"-DCMAKE_SHARED_LINKER_FLAGS={' '.join(INSTRUMENTATION)}",
                       generator=generator)
        self.make()
        self.command("a build/main", status=1)
        self.command("cmake", "a build", "-DROUND=1")
        self.make()
        self.command("a build/main")

    def test_ninjas_whole_command_counts(self):
        self.read_with_the_whole_command("Ninja")

    @needs("make")
    def test_makes_whole_command_counts(self):
        self.read_with_the_whole_command("Unix Makefiles")

    def test_hidden_visibility_hides_the_runtime(self):
        self.write("inner/tic.c", word_counter("tic"))
        self.write("empty.c", "")
        self.write("inner/CMakeLists.txt", FIND + """add_library(flags SHARED)
ordo_add_parser(flags tic.c)
string(APPEND CMAKE_C_FLAGS " -fvisibility=hidden")
add_library(user SHARED user.c)
target_link_libraries(user Ordo::runtime)
set_target_properties(user PROPERTIES C_VISIBILITY_PRESET hidden)""")
        self.write("inner/user.c", '#include <ordo/ordo.h>\nordo_input input(void) { return ordo_string(""); }\n')
        self.write("outer/CMakeLists.txt", FIND + "add_library(tac OBJECT)\nordo_add_parser(tac ../inner/tic.c)")
        self.configure("""set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})
add_subdirectory(inner)
add_subdirectory(outer)
foreach(name plain preset option)
    add_library(${name} MODULE empty.c)
    target_link_libraries(${name} PRIVATE tac)
endforeach()
set_target_properties(preset PROPERTIES C_VISIBILITY_PRESET hidden)
target_compile_options(option PRIVATE -fvisibility=hidden)""")
        self.make()
        exporting = [name for name in ("plain", "preset", "option", "flags", "user")
                     if " ordo_" in self.command("nm", "-D", "--defined-only", f"a build/lib{name}.so").stdout]
        self.assertEqual(exporting, ["plain"])

    def test_a_shared_library_with_grammars_of_one_name_from_other_folders(self):
        self.write("main.c", TIC_TAC_MAIN)
        for name in ("tic", "tac"):
            self.write(f"{name}/words.c", word_counter(name))
        self.write("tac/CMakeLists.txt", FIND + "ordo_add_parser(words words.c BACKEND tables OPTIONS -Werror)")
        self.configure(FIND + """add_library(words SHARED)
ordo_add_parser(words tic/words.c)
add_subdirectory(tac)
add_executable(main main.c)
target_link_libraries(main PRIVATE words)""", "-DCMAKE_UNITY_BUILD=ON",
                       f"-DCMAKE_SHARED_LINKER_FLAGS={' '.join(INSTRUMENTATION)}")
        self.make()
        self.assertEqual(self.result(program="main"), "2 3\n")

    def test_the_launcher_and_the_recorded_commands(self):
        self.configure("add_executable(sum sum.c)", f"-DCMAKE_C_COMPILER_LAUNCHER={ORDO};cc",
                       f"-DCMAKE_C_LINKER_LAUNCHER={ORDO};cc", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        self.make()
        self.assertEqual(self.result(), "3\n")
        self.assertIn("no work to do", self.make())
        self.assertEqual(self.ordo("check", "sum.c", "-p", "a build").stderr, "")

    def test_a_wrong_call_says_why(self):
        self.assertIn("make the target", self.configure(FIND + "ordo_add_parser(sum sum.c)", status=1).stderr)
        self.assertIn("already has", self.configure(FIND + PROGRAM + "ordo_add_parser(sum sum.c)", status=1).stderr)


class Cross(Project):
    @needs("s390x-linux-gnu-gcc", "qemu-s390x")
    def test_the_hosts_install_serves_another_platform(self):
        self.write("sum.c", "#ifndef __s390x__\n#error read for the wrong platform\n#endif\n" + SUM)
        self.configure(FIND + PROGRAM, "-DCMAKE_SYSTEM_NAME=Linux", "-DCMAKE_C_COMPILER=s390x-linux-gnu-gcc",
                       "-DCMAKE_EXE_LINKER_FLAGS=-static")
        self.make()
        self.assertEqual(self.command("qemu-s390x", "a build/sum", "1+2").stdout, "3\n")

    @needs("arm-none-eabi-gcc")
    def test_a_subproject_builds_only_the_runtime(self):
        self.configure(f'add_subdirectory("{ROOT}" ordo)\nadd_library(sum)\nordo_add_parser(sum sum.c)',
                       "-DCMAKE_SYSTEM_NAME=Generic", "-DCMAKE_C_COMPILER=arm-none-eabi-gcc",
                       "-DCMAKE_C_FLAGS=-mcpu=cortex-m4 -mthumb", "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY",
                       f"-DORDO_EXECUTABLE={ORDO}", "-DCMAKE_DISABLE_FIND_PACKAGE_LibClang=ON")
        self.make()
        self.assertIn("T sum_parse", self.command("arm-none-eabi-nm", "a build/libsum.a").stdout)


class FromSource(Project):
    WITHOUT_TEST_TOOLS = ["-DCMAKE_DISABLE_FIND_PACKAGE_cmocka=ON", "-DCMAKE_DISABLE_FIND_PACKAGE_Python3=ON"]

    @needs("git")
    def test_fetch_content(self):
        repository = self.class_folder / "a repository"
        for part in ("cmake", "include", "plugin", "runtime"):
            shutil.copytree(ROOT / part, repository / part)
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        git = ["git", "-C", repository, "-c", "user.name=Test", "-c", "user.email=test@example.com"]
        for words in ("init -b main", "add .", "commit --no-gpg-sign -m all"):
            run(*git, *words.split())
        self.configure(f'''include(FetchContent)
FetchContent_Declare(Ordo GIT_REPOSITORY "file://{repository}" GIT_TAG main)
FetchContent_MakeAvailable(Ordo)
{PROGRAM}''', *self.WITHOUT_TEST_TOOLS)
        self.make("--parallel", "2")
        self.assertEqual(self.result(), "3\n")

    def test_without_tests_no_test_tool_is_needed(self):
        self.command("cmake", "-S", ROOT, "-B", "a build", "-DBUILD_TESTING=OFF", *self.WITHOUT_TEST_TOOLS)
        self.assertFalse((self.folder / "a build/tests").exists())


if __name__ == "__main__":
    unittest.main()
