int: stops = 25;
array[1..stops] of var 1..stops: next;
var int: objective :: add_to_output = sum(a in 1..stops)([draw(a, b, 90) | b in 1..stops][next[a]]);
constraint circuit(next);
solve :: int_search(next, first_fail, indomain_min) minimize objective;
