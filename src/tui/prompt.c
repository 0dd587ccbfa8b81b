/*
 * ncurses owns the terminal. Readline gets its keys from a queue, a whole character or sequence at
 * a time, and never draws: the line is read from its variables after each key.
 */
#include "tui/prompt.h"

#include "base/shorten.h"
#include "base/text.h"
#include "base/words.h"
#include "command/complete.h"
#include "tui/screen.h"
#include "tui/selection.h"
#include "tui/settings.h"

#include <stdio.h>
#include <stdlib.h>

#include <readline/history.h>
#include <readline/readline.h>

enum { HISTORY_LINES = 1000 };

struct prompting {
    struct tui_browser *browser;
    struct arena *arena;
    const struct tui_question *question;
    const char *queue; /* what readline has still to read */
    const char *line;
    bool is_done;
    const char *choices;  /* what Tab found */
    const char *followed; /* the line as `follow` last saw it */
    const char *remark;
};

/* Readline's hooks take no argument. */
static struct prompting *active;

static int has_input(void)
{
    return active && *active->queue;
}

static int take_input(FILE *unused)
{
    (void)unused;
    return has_input() ? (unsigned char)*active->queue++ : EOF;
}

static void draw_nothing(void)
{
}

static void take_line(char *line)
{
    active->line = line ? tui_from_locale(active->arena, line, strlen(line)) : NULL;
    active->is_done = true;
    free(line);
    rl_callback_handler_remove();
}

/* As many as the footer has room for. No name is broken over two lines. */
static const char *choices_text(const string_array *choices, struct arena *arena)
{
    static const char gap[] = "   ";
    const struct tui_box screen = tui_screen();
    struct buffer text = {.arena = arena};
    int lines_left = tui_most_footer_lines() - 1;
    size_t used = 0;

    for (size_t i = 0; i < choices->count; i++) {
        const size_t width = text_width(choices->items[i]);
        const size_t reserve = lines_left > 0 ? 0 : strlen("   and 500 more");
        const bool breaks = i > 0 && (int)(used + strlen(gap) + width + reserve) >= screen.width;

        if (breaks && lines_left-- == 0) {
            buffer_format(&text, "%sand %zu more", gap, choices->count - i);
            break;
        }
        buffer_add_item(&text, breaks ? "\n" : gap, choices->items[i]);
        used = (i == 0 || breaks ? 0 : used + strlen(gap)) + width;
    }
    return text_or(buffer_text(&text), "Nothing completes that.");
}

static int complete(int count, int key)
{
    struct arena *arena = active->arena;
    const char *lead = active->question->lead;

    if (!lead)
        return 0;
    const char *line = arena_format(arena, "%s%.*s", lead, rl_point, rl_line_buffer);
    const struct command_completion completion = tui_complete(active->browser, line, arena);
    const char *word = command_completed_word(&completion, arena);
    const int start = (int)(completion.start - strlen(lead));

    (void)count;
    (void)key;
    if (word && start >= 0 &&
        (completion.candidates.count == 1 || (int)strlen(word) >= rl_point - start)) {
        (void)rl_delete_text(start, rl_point);
        rl_point = start;
        (void)rl_insert_text(word);
    }
    if (completion.candidates.count != 1)
        active->choices = choices_text(&completion.candidates, arena);
    return 0;
}

static const char *history_path(struct arena *arena, bool create)
{
    return file_state_path(arena, "history", create);
}

void tui_prompt_start(struct tui_browser *browser)
{
    const char *path = history_path(&browser->scratch, false);

    rl_readline_name = "ifcports";
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_change_environment = 0;
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_getc_function = take_input;
    rl_input_available_hook = has_input;
    rl_redisplay_function = draw_nothing;
    rl_outstream = fopen("/dev/null", "we");
    (void)rl_bind_keyseq("\\e[3~", rl_delete);
    (void)rl_initialize();
    (void)rl_bind_key_in_map('\t', complete, emacs_standard_keymap);
    (void)rl_bind_key_in_map('\t', complete, vi_insertion_keymap);
    (void)rl_variable_bind("bell-style", "none");
    if (path && history_truncate_file(path, HISTORY_LINES) == 0)
        (void)read_history(path);
}

void tui_prompt_end(void)
{
    if (rl_outstream && rl_outstream != stdout)
        (void)fclose(rl_outstream);
    rl_outstream = NULL;
}

/* Each line is appended at once, so that neither a crash nor a second browser loses any. */
void tui_prompt_remember(struct tui_browser *browser, const char *line)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    const char *path = history_path(&browser->scratch, true);

    if (!*line || (last && strcmp(last->line, line) == 0))
        return;
    add_history(line);
    if (path && append_history(1, path) != 0)
        (void)write_history(path);
}

