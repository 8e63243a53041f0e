# shellcheck shell=bash
# Sourced by the package's test scripts, which print TAP. make runs them in the build folder.
set -uo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export top
count=0 failures=0

# check TITLE COMMAND...: one test, which passes when COMMAND does. Its output shows on a failure.
check() {
    local output
    count=$((count + 1))
    if output=$("${@:2}" 2>&1); then
        echo "ok $count - $1"
    else
        echo "not ok $count - $1"
        echo "# ${output//$'\n'/$'\n'# }"
        failures=$((failures + 1))
    fi
}

# prints EXPECTED COMMAND...: COMMAND succeeds, and EXPECTED is a part of its output.
prints() {
    local output
    output=$("${@:2}") && [[ $output == *"$1"* ]] && return
    echo "expected '$1' in: $output"
    return 1
}

finish() {
    echo "1..$count"
    ((count > 0 && failures == 0))
}
