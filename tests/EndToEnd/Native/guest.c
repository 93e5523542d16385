/* The C interface as a careless caller and a particular host see it. It prints only what fails. */
#define _GNU_SOURCE
#include <fenv.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <parallellp.h>

static int failures;

#define HOLDS(claim) ((claim) ? 0 : (failures++, printf("line %d: %s (%s)\n", __LINE__, #claim, plp_last_error())))
#define WORKS(call) HOLDS((call) == PLP_OK)
#define REFUSED(call, code, text) HOLDS((call) == (code) && strstr(plp_last_error(), (text)))

static const double cost[] = {-70, -30}, lower[] = {0, 0}, upper[] = {INFINITY, 40};
static const double row_lower[] = {-INFINITY, -INFINITY}, row_upper[] = {120, 130}, entries[] = {6, 4, 2, 3};
static const int starts[] = {0, 2, 4}, rows[] = {0, 1, 0, 1}, both[] = {0, 1};

static plp_model *workshop(void)
{
    plp_model *model;
    WORKS(plp_create(&model));
    WORKS(plp_load(model, 2, 2, cost, lower, upper, row_lower, row_upper, starts, rows, entries,
                   (const char *[]){"tables", "chairs"}, (const char *[]){"oak", "hours"}));
    return model;
}

static plp_result solved(plp_model *model)
{
    plp_result result = {.status = -1};
    WORKS(plp_solve(model));
    WORKS(plp_get_result(model, &result));
    return result;
}

static void bad_arguments_change_nothing(void)
{
    plp_model *model = workshop();
    double x[3];
    const int argument = PLP_ERROR_ARGUMENT;
    REFUSED(plp_create(NULL), argument, "NULL");
    REFUSED(plp_solve(NULL), argument, "model is NULL");
    REFUSED(plp_solve((plp_model *)x), argument, "not from plp_create");
    REFUSED(plp_load(model, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), argument, "-1");
    REFUSED(plp_load(model, 2, 2, cost, lower, NULL, row_lower, row_upper, starts, rows, entries, 0, 0), argument,
            "column_upper is NULL");
    REFUSED(plp_load(model, 2, 1, cost, lower, upper, row_lower, row_upper, starts, rows, entries, 0, 0), argument,
            "row_indices[1] cannot be 1");
    REFUSED(plp_set_costs(model, 2, both, (double[]){1, NAN}), argument, "cost[1] cannot be NaN");
    REFUSED(plp_set_row_bounds(model, 2, (int[]){0, 2}, NULL, (double[]){1, 1}), argument, "rows[1] cannot be 2");
    REFUSED(plp_set_column_bounds(model, 2, both, (double[]){1, INFINITY}, NULL), argument, "lower[1]");
    REFUSED(plp_add_rows(model, 2, lower, upper, (int[]){0, 3, 2}, both, entries), argument, "starts[1]");
    REFUSED(plp_set_objective(model, 2, 0), argument, "sense");
    REFUSED(plp_set_basis(model, both, (int[]){0, 4}), argument, "row_status[1]");
    REFUSED(plp_set_option(model, "treads", "2"), argument, "did you mean 'threads'");
    REFUSED(plp_set_option(model, "presolve", "maybe"), argument, "on or off");
    REFUSED(plp_read(model, "absent.mps"), PLP_ERROR_FILE, "absent.mps");
    REFUSED(plp_write(model, "absent/model.mps"), PLP_ERROR_FILE, "absent");
    REFUSED(plp_solve_mpi(model, 0), argument, "MPI is not running");
    REFUSED(plp_get_numbers(model, PLP_VALUES, x, 2), PLP_ERROR_ABSENT, "not been solved");

    HOLDS(solved(model).objective == -1600);
    REFUSED(plp_get_numbers(model, PLP_VALUES, x, 3), argument, "has 2 items");
    REFUSED(plp_get_numbers(model, 99, x, 2), argument, "99");
    REFUSED(plp_get_numbers(model, PLP_RAY, x, 2), PLP_ERROR_ABSENT, "no ray");
    WORKS(plp_free(model));
    REFUSED(plp_free(model), argument, "freed");
    WORKS(plp_free(NULL));
}

