/* The daemon, and other programs, as child processes. */
#include "harness.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>

enum { TURNS_A_SECOND = 100 };

void keep_waiting(int *turns, const char *what)
{
    if (++*turns > PATIENCE_SECONDS * TURNS_A_SECOND)
        fail_msg("gave up waiting for %s", what);
    usleep(1000000 / TURNS_A_SECOND);
}

pid_t process_start(const char *command, int farewell, FILE **out)
{
    int ends[2];
    assert_int_equal(pipe2(ends, O_CLOEXEC), 0);
    pid_t pid = fork();
    assert_true(pid >= 0);
    if (pid == 0) {
        prctl(PR_SET_PDEATHSIG, farewell);
        dup2(ends[1], STDOUT_FILENO);
        closefrom(STDERR_FILENO + 1);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    close(ends[1]);
    *out = fdopen(ends[0], "r");
    return pid;
}

static int exit_status(int status)
{
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static int process_await(pid_t pid)
{
    int status, turns = 0;
    while (waitpid(pid, &status, WNOHANG) == 0)
        keep_waiting(&turns, "a process to exit");
    return exit_status(status);
}

int shell(char *output, size_t capacity, const char *format, ...)
{
    char *command;
    va_list arguments;
    va_start(arguments, format);
    assert_true(vasprintf(&command, format, arguments) >= 0);
    va_end(arguments);
    FILE *out;
    pid_t pid = process_start(command, SIGKILL, &out);
    char *text = text_read(out);
    if (output)
        snprintf(output, capacity, "%s", text);
    fclose(out);
    free(text);
    free(command);
    return process_await(pid);
}

void require_program(const char *name)
{
    if (shell(NULL, 0, "PATH=$PATH:/usr/sbin; command -v %s", name) == 0)
        return;
    printf("Skipped: this test needs %s, which is not installed.\n", name);
    exit(EXIT_SKIPPED);
}

void daemon_start(struct daemon *daemon, const char *flags, ...)
{
    char more[512], line[128] = "";
    va_list arguments;
    va_start(arguments, flags);
    vsnprintf(more, sizeof more, flags, arguments);
    va_end(arguments);
    snprintf(daemon->log, sizeof daemon->log, "/tmp/splined-log-XXXXXX");
    close(mkstemp(daemon->log));

    char *command = text_format("exec '%s' 2>%s --listen 127.0.0.1:0 --threads 2 %s", SPLINED,
                                daemon->log, more);
    FILE *out;
    daemon->pid = process_start(command, SIGKILL, &out);
    if (!fgets(line, sizeof line, out))
        fail_msg("the daemon did not start: %s", text_load(daemon->log));
    fclose(out);
    free(command);
    assert_contains(line, "listening on http://127.0.0.1:");
    client_open(&daemon->client, (int)strtol(strrchr(line, ':') + 1, NULL, 10));
}

static void expect_exit(struct daemon *daemon, int expected)
{
    client_close(&daemon->client);
    int status = process_await(daemon->pid);
    if (status != expected) {
        shell(NULL, 0, "grep -v '^{' %s >&2", daemon->log);
        fail_msg("the daemon's exit status is %d", status);
    }
    unlink(daemon->log);
}

void daemon_await(struct daemon *daemon)
{
    expect_exit(daemon, 0);
}

void daemon_stop(struct daemon *daemon)
{
    await_metric(&daemon->client, "splined_memory_bytes", 0, 0);
    kill(daemon->pid, SIGTERM);
    daemon_await(daemon);
}

void daemon_kill(struct daemon *daemon)
{
    kill(daemon->pid, SIGKILL);
    expect_exit(daemon, 128 + SIGKILL);
}

int daemon_setup(void **state)
{
    *state = malloc(sizeof(struct daemon));
    daemon_start(*state, " ");
    return 0;
}

int daemon_teardown(void **state)
{
    daemon_stop(*state);
    free(*state);
    return 0;
}
