/* A (1 + 10) evolution strategy. Build it with: cc -O2 es.c -o es -lm */

#include <math.h>
#include <string.h>

#include "mh.h"

enum { OFFSPRING = 10 };

static double uniform(void) { return (rand() + 0.5) / (RAND_MAX + 1.0); }

static double normal(void) {
    double radius = sqrt(-2 * log(uniform()));
    return radius * cos(2 * acos(-1.0) * uniform());
}

int main(void) {
    mh_task task = mh_start();
    int dim = task.dim;
    srand(task.seed); /* All chance comes from this seed, so that a run repeats. */

    double *parent = mh_numbers(dim), *offspring = mh_numbers((size_t)OFFSPRING * dim);
    double best, values[OFFSPRING], step = 0.3;
    for (int d = 0; d < dim; d++)
        parent[d] = task.lower[d] + uniform() * (task.upper[d] - task.lower[d]);
    if (!mh_evaluate(&task, parent, 1, &best)) return 0;

    for (;;) {
        for (int k = 0; k < OFFSPRING; k++)
            for (int d = 0; d < dim; d++) {
                double x = parent[d] + step * (task.upper[d] - task.lower[d]) * normal();
                offspring[k * dim + d] = fmin(fmax(x, task.lower[d]), task.upper[d]);
            }
        if (!mh_evaluate(&task, offspring, OFFSPRING, values)) return 0;

        int winner = 0;
        for (int k = 1; k < OFFSPRING; k++)
            if (values[k] < values[winner]) winner = k;
        if (values[winner] < best) {
            best = values[winner];
            memcpy(parent, &offspring[winner * dim], dim * sizeof(double));
            step = fmin(step * 1.2, 1.0);
        } else {
            step *= 0.7;
        }
    }
}
