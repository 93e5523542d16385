/*
 * ParallelLp: solves linear programs, on threads and across MPI ranks. Link with -lparallellp.
 *
 *     minimise or maximise  cost . x + constant
 *     subject to            row_lower <= A x <= row_upper,  column_lower <= x <= column_upper
 *
 * Indices count from 0, and text is UTF-8. A bound of magnitude 1e20 or more, such as INFINITY, is no bound. The
 * library copies what it is given, and keeps no pointer but those of plp_set_progress and plp_set_log. An array of no
 * items may be NULL. Any number of models may be used at once, each by one thread at a time.
 */
#ifndef PARALLELLP_H
#define PARALLELLP_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Within one version of the interface, functions and constants are only added, and no struct changes. */
#define PLP_INTERFACE_VERSION 1

/* The release of the library, such as "1.0.0". */
const char *plp_version(void);

/* ---- Errors ---- */

/* What every other function returns. A call that is refused with PLP_ERROR_ARGUMENT has changed nothing. */
enum plp_code {
    PLP_OK = 0,
    PLP_ERROR_ARGUMENT = 1, /* a pointer, an index, a number, an option or a call that is not valid */
    PLP_ERROR_MEMORY = 2,
    PLP_ERROR_FILE = 3,     /* a file cannot be read or written */
    PLP_ERROR_SOLVER = 6,   /* presolve or the linear algebra failed */
    PLP_ERROR_MPI = 7,      /* see plp_solve_mpi */
    PLP_ERROR_ABSENT = 8,   /* there is no result, or it lacks the part that was asked for */
    PLP_ERROR_PLATFORM = 9  /* the CPU is too old, or this process is a fork of one that used the library */
};

/* What was wrong in this thread's last call that failed. The text stays until its next one fails. */
const char *plp_last_error(void);

/* ---- Models ---- */

/* A linear program, its options, its last result, and the basis from which the next solve starts. */
typedef struct plp_model plp_model;

enum plp_sense { PLP_MINIMIZE = 0, PLP_MAXIMIZE = 1 };

/* Makes a model with no rows and no columns. */
int plp_create(plp_model **model);

/* NULL is allowed. */
int plp_free(plp_model *model);

/*
 * Replaces the linear program by a minimisation, and forgets the basis. Column j has the entries from column_starts[j]
 * up to column_starts[j + 1], in any order, and those in one row add up. The names may be NULL, for x0, x1, ... and
 * r0, r1, ...
 */
int plp_load(plp_model *model, int columns, int rows, const double *cost, const double *column_lower,
             const double *column_upper, const double *row_lower, const double *row_upper, const int *column_starts,
             const int *row_indices, const double *coefficients, const char *const *column_names,
             const char *const *row_names);

/*
 * Replaces the linear program, the basis and the result by those of another model, which any thread may be using. The
 * options stay. It takes no time or memory to speak of, since the two share their numbers until one is edited.
 */
int plp_copy(plp_model *model, plp_model *source);

/*
 * As plp_load, from any file that plp reads. Integer variables are relaxed, and PLP_WARNINGS says so. Numbers of more
 * than 15 digits are kept as written only if the option "exact" is already on.
 */
int plp_read(plp_model *model, const char *path);

/* The path ends in .mps or .lp, which .gz or .bz2 may follow. */
int plp_write(plp_model *model, const char *path);

/* An option of plp without its dashes, such as "time-limit" and "60". A NULL value restores the default. */
int plp_set_option(plp_model *model, const char *name, const char *value);

/* ---- Edits. Each discards the result, and keeps the basis. ---- */

int plp_set_objective(plp_model *model, int sense, double constant);

int plp_set_costs(plp_model *model, int count, const int *columns, const double *cost);

/* Either array of bounds may be NULL, to leave that side as it is. */
int plp_set_column_bounds(plp_model *model, int count, const int *columns, const double *lower, const double *upper);
int plp_set_row_bounds(plp_model *model, int count, const int *rows, const double *lower, const double *upper);

/* A coefficient of 0 removes the entry. */
int plp_set_coefficients(plp_model *model, int count, const int *rows, const int *columns, const double *coefficients);

/* They go after the others. The entries are laid out as in plp_load, by columns or by rows. */
int plp_add_columns(plp_model *model, int count, const double *cost, const double *lower, const double *upper,
                    const int *starts, const int *rows, const double *coefficients);
int plp_add_rows(plp_model *model, int count, const double *lower, const double *upper, const int *starts,
                 const int *columns, const double *coefficients);

