#include "draw/symbols.h"

const struct draw_symbols *draw_symbols(bool is_ascii)
{
    static const struct draw_symbols unicode = {
        .ellipsis = "…",
        .right = "▸",
        .left = "◂",
        .both = "↔",
        .undirected = "·",
        .clash = "×",
        .open = "○",
        .link = "╌",
        .down = "▼",
        .up = "▲",
        .either = "↕",
        .linked = "┊",
        .equipment = "■",
        .junction = "┬",
        .ring = "↺",
        .branch = "├─",
        .last_branch = "└─",
        .stem = "│ ",
        .rule = "─",
        .folded = "▸",
        .unfolded = "▾",
        .selected = "◉",
        .seam = "╪",
    };
    static const struct draw_symbols ascii = {
        .ellipsis = "~",
        .right = ">",
        .left = "<",
        .both = "=",
        .undirected = ".",
        .clash = "x",
        .open = "o",
        .link = "~",
        .down = "v",
        .up = "^",
        .either = "|",
        .linked = ":",
        .equipment = "#",
        .junction = "+",
        .ring = "@",
        .branch = "+-",
        .last_branch = "`-",
        .stem = "| ",
        .rule = "-",
        .folded = "+",
        .unfolded = "-",
        .selected = "@",
        .seam = "%",
    };

    return is_ascii ? &ascii : &unicode;
}
