/* Stands in for AMPL, using the AMPL Solver Library.
 *
 *   client binary STUB COPY   writes STUB.nl again as the binary file COPY.nl
 *   client answer STUB        reads STUB.nl and STUB.sol, and prints what the library makes of them
 */
#include "asl.h"

static void print_vector(const char *label, const real *vector, int length)
{
    printf("%s", label);
    for (int k = 0; vector && k < length; k++)
        printf(" %.17g", vector[k]);
    printf("\n");
}

static int print_answer(ASL *asl)
{
    real *values = NULL, *duals = NULL;
    const char *message = read_soln(&values, &duals);
    if (!message)
        return 1;
    printf("message %.*s\ncode %d\n", (int)strcspn(message, "\n"), message, solve_result_num);
    print_vector("values", values, n_var);
    print_vector("duals", duals, n_con);
    if (values) {
        fint error = 0;
        real objective = objval(0, values, &error);
        real *activities = M1alloc(n_con * sizeof(real));
        conval(values, activities, &error);
        print_vector("objective", &objective, 1);
        print_vector("activities", activities, n_con);
    }
    return 0;
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return 2;
    ASL *asl = ASL_alloc(ASL_read_fg);
    FILE *model = jac0dim(argv[2], 0);
    want_xpi0 = 3;
    if (argc == 4 && !strcmp(argv[1], "binary"))
        return fg_wread(model, ASL_keep_all_suffixes) || fg_write(argv[3], NULL, ASL_write_binary);
    return fg_read(model, 0) || print_answer(asl);
}