static void every_part_of_a_result_can_be_read(void)
{
    plp_model *model = workshop();
    double v[2];
    int k[2];
    WORKS(plp_set_option(model, "ranging", "on"));
    HOLDS(solved(model).parts == (PLP_HAS_POINT | PLP_HAS_BASIS | PLP_HAS_RANGES));
    HOLDS(!plp_get_numbers(model, PLP_DUALS, v, 2) && fabs(v[0] + 9) + fabs(v[1] + 4) < 1e-12);
    HOLDS(!plp_get_numbers(model, PLP_COST_RANGE_LOWER, v, 2) && fabs(v[0] + 90) + fabs(v[1] + 52.5) < 1e-12);
    HOLDS(!plp_get_integers(model, PLP_ROW_BASIS, k, 2) && k[0] == PLP_AT_UPPER && k[1] == PLP_AT_UPPER);

    WORKS(plp_set_column_bounds(model, 1, both, (double[]){25}, NULL));
    plp_result result = solved(model);
    HOLDS(result.status == PLP_INFEASIBLE && (result.parts & PLP_CONFLICT_IS_IRREDUCIBLE));
    HOLDS(!plp_get_integers(model, PLP_ROW_CONFLICT, k, 2) && k[0] == PLP_UPPER_SIDE && k[1] == 0);
    HOLDS(!plp_get_numbers(model, PLP_RAY, v, 2) && v[0] < 0 && v[1] == 0);

    char text[4];
    size_t length;
    HOLDS(!plp_get_text(model, PLP_COLUMN_NAMES, text, sizeof text, &length) && length == 14 && !strcmp(text, "tab"));
    WORKS(plp_free(model));
}

static void a_brief_solve_needs_a_basis_that_served_the_last_solve(void)
{
    plp_model *model = workshop();
    plp_result result;
    int done;
    HOLDS(!plp_solve_briefly(model, &done) && !done);
    solved(model);
    solved(model);
    WORKS(plp_set_column_bounds(model, 1, both, NULL, (double[]){5}));
    HOLDS(!plp_solve_briefly(model, &done) && done);
    HOLDS(!plp_get_result(model, &result) && result.status == PLP_OPTIMAL && result.pivots == 1);
    WORKS(plp_free(model));
}

static void a_copy_has_the_names_the_basis_and_the_result(void)
{
    plp_model *model = workshop(), *copy;
    plp_result result;
    double x[2];
    int k[3];
    WORKS(plp_create(&copy));
    solved(model);
    WORKS(plp_copy(copy, model));
    WORKS(plp_free(model));
    REFUSED(plp_copy(copy, model), PLP_ERROR_ARGUMENT, "freed");
    WORKS(plp_get_solution(copy, &result, x, NULL, NULL, NULL, NULL, k));
    HOLDS(result.objective == -1600 && x[0] == 10 && x[1] == 30 && k[0] == PLP_AT_UPPER && k[1] == PLP_AT_UPPER);

    const char *names[] = {"seats", "oak", "pine"};
    REFUSED(plp_add_named_rows(copy, 2, row_lower, upper, starts, rows, entries, names), PLP_ERROR_ARGUMENT, "twice");
    WORKS(plp_add_named_rows(copy, 1, row_lower, upper, starts, rows, entries, names));
    HOLDS(!plp_find_rows(copy, 3, names, k) && k[0] == 2 && k[1] == 0 && k[2] == -1);
    REFUSED(plp_find_columns(copy, 1, NULL, k), PLP_ERROR_ARGUMENT, "names is NULL");
    HOLDS(!plp_get_integers(copy, PLP_ROW_START_BASIS, k, 3) && k[0] == PLP_AT_UPPER && k[2] == PLP_BASIC);
    result = solved(copy);
    HOLDS(result.objective == -1600 && result.iterations == 0 && result.pivots == 0);
    WORKS(plp_free(copy));
}

