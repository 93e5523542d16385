/*
 * The part of the library that C# cannot be: what must happen before the .NET runtime starts, or beneath it.
 * The runtime starts at the first call of a function that is written in C#.
 */
#define _GNU_SOURCE
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

#include "../parallellp.h"
#include "cpu.h"

int managed_create(plp_model **model);
int managed_free(plp_model *model);
int __managed__Main(int count, char **words);
sighandler_t __real_signal(int number, sighandler_t handler);

static _Thread_local char last_error[2048];

/* The process in which the runtime was started. Its threads do not follow it into a fork. */
static _Atomic pid_t owner;

static bool is_command;

const char *plp_version(void) { return RELEASE; }

const char *plp_last_error(void) { return last_error; }

int guest_fail(int code, const char *message)
{
    snprintf(last_error, sizeof last_error, "%s", message);
    return code;
}

/* On a CPU that lacks its instructions, the runtime would abort the process. */
static int check_platform(void)
{
    if (!cpu_is_supported()) {
        return guest_fail(PLP_ERROR_PLATFORM, "this CPU is too old: ParallelLp needs AVX2, FMA and BMI2 (x86-64-v3), "
                                              "and a virtual machine must pass them on");
    }
    pid_t first = 0;
    if (!atomic_compare_exchange_strong(&owner, &first, getpid()) && first != getpid())
        return guest_fail(PLP_ERROR_PLATFORM, "the library was used before this process was forked: fork first");
    return PLP_OK;
}

int plp_create(plp_model **model)
{
    if (model == NULL)
        return guest_fail(PLP_ERROR_ARGUMENT, "model is NULL");
    *model = NULL;
    int code = check_platform();
    return code == PLP_OK ? managed_create(model) : code;
}

/* A host cleans up after a plp_create that was refused, and in a fork. Neither may enter the runtime. */
int plp_free(plp_model *model)
{
    if (model == NULL)
        return PLP_OK;
    int code = check_platform();
    return code == PLP_OK ? managed_free(model) : code;
}

/* The whole of plp, for the launcher in plp.c. It is no part of the interface, and treats the process as its own. */
int plp_run_command(int count, char **words)
{
    if (check_platform() != PLP_OK) {
        fprintf(stderr, "plp: error: %s\n", last_error);
        return 1;
    }
    is_command = true;
    return __managed__Main(count, words);
}

/* The linker sends the runtime's calls of signal here. As it starts, it would make the host ignore SIGPIPE. */
sighandler_t __wrap_signal(int number, sighandler_t handler)
{
    return number == SIGPIPE && !is_command ? SIG_DFL : __real_signal(number, handler);
}

/* A host may trap on infinities, or flush small numbers to zero. Threads inherit the mode that their maker has. */
unsigned guest_use_default_arithmetic(void)
{
    unsigned hosts = get_arithmetic();
    set_arithmetic(DEFAULT_ARITHMETIC);
    return hosts;
}

void guest_restore_arithmetic(unsigned hosts) { set_arithmetic(hosts); }