/* The same with a name for each, which no other column, or no other row, may have. The names may be NULL. */
int plp_add_named_columns(plp_model *model, int count, const double *cost, const double *lower, const double *upper,
                          const int *starts, const int *rows, const double *coefficients, const char *const *names);
int plp_add_named_rows(plp_model *model, int count, const double *lower, const double *upper, const int *starts,
                       const int *columns, const double *coefficients, const char *const *names);

/* The later ones move up. */
int plp_remove_columns(plp_model *model, int count, const int *columns);
int plp_remove_rows(plp_model *model, int count, const int *rows);

/* ---- Solving ---- */

/* For a row it speaks of the activity. PLP_AT_ZERO is for a free one that is not basic. */
enum plp_basis_status { PLP_BASIC = 0, PLP_AT_LOWER = 1, PLP_AT_UPPER = 2, PLP_AT_ZERO = 3 };

/* A basis for the next solve, with a status for each column and row. It follows any edits before that solve. */
int plp_set_basis(plp_model *model, const int *column_status, const int *row_status);

/* The same from a file in MPS's format for bases. PLP_WARNINGS tells of names that the model lacks. */
int plp_read_basis(plp_model *model, const char *path);

/* Writes the basis from which the next solve would start, which after an optimal solve is the result's. */
int plp_write_basis(plp_model *model, const char *path);

/* Takes the basis of another model, matched by names, as that of the last solve. If it has none, none is left. */
int plp_copy_basis(plp_model *model, plp_model *source);

/* One interior-point iteration, on the presolved and scaled problem. The errors are relative. */
typedef struct plp_iteration {
    int iteration;
    double primal_objective, dual_objective;
    double primal_error, dual_error, gap;
    double seconds;
} plp_iteration;

/* It runs on the solving thread, and stops the solve by returning other than 0. It must not throw or longjmp. */
typedef int plp_progress(const plp_iteration *iteration, void *context);

/* NULL removes it. */
int plp_set_progress(plp_model *model, plp_progress *progress, void *context);

/* It gets each line of the log that plp prints, without the line's end, on the same terms as plp_progress. */
typedef int plp_log(const char *line, void *context);

/* NULL removes it. */
int plp_set_log(plp_model *model, plp_log *log, void *context);

/*
 * With other than 0, later solves leave the search for a conflict until a part of it is first read, as a loop that
 * meets many infeasible models wants. A log, or the option "conflict" at "on", still has it done at once. In any case
 * PLP_CONFLICT_IS_IRREDUCIBLE is then never set: ask plp_get_conflict.
 */
int plp_defer_conflict(plp_model *model, int defer);

/* Returns PLP_OK for any solve that finished, whatever its status. */
int plp_solve(plp_model *model);

/*
 * For a host that hands long solves to another thread, which takes longer than most solves after a small edit. It
 * solves only if a few pivots from the last basis will do, and sets *solved to 1. After 0, call plp_solve.
 */
int plp_solve_briefly(plp_model *model, int *solved);

/*
 * Solves rank 0's model on all the ranks of a communicator, each of which calls this with MPI_Comm_c2f(comm) and a
 * model. Those of the other ranks may be empty, and only rank 0's gets a result. MPI must have been started with
 * MPI_THREAD_SERIALIZED or higher. All the ranks return one code. After PLP_ERROR_MPI, messages may still be under
 * way: save what you need, and call MPI_Abort.
 * With the standard ABI of MPI 5, which has no MPI_Comm_c2f, pass MPI_Comm_toint(comm).
 */
int plp_solve_mpi(plp_model *model, int communicator);

/*
 * Ends a solve that is running with the status PLP_INTERRUPTED, or a plp_read with PLP_ERROR_FILE. Any thread may call
 * it, but no signal handler.
 */
int plp_cancel(plp_model *model);

/* ---- Reading the model and its result ---- */

/* The first three are checked on the model as written. The others come with the best point seen, if there was one. */
enum plp_status {
    PLP_OPTIMAL = 0,
    PLP_INFEASIBLE = 1,
    PLP_UNBOUNDED = 2,
    PLP_ITERATION_LIMIT = 3,
    PLP_TIME_LIMIT = 4,
    PLP_INTERRUPTED = 5,
    PLP_UNKNOWN = 6
};

/* The bits of plp_result.parts. */
enum plp_part {
    PLP_HAS_POINT = 1,
    PLP_HAS_BASIS = 2,
    PLP_HAS_RAY = 4,
    PLP_HAS_RANGES = 8,
    PLP_HAS_CONFLICT = 16,
    PLP_CONFLICT_IS_IRREDUCIBLE = 32,
    PLP_HAS_CERTIFICATE = 64, /* the option "exact" was on, and no limit came first */
    PLP_HAS_WARNINGS = 128
};

