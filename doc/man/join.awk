# Joins pages of the manual into the Markdown of one man page, which ends by pointing to `other`.

# A man page cannot follow a link, so only its text stays.
function without_links(line,    text) {
    while (match(line, /!?\[[^][]*\]\([^()]*\)/)) {
        text = substr(line, RSTART, RLENGTH)
        sub(/^!?\[/, "", text)
        sub(/\]\([^()]*\)$/, "", text)
        line = substr(line, 1, RSTART - 1) text substr(line, RSTART + RLENGTH)
    }
    return line
}

function split_row(line, cells,    count, i) {
    gsub(/\\\|/, SUBSEP, line)
    gsub(/^\| *| *\|$/, "", line)
    count = split(line, cells, / *\| */)
    for (i = 1; i <= count; i++)
        gsub(SUBSEP, "|", cells[i])
    return count
}

# A table is cramped on a terminal, so each row becomes a term and its definition.
function print_row(line,    cells, count, i, text) {
    count = split_row(line, cells)
    for (i = 2; i <= count; i++)
        if (cells[i] != "")
            text = text (text == "" ? "" : "  \n  ") (columns > 2 ? "*" heads[i] ":* " : "") cells[i]
    print cells[1] (text == "" ? "" : "\n: " text) "\n"
}

FNR == 1 { print "" }
/^```/ { in_code = !in_code }
in_code || /^    / { print; next }

{ $0 = without_links($0) }
!/^\|/ { columns = 0; print($0 ~ /^# / ? toupper($0) : $0); next }
!columns { columns = split_row($0, heads); next }
!/^[-|: ]*$/ { print_row($0) }

END {
    print "\n# SEE ALSO\n\n" other "\n"
    print "The whole manual is installed in *share/doc/netrel*, and the examples in *share/netrel*."
}
