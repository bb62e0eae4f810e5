% Four nurses staff a ward for five days.
include "globals.mzn";

enum Nurse = {Ash, Birch, Cedar, Elm};
enum Day = {Mon, Tue, Wed, Thu, Fri};
enum Shift = {Off, Early, Late, Night};
array[Nurse, Day] of var Shift: shift;

constraint :: "cover" forall(d in Day)(
    alldifferent(shift[.., d]));

constraint :: "rest" forall(n in Nurse, d in Day where d < Fri)(
    shift[n, d] = Night -> shift[n, enum_next(Day, d)] = Off);

constraint :: "fair share" forall(n in Nurse)(
    global_cardinality_low_up(shift[n, ..], [Off, Night], [1, 1], [2, 2]));

constraint shift[Ash, Mon] = Night;

solve :: int_search(array1d(shift), first_fail, indomain_max) satisfy;
