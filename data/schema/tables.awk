# Turns the schema tables into C: awk -v part=header|source -f tables.awk TABLE...
#
# Classes and attributes are numbered once across all schemas, so that code can name them. A schema
# borrows the classes that it lacks from the nearest one that has them: exporters mix releases.

BEGIN {
    FS = "\t"
    schema_count = split("IFC2X3 IFC4 IFC4X3", schemas, " ")
    count = split("P_SINGLEVALUE PropertySingleValue P_ENUMERATEDVALUE PropertyEnumeratedValue " \
        "P_BOUNDEDVALUE PropertyBoundedValue P_LISTVALUE PropertyListValue " \
        "P_TABLEVALUE PropertyTableValue P_REFERENCEVALUE PropertyReferenceValue " \
        "P_COMPLEX ComplexProperty Q_LENGTH QuantityLength Q_AREA QuantityArea " \
        "Q_VOLUME QuantityVolume Q_WEIGHT QuantityWeight Q_COUNT QuantityCount " \
        "Q_TIME QuantityTime", fields, " ")
    for (i = 1; i < count; i += 2)
        holder[fields[i]] = "IFC_" fields[i + 1]
    lenders["IFC2X3"] = "IFC2X3 IFC4 IFC4X3"
    lenders["IFC4"] = "IFC4 IFC4X3 IFC2X3"
    lenders["IFC4X3"] = "IFC4X3 IFC4 IFC2X3"
}

