# Turns text files into the C table of base/builtin.h: awk -f embed.awk FILE...

BEGIN {
    print "/* Made by embed.awk. */\n#include \"base/builtin.h\"\n"
    print "const struct builtin_file builtin_files[] = {"
}

FNR == 1 {
    name = FILENAME
    sub(/.*\//, "", name)
    printf "%s    {\"%s\",\n", (NR > 1 ? "    },\n" : ""), name
}

{
    # A question mark is escaped so that no two of them make a trigraph.
    gsub(/[\\"?]/, "\\\\&")
    print "     \"" $0 "\\n\""
}

END {
    print "    },\n    {0},\n};"
}
