#include "tui/browser.h"
bool tui_has_terminal(bool a){(void)a;return false;}
bool tui_browse(struct session *s, const char *l, struct error *e){(void)s;(void)l;(void)e;return false;}
