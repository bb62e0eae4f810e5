int: jobs = 6;
int: machines = 6;
array[1..jobs, 1..machines] of int: length = array2d(1..jobs, 1..machines, [draw(j, m, 19) | j in 1..jobs, m in 1..machines]);
array[1..jobs, 1..machines] of var 0..sum(length): start;
var 0..sum(length): objective;
constraint forall(j in 1..jobs)(
    let { array[int] of int: route = arg_sort([draw(m, 50 + j, 1000) | m in 1..machines]) } in
    forall(k in 1..machines)(start[j, route[k]] + length[j, route[k]] <= if k < machines then start[j, route[k + 1]] else objective endif));
constraint forall(m in 1..machines)(disjunctive([start[j, m] | j in 1..jobs], [length[j, m] | j in 1..jobs]));
solve :: int_search(array1d(start) ++ [objective], smallest, indomain_min) minimize objective;
