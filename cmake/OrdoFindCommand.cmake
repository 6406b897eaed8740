# A step of ordo_add_parser(), run as `cmake -P` by the build. It copies the entry for PARSER from
# the build's DATABASE to the file ENTRY, as an entry for GRAMMAR. ENTRY is touched only if it
# changes, so that configuring again does not generate every parser again.

cmake_minimum_required(VERSION 3.21)

function(as_json result text)
    string(REPLACE "\\" "\\\\" text "${text}")
    string(REPLACE "\"" "\\\"" text "${text}")
    set(${result} "\"${text}\"" PARENT_SCOPE)
endfunction()

if(NOT EXISTS "${DATABASE}")
    if(EXISTS "${ENTRY}")
        return()
    endif()
    message(FATAL_ERROR "ordo_add_parser needs ${DATABASE}. Run cmake again, which writes it.")
endif()

# CMake puts each brace on a line of its own. string(JSON) would parse the whole file for each entry.
file(READ "${DATABASE}" text)
as_json(parser "${PARSER}")
string(FIND "${text}" "\"file\": ${parser}" end)
if(end EQUAL -1)
    message(FATAL_ERROR "ordo_add_parser: no entry of ${DATABASE} compiles ${PARSER}.")
endif()
string(SUBSTRING "${text}" 0 ${end} text)
string(FIND "${text}" "\n{" begin REVERSE)
string(SUBSTRING "${text}" ${begin} -1 text)

# The command is written for Make or Ninja, which read two dollar signs as one.
string(REPLACE "\\$$" "\\$" text "${text}")
as_json(grammar "${GRAMMAR}")
file(WRITE "${ENTRY}.new" "[${text}\"file\": ${grammar}\n}\n]\n")
file(COPY_FILE "${ENTRY}.new" "${ENTRY}" ONLY_IF_DIFFERENT)
file(REMOVE "${ENTRY}.new")
