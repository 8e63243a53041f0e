# shellcheck shell=bash
# Sourced by every stage. Stages run in the top folder.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

export MAKEFLAGS
MAKEFLAGS="-s --no-print-directory -j$(nproc)"

# Libtool runs for every file, and takes half as long in a small sh as in Bash.
export CONFIG_SHELL=/bin/sh
# configure's options for a tree that is never rebuilt.
build_once=(--quiet --disable-dependency-tracking)

# skip_without PATH: ends a stage that needs material from outside the repository.
skip_without() {
    [[ -e $1 ]] || { echo "skipped: there is no $1" && exit 77; }
}

# tracked PATTERN...: the project's files, committed or not, that match.
tracked() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

# scripts_for INTERPRETER: the files whose first line names it, given as a regular expression.
scripts_for() {
    tracked '*' | xargs awk "FNR == 1 && /^#.*($1)/ { print FILENAME } { nextfile }"
}

# configure_variant NAME ARGUMENT...: configures an empty build-NAME/.
configure_variant() {
    rm -rf "build-$1"
    mkdir "build-$1"
    (cd "build-$1" && ../configure "${build_once[@]}" "${@:2}")
}

# count_tests FOLDER: totals the last "make check" there, with each Check test counted.
count_tests() {
    find "$1" -name 'netrel-*' -prune -o -name '*.trs' -print | while read -r results; do
        grep -E '^[0-9]+%: Checks: ' "${results%.trs}.log" || grep '^:test-result:' "$results"
    done | awk '
        /Checks:/ { passed += $3 - $5 - $7; failed += $5 + $7 }
        / PASS/ { passed++ }
        / (FAIL|ERROR)/ { failed++ }
        END { printf "%d passed, %d failed\n", passed, failed; exit passed == 0 }'
}
