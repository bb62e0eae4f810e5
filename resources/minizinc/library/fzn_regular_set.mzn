predicate quarbor_regular(array[int] of var int: x, int: Q, set of int: S, array[int] of int: d, int: q0, set of int: F);

predicate fzn_regular_set(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0,
                          set of int: F) = quarbor_regular(array1d(x), Q, S, array1d(d), q0, F);

% The standard file has this older name too, and newer compilers insist on a body for it.
predicate fzn_regular(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0,
                      set of int: F) = quarbor_regular(array1d(x), Q, S, array1d(d), q0, F);