FNR == 1 {
    table = schema = FILENAME
    sub(/.*\//, "", table)
    sub(/-.*/, "", table)
    sub(/.*-/, "", schema)
    sub(/\.tsv$/, "", schema)
    next
}

table == "entities" {
    if (!($1 in depth)) {
        classes[++class_count] = $1
        depth[$1] = 1
    }
    supertype[schema, $1] = $2
    abstract[schema, $1] = $3
    own[schema, $1] = $4
    derived[schema, $1] = $5
    count = split($4, fields, ";")
    for (i = 1; i <= count; i++) {
        name = attribute_name(fields[i])
        if (!(name in is_attribute)) {
            is_attribute[name] = 1
            attributes[++attribute_count] = name
        }
    }
}

table == "enums" {
    enums[schema, ++enum_count[schema]] = "{\"" $1 "\", \"" $2 "\"}"
}

table == "properties" {
    properties[schema, ++property_count[schema]] = "{\"" $1 "\", \"" $2 "\", \"" $5 "\", \"" \
        toupper($4) "\", " holder[$3] "}"
}

function attribute_name(field) {
    sub(/\??:.*/, "", field)
    return field
}

function constant(class) {
    return class == "" ? "IFC_UNKNOWN" : "IFC_" substr(class, 4)
}

function lender(schema, class,    choices, i) {
    split(lenders[schema], choices, " ")
    for (i = 1; !((choices[i], class) in supertype); i++)
        continue
    return choices[i]
}

# The entries of a column for a class and its supertypes, from the top down.
function inherited(column, schema, class,    all) {
    for (all = ""; class != ""; class = supertype[schema, class]) {
        if (column[schema, class] != "")
            all = column[schema, class] (all == "" ? "" : ";") all
    }
    return all
}

# Deeper than its supertype in every schema.
function find_depths(    key, parts, changed) {
    do {
        changed = 0
        for (key in supertype) {
            split(key, parts, SUBSEP)
            if (supertype[key] != "" && depth[parts[2]] <= depth[supertype[key]]) {
                depth[parts[2]] = depth[supertype[key]] + 1
                changed = 1
            }
        }
    } while (changed)
}

function print_header(    i) {
    print "#ifndef IFCPORTS_IFC_NAMES_H\n#define IFCPORTS_IFC_NAMES_H\n"
    print "enum {\n    IFC_UNKNOWN,"
    for (i = 1; i <= class_count; i++)
        print "    " constant(classes[i]) ","
    print "    IFC_CLASS_COUNT\n};\n\nenum ifc_attribute_name {\n    ATTR_NONE,"
    for (i = 1; i <= attribute_count; i++)
        print "    ATTR_" attributes[i] ","
    print "};\n\n#endif"
}

# Prints a class's attributes, and gives its row for the table of classes.
function print_attributes(schema, class,    from, fields, count, stars, i, name, type, row) {
    from = lender(schema, class)
    count = split(inherited(own, from, class), fields, ";")
    stars = ";" inherited(derived, from, class) ";"
    for (i = 1; i <= count; i++) {
        name = attribute_name(fields[i])
        type = substr(fields[i], index(fields[i], ":") + 1)
        printf "    {\"%s\", ATTR_%s, %d, %d},\n", type, name, (index(fields[i], "?:") > 0),
            (index(stars, ";" name ";") > 0)
    }
    row = printed ", " count ", " abstract[from, class] ", " (from == schema)
    printed += count
    return row
}

function print_rows(type, name, rows, schema, count,    i) {
    print "static const struct " type " " name "_" schema "[] = {"
    for (i = 1; i <= count; i++)
        print "    " rows[schema, i] ","
    print "    {0},\n};"
}

# Ranks a class, and straight after it all that descend from it.
function rank_from(class, subtypes,    list, count, i) {
    rank[class] = ranked++
    count = split(subtypes[class], list, " ")
    for (i = 1; i <= count; i++)
        rank_from(list[i], subtypes)
    lineage[class] = rank[class] ", " (ranked - rank[class] - 1)
}

function rank_classes(schema,    subtypes, i, parent) {
    subtypes["IfcElement"] = "?"
    for (i = 1; i <= class_count; i++) {
        parent = supertype[lender(schema, classes[i]), classes[i]]
        subtypes[parent] = subtypes[parent] " " classes[i]
    }
    ranked = 0
    rank_from("", subtypes)
}

function print_schema(schema,    rows, i, class) {
    rank_classes(schema)
    print "static const struct ifc_attribute attributes_" schema "[] = {"
    printed = 0
    # A class that no schema knows is read as an element, for that is all it can be to a network.
    rows[schema, 1] = "{IFC_Element, " lineage["?"] ", " print_attributes(schema, "IfcElement") "}"
    for (i = 1; i <= class_count; i++) {
        class = classes[i]
        rows[schema, i + 1] = "{" constant(supertype[lender(schema, class), class]) ", " \
            lineage[class] ", " print_attributes(schema, class) "}"
    }
    print "};"
    print_rows("ifc_entity", "entities", rows, schema, class_count + 1)
    print_rows("ifc_enumeration", "enumerations", enums, schema, enum_count[schema])
    print_rows("ifc_pset_entry", "properties", properties, schema, property_count[schema])
}

function print_source(    i, name) {
    print "#include \"ifc/schema.h\"\n\nstatic const char *const class_names[] = {\n    \"?\","
    for (i = 1; i <= class_count; i++)
        print "    \"" classes[i] "\","
    find_depths()
    print "};\nstatic const uint8_t depths[] = {\n    0,"
    for (i = 1; i <= class_count; i++)
        print "    " depth[classes[i]] ","
    print "};\nconst struct step_vocabulary ifc_vocabulary = {class_names, depths, IFC_CLASS_COUNT};"
    print "const char *const ifc_attribute_names[] = {\n    \"?\","
    for (i = 1; i <= attribute_count; i++)
        print "    \"" attributes[i] "\","
    print "};"
    for (i = 1; i <= schema_count; i++)
        print_schema(schemas[i])
    print "const struct ifc_schema ifc_schemas[] = {"
    for (i = 1; i <= schema_count; i++) {
        name = schemas[i]
        print "    {" name ", \"" name "\", entities_" name ", attributes_" name ", enumerations_" \
            name ", properties_" name ", " property_count[name] "},"
    }
    print "};"
}

END {
    print "/* Made by tables.awk from the schema tables. */"
    if (part == "header")
        print_header()
    else
        print_source()
}