typedef struct plp_result {
    int status;
    int parts;
    int iterations;                       /* of the interior-point method */
    int64_t pivots;                       /* of crossover and the simplex method */
    double objective;                     /* NaN without a point, as are the errors */
    double primal_error, dual_error, gap; /* relative, on the model as written */
} plp_result;

int plp_get_result(plp_model *model, plp_result *result);

/*
 * The result, its point and its basis in one call. Each array has an item for each column, or for each row, or is NULL.
 * Those of a part that the result lacks are left as they are.
 */
int plp_get_solution(plp_model *model, plp_result *result, double *values, double *reduced_costs, double *activities,
                     double *duals, int *column_status, int *row_status);

/* PLP_COLUMN_CONFLICT, PLP_ROW_CONFLICT, and 1 or 0 for whether the conflict is irreducible. Any may be NULL. */
int plp_get_conflict(plp_model *model, int *column_sides, int *row_sides, int *irreducible);

/* The index of each name, or -1 if the model has no such column, or row. */
int plp_find_columns(plp_model *model, int count, const char *const *names, int *columns);
int plp_find_rows(plp_model *model, int count, const char *const *names, int *rows);

/* Any of these pointers may be NULL. */
int plp_get_size(plp_model *model, int *columns, int *rows, int *nonzeros);
int plp_get_objective(plp_model *model, int *sense, double *constant);

enum plp_numbers {
    /* The model, as plp_load takes it. */
    PLP_COST = 0,
    PLP_COLUMN_LOWER = 1,
    PLP_COLUMN_UPPER = 2,
    PLP_ROW_LOWER = 3,
    PLP_ROW_UPPER = 4,
    PLP_COEFFICIENTS = 5,
    /* The point. The reduced costs are cost - A' duals, for a maximisation too. */
    PLP_VALUES = 6,
    PLP_REDUCED_COSTS = 7,
    PLP_ACTIVITIES = 8,
    PLP_DUALS = 9,
    /* If infeasible, a multiplier for each row. If unbounded, a direction with an entry for each column. */
    PLP_RAY = 10,
    /* With the option "ranging": between these, a cost or a row's side leaves the basis optimal. */
    PLP_COST_RANGE_LOWER = 11,
    PLP_COST_RANGE_UPPER = 12,
    PLP_SIDE_RANGE_LOWER = 13,
    PLP_SIDE_RANGE_UPPER = 14,
    /*
     * With a conflict, the least changes of the rows' sides that make the model feasible: add a negative item to its
     * row's lower side, and a positive one to the upper. It is absent if the search ended first, or bounds cross.
     */
    PLP_REPAIR = 15
};

/* The bits of an item of PLP_COLUMN_CONFLICT or PLP_ROW_CONFLICT. */
enum plp_side { PLP_LOWER_SIDE = 1, PLP_UPPER_SIDE = 2 };

enum plp_integers {
    PLP_COLUMN_STARTS = 0,
    PLP_ROW_INDICES = 1,
    /* A plp_basis_status for each. */
    PLP_COLUMN_BASIS = 2,
    PLP_ROW_BASIS = 3,
    /* For each, those of its sides that are in the conflict. */
    PLP_COLUMN_CONFLICT = 4,
    PLP_ROW_CONFLICT = 5,
    /* The basis from which the next solve would start. Unlike the result's, it outlives edits. */
    PLP_COLUMN_START_BASIS = 6,
    PLP_ROW_START_BASIS = 7
};

/* They copy a vector into an array, whose length must be exactly the vector's. */
int plp_get_numbers(plp_model *model, int which, double *numbers, int length);
int plp_get_integers(plp_model *model, int which, int *integers, int length);

enum plp_text {
    PLP_EXPLANATION = 0,  /* a sentence on the result, such as the rows that conflict; it may be empty */
    PLP_WARNINGS = 1,     /* a line for each warning of the last call that read or wrote a file */
    PLP_COLUMN_NAMES = 2, /* end to end, each with its closing zero */
    PLP_ROW_NAMES = 3,
    PLP_RESULT_JSON = 4,  /* the result, as plp --json writes it */
    PLP_CERTIFICATE = 5,  /* the exact proof in JSON, as plp --certificate writes it */
    PLP_RESULT_WARNINGS = 6 /* a line for each warning about the answer */
};

/* As snprintf: it writes at most size bytes, the last a zero, and sets *length, unless NULL, to the whole length. */
int plp_get_text(plp_model *model, int which, char *text, size_t size, size_t *length);

#ifdef __cplusplus
}
#endif

#endif
