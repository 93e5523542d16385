/* An MPI program that solves a model file on its own ranks, and then carries on: mpiexec -n 3 under_mpi MODEL */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

#include <parallellp.h>

static void check(int code)
{
    if (code != PLP_OK) {
        fprintf(stderr, "error: %s\n", plp_last_error());
        MPI_Abort(MPI_COMM_WORLD, code);
    }
}

static void print_values(plp_model *model)
{
    int columns;
    check(plp_get_size(model, &columns, NULL, NULL));
    double *x = malloc(columns * sizeof *x);
    check(plp_get_numbers(model, PLP_VALUES, x, columns));
    for (int j = 0; j < columns; j++)
        printf("%.17g\n", x[j]);
    free(x);
}

int main(int count, char **words)
{
    int granted, rank;
    MPI_Init_thread(&count, &words, MPI_THREAD_SERIALIZED, &granted);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);

    plp_model *model;
    check(plp_create(&model));
    if (rank == 0)
        check(plp_read(model, words[1]));
#if MPI_ABI_VERSION >= 1
    check(plp_solve_mpi(model, MPI_Comm_toint(MPI_COMM_WORLD)));
#else
    check(plp_solve_mpi(model, MPI_Comm_c2f(MPI_COMM_WORLD)));
#endif

    if (rank == 0)
        print_values(model);
    check(plp_free(model));
    return MPI_Finalize();
}
