int: marks = 9;
array[1..marks] of var 0..marks * marks: mark;
var int: objective :: add_to_output = mark[marks] + 1;
constraint mark[1] = 0 /\ forall(i in 2..marks)(mark[i - 1] < mark[i]);
constraint alldifferent([mark[j] - mark[i] | i, j in 1..marks where i < j]) :: bounds;
solve :: int_search(mark, input_order, indomain_min) minimize objective;
