int: tasks = 21;
array[1..tasks] of int: length = [draw(t, 1, 7) | t in 1..tasks];
array[1..tasks] of var 0..sum(length): start;
var 0..sum(length): objective;
constraint forall(a, b in 1..tasks where a < b /\ draw(a, 10 + b, 6) = 1)(start[a] + length[a] <= start[b]);
constraint forall(t in 1..tasks)(start[t] + length[t] <= objective);
constraint forall(r in 1..3)(cumulative(start, length, [draw(t, 100 + r, 6) | t in 1..tasks], 10));
solve :: int_search(start ++ [objective], smallest, indomain_min) minimize objective;
