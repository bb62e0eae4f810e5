% Shifts are early, late, night and off. At most three days in a row, and only a night or a day off after a night.
int: nurses = 5;
int: days = 7;
array[1..6, 1..4] of int: next = [|2, 2, 5, 1|3, 3, 6, 1|4, 4, 4, 1|0, 0, 0, 1|0, 0, 6, 1|0, 0, 4, 1|];
array[1..nurses, 1..days] of var 1..4: shift;
var int: objective :: add_to_output = sum(n in 1..nurses, d in 1..days)([draw(n * days + d, s, 9) | s in 1..4][shift[n, d]]);
constraint forall(n in 1..nurses)(regular([shift[n, d] | d in 1..days], 6, 4, next, 1, 1..6));
constraint forall(d in 1..days)(
    let { array[1..4] of var 1..2: cover } in global_cardinality([shift[n, d] | n in 1..nurses], [1, 2, 3, 4], cover));
solve :: int_search([shift[n, d] | d in 1..days, n in 1..nurses], input_order, indomain_min) minimize objective;
