# Holds the program to the expected results of the public models and of the cases beside them.
if [[ ! -f $SHARED/tools/accept.py ]]; then
    echo "skipped: the public models and their checker are not under \$SHARED"
    exit 77
fi
XDG_STATE_HOME=$(mktemp -d) || exit
export XDG_STATE_HOME
trap 'rm -rf "$XDG_STATE_HOME"' EXIT
python3 -B "$SHARED/tools/accept.py" "$IFCPORTS" "$SHARED/models" "$SHARED"/cases/{graph,rules,input,faults,shapes,tables,circuits,answers,project,repairs,measures,building}
