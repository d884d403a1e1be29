/* The two ways to run a pack. Each gives the exit status. */
#ifndef MODES_H
#define MODES_H

int run_gate(void);
int run_for_deqp(void);

#endif
