# Every seed and every past find passes its fuzz target.
set -eu

cd "$BUILD/tests/fuzz"
./replay-reader "$SOURCE"/tests/fuzz/inputs/reader/* "$SOURCE"/data/demo.ifc
./replay-strings "$SOURCE"/tests/fuzz/inputs/strings/*
./replay-commands "$SOURCE"/tests/fuzz/inputs/commands/*
./replay-project "$SOURCE"/tests/fuzz/inputs/project/* "$SOURCE"/tests/cases/formats/*.ifcports
./replay-shapes "$SOURCE"/tests/fuzz/inputs/shapes/* "$SOURCE"/tests/cases/shapes/*.ifc
./replay-tables "$SOURCE"/tests/fuzz/inputs/tables/*
./replay-lesson "$SOURCE"/tests/fuzz/inputs/lesson/* "$SOURCE"/tests/cases/formats/*.lesson
