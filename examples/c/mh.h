/* The algorithm's side of mh's line protocol, version 1. It is C99, and C++ too. */

#ifndef MH_H
#define MH_H

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int dim;
    long long budget;
    unsigned seed;
    double *lower, *upper;
} mh_task;

static void mh_fail(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

/* Room for `count` numbers. */
static double *mh_numbers(size_t count) {
    double *numbers = (double *)calloc(count, sizeof(double));
    if (!numbers) mh_fail("out of memory");
    return numbers;
}

static int mh_read(double *numbers, int count) {
    for (int k = 0; k < count; k++)
        if (scanf("%lf", &numbers[k]) != 1) return 0;
    return 1;
}

/* Reads the task. Call it first. */
static mh_task mh_start(void) {
    mh_task task;
    int version;
    if (scanf("mh-algorithm %d", &version) != 1 || version != 1)
        mh_fail("this program must be started by mh, with version 1 of its protocol");
    if (scanf("%d %lld %u", &task.dim, &task.budget, &task.seed) != 3) mh_fail("no task");
    task.lower = mh_numbers(task.dim);
    task.upper = mh_numbers(task.dim);
    if (!mh_read(task.lower, task.dim) || !mh_read(task.upper, task.dim)) mh_fail("no bounds");
    return task;
}

/* Evaluates `count` points that follow one another. It returns 0 once the run is over. */
static int mh_evaluate(const mh_task *task, const double *points, int count, double *values) {
    printf("batch %d\n", count);
    for (int k = 0; k < count; k++)
        for (int d = 0; d < task->dim; d++)
            printf("%.17g%c", *points++, d + 1 < task->dim ? ' ' : '\n');
    fflush(stdout);
    return mh_read(values, count);
}

#endif
