#!/bin/sh
# Prints C that defines the contents of each FILE, such as a.css, as the string nr_asset_a_css.
set -eu

echo '#include "write/report/assets.h"'
for file in "$@"; do
    bytes=$(od -A n -v -t o1 "$file")
    echo "const char nr_asset_$(basename "$file" | tr . _)[] ="
    printf '%s\n' "$bytes" | sed -e 's/  */\\/g' -e 's/\\$//' -e 's/.*/"&"/'
    echo ';'
done
