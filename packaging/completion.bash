# Completion for ordo. Commands, options, warnings and notes are read from its help.
# shellcheck shell=bash

# _ordo_terms SECTION COMMAND...: the first word of each entry in that section of the help.
_ordo_terms() {
    "${@:2}" --help 2>/dev/null | sed -n "/^$1:/,/^\$/s/^  \([^ ]*\).*/\1/p"
}

_ordo() {
    local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices
    # Bash makes a word of the `=` in --backend=code.
    if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
    if [[ $word == = ]]; then word=; fi

    if ((COMP_CWORD == 1)); then
        choices="$(_ordo_terms Commands "$program") $(_ordo_terms Options "$program")"
    elif [[ $previous == --backend ]]; then
        choices="auto code tables"
    elif [[ $previous == --dump ]]; then
        choices="grammar lowered shapes lexer automaton parser"
    elif [[ $word == -W* ]]; then
        choices="-Werror $(_ordo_terms '\(Warnings\|Notes\)' "$program" "$command" | sed 's/.*/-W& -Wno-&/')"
    elif [[ $word == -* ]]; then
        choices="--help $(_ordo_terms Options "$program" "$command")"
    elif [[ $command == cc ]] && ((COMP_CWORD == 2)); then
        choices=$(compgen -c -- "$word")
    else
        COMPREPLY=() # file names
        return
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _ordo ordo
