# Adapts lowdown's output to terminals and to whatis.

# Options and file names must not be hyphenated or stretched.
/^\.TH /a\
.nr HY 0\
.nh\
.ad l
/^\.SH$/{
N
s/\n/ /
}
s/^netrel - /netrel \\- /
# A terminal has no typewriter font.
s/\\fC/\\fB/g
