# The manual is well formed, and names every option, command and issue code.
set -euo pipefail

if ! command -v mandoc >/dev/null; then
    echo "mandoc is not installed"
    exit 77
fi
cd "$BUILD/man"
mandoc -Tlint ifcports.1 ifcports-files.5 ifcports-rules.7 ifcports-concepts.7

# has_entries PAGE: each line of input, and there is one at least, starts an entry of the page.
has_entries() {
    local text entry count=0

    text=$(mandoc -Tascii "$1" | sed $'s/.\b//g')
    while read -r entry; do
        if ! grep -Eq -- "^ +(--help, )?$entry([ ,=[]|$)" <<<"$text"; then
            echo "$1 has no entry for '$entry'"
            return 1
        fi
        count=$((count + 1))
    done
    [ "$count" -gt 0 ]
}

"$IFCPORTS" --help | grep -Eo -- '--[a-z-]+' | has_entries ifcports.1
"$IFCPORTS" --demo --json -c help | grep -Eo '"name": "[^"]+' | cut -d '"' -f 4 |
    has_entries ifcports.1
"$IFCPORTS" --demo -c 'explain codes' | sed -En 's/^([a-z-]+) \((error|warning|note)\)$/\1/p' |
    has_entries ifcports-rules.7

if grep -E '@[A-Z]+@' ifcports.1 ifcports-files.5 ifcports-rules.7 ifcports-concepts.7; then
    echo "that was not filled in"
    exit 1
fi
