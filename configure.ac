AC_INIT([ifcports], [1.1.0])
AC_CONFIG_SRCDIR([src/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK

m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing; install it and run autoreconf again])])
PKG_PROG_PKG_CONFIG

dnl NEED(VARIABLE, MODULE, DEBIAN-PACKAGE): all that are missing are named together.
missing=
AC_DEFUN([NEED], [PKG_CHECK_MODULES([$1], [$2], [], [missing="$missing
  $2 (Debian: $3)"])])
NEED([NCURSES], [ncursesw], [libncurses-dev])
NEED([READLINE], [readline], [libreadline-dev])
NEED([ZIP], [libzip >= 1.6], [libzip-dev])
NEED([JANSSON], [jansson], [libjansson-dev])
NEED([UTF8PROC], [libutf8proc], [libutf8proc-dev])
NEED([PNG], [libpng], [libpng-dev])
dnl libcsv comes with no file for pkg-config.
AC_CHECK_HEADER([csv.h], [AC_SUBST([CSV_LIBS], [-lcsv])], [missing="$missing
  libcsv (Debian: libcsv-dev)"])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([these libraries were not found:$missing])])

PKG_CHECK_MODULES([CHECK], [check], [have_check=yes],
  [AC_MSG_WARN([libcheck (Debian: check) was not found, so 'make check' will leave out the unit tests])])
AM_CONDITIONAL([HAVE_CHECK], [test "x$have_check" = xyes])

dnl POSIX promises -lm. A probe for sqrt would fail under CFLAGS=-Werror, as it is a built-in.
LIBS="-lm $LIBS"
AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads were not found])])
AC_SEARCH_LIBS([iconv_open], [iconv], [], [AC_MSG_ERROR([iconv was not found])])

dnl Beyond POSIX, and used where they are there: placing threads (Linux), copying access lists and
dnl extended attributes (fcopyfile on macOS, fsetxattr on Linux), and macOS's name for st_mtim.
AC_CHECK_FUNCS([sched_getaffinity pthread_attr_setaffinity_np fcopyfile fsetxattr])
AC_CHECK_MEMBERS([struct stat.st_mtimespec])

dnl The fault tests make library calls fail through the linker's --wrap, which macOS lacks.
AC_MSG_CHECKING([whether the linker can wrap functions])
plain_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--wrap=ifcports_probe"
AC_LINK_IFELSE([AC_LANG_PROGRAM([], [])], [have_wrap=yes], [have_wrap=no])
LDFLAGS=$plain_LDFLAGS
AC_MSG_RESULT([$have_wrap])
AM_CONDITIONAL([HAVE_WRAP], [test "x$have_wrap" = xyes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
