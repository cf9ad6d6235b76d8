/* A worker process: this program again, started with one argument. It stays alive between runs. */
#pragma once

#define WORKER_ARGUMENT "--worker"

/* Standard input is the socket to the parent, and standard output the file of the WorkerStatus.
 * Returns the exit status. */
int worker_serve(void);
