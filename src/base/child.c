#include "base/child.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

bool child_start(const char *const *words, int *input, pid_t *child, Error *error) {
    int ends[2] = {-1, -1};
    if (input && pipe(ends) != 0)
        return error_system(error, "cannot start %s: %s", words[0], strerror(errno));
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    if (input) {
        fcntl(ends[1], F_SETFD, FD_CLOEXEC);
        posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    } else {
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    }
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    int failure = posix_spawnp(child, words[0], &actions, &attributes, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    if (input) {
        close(ends[0]);
        if (failure)
            close(ends[1]);
        else
            *input = ends[1];
    }
    return !failure || error_system(error, "cannot start %s: %s", words[0], strerror(failure));
}

bool child_wait(pid_t child, const char *name, Error *error) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return error_system(error, "lost track of %s: %s", name, strerror(errno));
    if (WIFSIGNALED(status))
        return error_system(error, "%s was killed by signal %d", name, WTERMSIG(status));
    return WEXITSTATUS(status) == 0 || error_system(error, "%s failed with status %d", name, WEXITSTATUS(status));
}

bool child_has_ended(pid_t child) {
    siginfo_t news = {0};
    return waitid(P_PID, (id_t)child, &news, WEXITED | WNOHANG | WNOWAIT) != 0 || news.si_pid != 0;
}
