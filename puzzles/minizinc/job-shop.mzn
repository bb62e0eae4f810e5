% Five pieces of furniture each visit four machines, in an order of their own. Finish them all as early as possible.
include "globals.mzn";

enum Job = {Chair, Table, Shelf, Bench, Stool};
enum Machine = {Saw, Lathe, Drill, Sander};
array[Job, 1..4] of Machine: route = array2d(Job, 1..4, [
    Saw, Lathe, Drill, Sander,
    Saw, Drill, Sander, Lathe,
    Drill, Saw, Lathe, Sander,
    Lathe, Sander, Saw, Drill,
    Lathe, Saw, Sander, Drill]);
array[Job, Machine] of int: time = array2d(Job, Machine, [
    3, 5, 2, 4,
    6, 3, 4, 5,
    4, 2, 5, 3,
    5, 4, 3, 6,
    2, 6, 4, 2]);

int: deadline = 26;
array[Job, Machine] of var 0..deadline: start;
var 0..deadline: finish;

constraint :: "route" forall(j in Job, k in 1..3)(
    start[j, route[j, k]] + time[j, route[j, k]] <= start[j, route[j, k + 1]]);

constraint :: "done" forall(j in Job)(
    start[j, route[j, 4]] + time[j, route[j, 4]] <= finish);

constraint :: "machine" forall(m in Machine)(
    disjunctive(start[.., m], time[.., m]));

solve :: int_search(array1d(start), smallest, indomain_min) minimize finish;