static void a_deferred_conflict_is_found_when_it_is_read(void)
{
    plp_model *model = workshop();
    double repair[2];
    int sides[2], irreducible;
    WORKS(plp_defer_conflict(model, 1));
    WORKS(plp_set_column_bounds(model, 1, both, (double[]){25}, NULL));
    HOLDS(solved(model).parts == (PLP_HAS_RAY | PLP_HAS_CONFLICT));
    HOLDS(!plp_get_conflict(model, NULL, sides, &irreducible) && irreducible && sides[0] == PLP_UPPER_SIDE);
    HOLDS(!plp_get_numbers(model, PLP_REPAIR, repair, 2) && repair[0] == 30 && repair[1] == 0);
    WORKS(plp_free(model));
}

static int count_statuses(const char *line, void *count)
{
    *(int *)count += !strcmp(line, "Status: optimal");
    return 0;
}

static void the_log_comes_in_lines(void)
{
    plp_model *model = workshop();
    int count = 0;
    WORKS(plp_set_log(model, count_statuses, &count));
    solved(model);
    WORKS(plp_set_log(model, NULL, NULL));
    solved(model);
    HOLDS(count == 1);
    WORKS(plp_free(model));
}

static int stop_at_second(const plp_iteration *iteration, void *model)
{
    REFUSED(plp_free(model), PLP_ERROR_ARGUMENT, "in use");
    return iteration->iteration == 1;
}

static void progress_can_stop_a_solve(void)
{
    plp_model *model = workshop();
    WORKS(plp_set_option(model, "presolve", "off"));
    WORKS(plp_set_progress(model, stop_at_second, model));
    plp_result result = solved(model);
    HOLDS(result.status == PLP_INTERRUPTED && result.iterations == 1);
    WORKS(plp_set_progress(model, NULL, NULL));
    WORKS(plp_cancel(model));
    HOLDS(solved(model).status == PLP_OPTIMAL);
    WORKS(plp_free(model));
}

static void the_mode_of_arithmetic_neither_matters_nor_changes(void)
{
    plp_model *model = workshop();
    fesetround(FE_UPWARD);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    HOLDS(solved(model).objective == -1600);
    volatile double one = 1, tiny = 1e-30;
    HOLDS(one + tiny > one);
    fesetenv(FE_DFL_ENV);
    WORKS(plp_free(model));
}

static void a_fork_is_refused(void)
{
    plp_model *inherited = workshop(), *model;
    int status;
    pid_t child = fork();
    if (child == 0) {
        int is_refused = plp_create(&model) == PLP_ERROR_PLATFORM && plp_free(inherited) == PLP_ERROR_PLATFORM;
        _exit(is_refused && plp_free(model) == PLP_OK ? 0 : 1);
    }
    HOLDS(waitpid(child, &status, 0) == child && status == 0);
    WORKS(plp_free(inherited));
}

static sighandler_t handler_of(int number)
{
    struct sigaction action = {0};
    sigaction(number, NULL, &action);
    return action.sa_handler;
}

static size_t environment_bytes(void)
{
    size_t bytes = 0;
    for (char **variable = environ; *variable != NULL; variable++)
        bytes += strlen(*variable) + 1;
    return bytes;
}

int main(void)
{
    sighandler_t before[NSIG];
    signal(SIGPIPE, SIG_DFL);
    for (int number = 1; number < NSIG; number++)
        before[number] = handler_of(number);
    size_t environment = environment_bytes();

    bad_arguments_change_nothing();
    every_part_of_a_result_can_be_read();
    a_brief_solve_needs_a_basis_that_served_the_last_solve();
    a_copy_has_the_names_the_basis_and_the_result();
    a_deferred_conflict_is_found_when_it_is_read();
    the_log_comes_in_lines();
    progress_can_stop_a_solve();
    the_mode_of_arithmetic_neither_matters_nor_changes();
    a_fork_is_refused();

    for (int number = 1; number < NSIG; number++) {
        int is_the_runtimes = number == SIGSEGV || number == SIGFPE || number == SIGRTMIN;
        HOLDS(is_the_runtimes || handler_of(number) == before[number]);
    }
    HOLDS(environment_bytes() == environment);
    return failures;
}
