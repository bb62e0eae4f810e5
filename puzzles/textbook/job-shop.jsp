# A job shop with three jobs and three machines. Each line gives the machine and the duration of each task of a job.
3 3
0 4 1 3 2 2
1 2 0 5 2 3
2 4 1 4 0 2
