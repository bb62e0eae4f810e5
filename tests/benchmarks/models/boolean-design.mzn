% Each point lies in r blocks, each block has k points, and two points share `common` blocks.
int: points = 9;
int: k = 3;
int: common = 4;
int: r = common * (points - 1) div (k - 1);
int: blocks = points * r div k;
array[1..points, 1..blocks] of var bool: lies;
constraint forall(p in 1..points)(sum(b in 1..blocks)(lies[p, b]) = r);
constraint forall(b in 1..blocks)(sum(p in 1..points)(lies[p, b]) = k);
constraint forall(p, q in 1..points where p < q)(sum(b in 1..blocks)(lies[p, b] /\ lies[q, b]) = common);
constraint forall(p in 2..points)(not_after([lies[p - 1, b] | b in 1..blocks], [lies[p, b] | b in 1..blocks]));
constraint forall(b in 2..blocks)(not_after([lies[p, b - 1] | p in 1..points], [lies[p, b] | p in 1..points]));
solve :: bool_search(array1d(lies), input_order, indomain_min) satisfy;
