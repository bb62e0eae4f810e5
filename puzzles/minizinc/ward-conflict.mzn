% This ward has no roster. Debug > Why is there no solution? finds the wishes that clash.
enum Nurse = {Ash, Birch, Cedar, Elm};
enum Day = {Mon, Tue, Wed, Thu};
enum Shift = {Off, Early, Night};
array[Nurse, Day] of var Shift: shift;

constraint :: "cover" forall(d in Day, s in {Early, Night})(
    exists(n in Nurse)(shift[n, d] = s));

constraint :: "rest" forall(n in Nurse, d in Day where d < Thu)(
    shift[n, d] = Night -> shift[n, enum_next(Day, d)] = Off);

constraint :: "day off" forall(n in Nurse)(
    exists(d in Day)(shift[n, d] = Off));

constraint :: "no nights" forall(n in {Birch, Cedar}, d in Day)(
    shift[n, d] != Night);

constraint :: "leave" forall(d in Tue..Wed)(shift[Elm, d] = Off);

solve satisfy;
