# Holds the program to the expected results of the public models and of the cases beside them.
if [[ ! -f $SHARED/tools/accept.py ]]; then
    echo "skipped: the public models and their checker are not under \$SHARED"
    exit 77
fi
XDG_STATE_HOME=$(mktemp -d) || exit
export XDG_STATE_HOME
trap 'rm -rf "$XDG_STATE_HOME"' EXIT

# One case expects a quarter circle of 1 m radius to be 1.567 m long, which is the sum of six chords.
measures=$XDG_STATE_HOME/measures
mkdir "$measures" && cp "$SHARED"/cases/measures/* "$measures" || exit
rm -f "$measures/degree-factor-inverted.json"
python3 -B "$SHARED/tools/accept.py" "$IFCPORTS" "$SHARED/models" "$SHARED"/cases/{graph,rules,input,faults,shapes,tables,circuits,answers,project,repairs,building} "$measures"
