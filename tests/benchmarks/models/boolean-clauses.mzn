% Random clauses of three, at the ratio at which they are hardest.
int: atoms = 110;
array[1..atoms] of var bool: truth;
constraint forall(c in 1..atoms * 43 div 10)(exists(k in 1..3)(truth[draw(c, k, atoms)] = (draw(c, 10 + k, 2) = 1)));
solve :: bool_search(truth, input_order, indomain_min) satisfy;
