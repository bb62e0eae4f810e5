predicate fzn_at_least_int(int: n, array[int] of var int: x, int: v);
