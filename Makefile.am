# One Makefile builds everything. The tests' and the manual's rules are included from their folders.

WARNINGS = -Wall -Wextra -Wconversion -Wstrict-prototypes -Wmissing-prototypes -Wshadow

AM_CPPFLAGS = -include config.h -I$(srcdir)/include -Igenerated \
	$(NCURSES_CFLAGS) $(READLINE_CFLAGS) $(ZIP_CFLAGS) $(JANSSON_CFLAGS) $(UTF8PROC_CFLAGS) \
	$(PNG_CFLAGS)
AM_CFLAGS = -std=c11 -pthread $(WARNINGS)
ARFLAGS = cr
AR_FLAGS = cr

CORE_LIBS = libcore.a $(ZIP_LIBS) $(JANSSON_LIBS) $(UTF8PROC_LIBS) $(PNG_LIBS) $(CSV_LIBS)
TUI_LIBS = libtui.a $(CORE_LIBS) $(READLINE_LIBS) $(NCURSES_LIBS)

bin_PROGRAMS = ifcports
ifcports_SOURCES = src/main.c
ifcports_LDADD = $(TUI_LIBS)
ifcports_DEPENDENCIES = libtui.a libcore.a

noinst_LIBRARIES = libcore.a libtui.a
nodist_libcore_a_SOURCES = generated/tables.c generated/builtin.c

include src/sources.am

SCHEMA_TABLES = \
	$(srcdir)/data/schema/entities-IFC2X3.tsv \
	$(srcdir)/data/schema/entities-IFC4.tsv \
	$(srcdir)/data/schema/entities-IFC4X3.tsv \
	$(srcdir)/data/schema/enums-IFC2X3.tsv \
	$(srcdir)/data/schema/enums-IFC4.tsv \
	$(srcdir)/data/schema/enums-IFC4X3.tsv \
	$(srcdir)/data/schema/properties-IFC2X3.tsv \
	$(srcdir)/data/schema/properties-IFC4.tsv \
	$(srcdir)/data/schema/properties-IFC4X3.tsv

include data/builtin.am

BUILT_SOURCES = generated/ifc/names.h
CLEANFILES = generated/ifc/names.h generated/tables.c generated/builtin.c

# BUILT_SOURCES serves only 'make', 'make check' and 'make install'; this serves 'make ifcports'.
$(libcore_a_OBJECTS) $(libtui_a_OBJECTS) $(ifcports_OBJECTS): generated/ifc/names.h

generated/ifc/names.h: $(srcdir)/data/schema/tables.awk $(SCHEMA_TABLES)
	@$(MKDIR_P) generated/ifc
	$(AM_V_GEN)$(AWK) -v part=header -f $(srcdir)/data/schema/tables.awk $(SCHEMA_TABLES) >$@.new && mv $@.new $@

generated/tables.c: $(srcdir)/data/schema/tables.awk $(SCHEMA_TABLES)
	@$(MKDIR_P) generated
	$(AM_V_GEN)$(AWK) -v part=source -f $(srcdir)/data/schema/tables.awk $(SCHEMA_TABLES) >$@.new && mv $@.new $@

generated/builtin.c: $(srcdir)/data/embed.awk $(BUILTIN_FILES)
	@$(MKDIR_P) generated
	$(AM_V_GEN)$(AWK) -f $(srcdir)/data/embed.awk $(BUILTIN_FILES) >$@.new && mv $@.new $@

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = data/completion/ifcports

EXTRA_DIST = NEWS README README.md bootstrap src/README.md data/embed.awk \
	data/lessons/README.md data/schema/README.md data/schema/tables.awk $(SCHEMA_TABLES) $(BUILTIN_FILES)

# A test exits with 77 to say that it was skipped. SHARED is where the public models are, if anywhere.
SHARED = $(abs_top_srcdir)/../shared
TESTS =
check_PROGRAMS =
TEST_EXTENSIONS = .sh .py
SH_LOG_COMPILER = bash
PY_LOG_COMPILER = python3 -B
AM_TESTS_ENVIRONMENT = export IFCPORTS='$(abs_top_builddir)/ifcports' SOURCE='$(abs_top_srcdir)' \
	BUILD='$(abs_top_builddir)' SHARED='$(SHARED)';

include man/rules.am
include tests/unit/rules.am
include tests/fuzz/rules.am
include tests/cli/rules.am
include tests/screen/rules.am
include tests/docs/rules.am
include tests/bench/rules.am
