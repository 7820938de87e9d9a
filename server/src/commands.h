/* What the program can be asked to do. Each complains and returns false if it fails. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "settings.h"
#include "words.h"

/** Serves HTTP until SIGTERM or SIGINT, and then drains. */
bool command_serve(struct settings *settings);

/** Answers the request on standard input. `target` is NAME or NAME?QUERY, and is overwritten. */
bool command_run(const struct settings *settings, char *target);

/** Reads a file and runs the steps. If all succeed, it writes what the last one gives. */
bool command_run_pipeline(const struct settings *settings, const struct words *words);

/** Asks the daemon at the --listen address whether it is alive. */
bool command_health(const struct settings *settings);

#endif
