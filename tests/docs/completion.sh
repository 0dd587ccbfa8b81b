# Bash completion offers the program's own options and commands, and models but no other files.
set -eu

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
export XDG_STATE_HOME=$folder
touch 'a model.ifc' b.IFCZIP notes.txt own.lesson
. "$SOURCE/data/completion/ifcports"

# offers 'CANDIDATE|...' WORD...: the last word is being completed. Bash splits words at '='.
offers() {
    local wanted=$1 found
    shift
    COMP_WORDS=("$IFCPORTS" "$@")
    COMP_CWORD=$#
    COMPREPLY=()
    _ifcports "$IFCPORTS" || true
    found=$(printf '%s\n' "${COMPREPLY[@]}" | LC_ALL=C sort | paste -sd '|')
    if [ "$found" != "$wanted" ]; then
        echo "for '$*' it offers '$found', not '$wanted'"
        exit 1
    fi
}

offers '--threads=|--tolerance=|--tutor' --t
offers 'a model.ifc|b.IFCZIP' ''
offers 'notes.txt' --demo -f n
offers 'undo|unlink|unwaive' --demo -c un
offers 'export' --demo -c expo
offers 'own.lesson' --tutor =
offers 'own.lesson' --tutor = o
offers '' --author =
offers '' --author = a