static void draw(const struct prompting *prompting)
{
    struct tui_browser *browser = prompting->browser;
    struct arena *arena = &browser->scratch;
    const struct tui_box screen = tui_screen();
    const char *sign = text_or(rl_display_prompt, "");
    const char *whole = arena_format(arena, "%s%s", sign, rl_line_buffer);
    const char *line = text_printable(arena, tui_from_locale(arena, whole, strlen(whole)));
    size_t cursor = text_width(text_printable(
        arena, tui_from_locale(arena, whole, strnlen(whole, strlen(sign) + (size_t)rl_point))));

    tui_draw_surround(browser,
                      (struct tui_footer){.hints = prompting->question->hints,
                                          .text = text_or(prompting->choices, prompting->remark),
                                          .least_lines = prompting->question->follow != NULL,
                                          .reserves_line = true});
    tui_draw_body(browser);
    /* A long line slides left, so that the cursor stays in view. */
    while (*line && (int)cursor >= screen.width - 1) {
        const char *first = line;

        (void)text_next(&line);
        cursor -= text_width(arena_copy(arena, first, (size_t)(line - first)));
    }
    (void)tui_put(0, screen.height - 1, screen.width, TUI_PLAIN, line);
    tui_end_frame((int)cursor, screen.height - 1);
}

static bool gives_up(uint32_t key)
{
    const bool is_searching = RL_ISSTATE(RL_STATE_ISEARCH);

    if (key == TUI_ESCAPE)
        return rl_get_keymap() != vi_insertion_keymap || is_searching || rl_end == 0;
    return key == TUI_CTRL_C || key == TUI_HANG_UP ||
           (key == TUI_BACKSPACE && rl_end == 0 && !is_searching);
}

static void feed(struct prompting *prompting, const struct tui_event *event)
{
    prompting->choices = event->key == TUI_REDRAW ? prompting->choices : NULL;
    if (event->key == TUI_ESCAPE) {
        (void)rl_vi_movement_mode(1, TUI_ESCAPE);
    } else if (event->key == TUI_PASTE && !RL_ISSTATE(RL_STATE_ISEARCH)) {
        (void)rl_insert_text(event->text);
    } else {
        for (prompting->queue = event->text; *prompting->queue && !prompting->is_done;)
            rl_callback_read_char();
        prompting->queue = "";
    }
}

static void follow_line(struct prompting *prompting)
{
    const struct tui_question *question = prompting->question;
    const char *line =
        tui_from_locale(&prompting->browser->scratch, rl_line_buffer, (size_t)rl_end);

    if (!question->follow || (prompting->followed && strcmp(prompting->followed, line) == 0))
        return;
    prompting->followed = arena_string(prompting->arena, line);
    prompting->remark =
        arena_string(prompting->arena,
                     text_or(question->follow(prompting->browser, line, question->context), ""));
}

const char *tui_prompt(struct tui_browser *browser, const struct tui_question *question,
                       struct arena *arena)
{
    struct prompting prompting = {
        .browser = browser, .arena = arena, .question = question, .queue = ""};

    active = &prompting;
    using_history();
    rl_callback_handler_install(question->sign, take_line);
    (void)rl_insert_text(question->initial);
    if (question->prepare) {
        draw(&prompting);
        question->prepare(browser);
    }
    while (!prompting.is_done) {
        /* A paste with no brackets comes as keys, and only its end is worth showing. */
        if (!tui_has_input(browser->terminal)) {
            follow_line(&prompting);
            draw(&prompting);
        }
        arena_free(&browser->scratch);
        const struct tui_event event = tui_next_event(browser);

        if (gives_up(event.key)) {
            /* Without this, a search that is under way would eat the next prompt's keys. */
            rl_free_line_state();
            rl_callback_sigcleanup();
            (void)rl_clear_message();
            rl_callback_handler_remove();
            break;
        }
        feed(&prompting, &event);
    }
    active = NULL;
    return prompting.line;
}

const char *tui_ask_for_path(void *context, const char *question, struct arena *arena)
{
    string_array words = {0};
    struct error ignored;

    tui_update(context);
    const char *line =
        tui_prompt(context,
                   &(struct tui_question){.sign = question,
                                          .initial = "",
                                          .hints = "Enter save  Tab complete  Esc cancel",
                                          .lead = "save "},
                   arena);
    /* A name with spaces needs no quotes here, but Tab writes them. */
    if (line && words_split(arena, arena_format(arena, "save %s", line), &words, &ignored) &&
        words.count <= 2)
        return words.count == 2 ? words.items[1] : NULL;
    return line;
}
