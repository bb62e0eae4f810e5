predicate quarbor_diffn(array[int] of var int: x, array[int] of var int: y,
                        array[int] of var int: dx, array[int] of var int: dy);

% The standard definition allows negative sizes, and the native constraint does not.
predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y,
                    array[int] of var int: dx, array[int] of var int: dy) =
    if forall(size in array1d(dx) ++ array1d(dy))(has_bounds(size) /\ lb(size) >= 0) then
        quarbor_diffn(array1d(x), array1d(y), array1d(dx), array1d(dy))
    else
        forall(i, j in index_set(x) where i < j)(
            x[i] + dx[i] <= x[j] \/ y[i] + dy[i] <= y[j] \/ x[j] + dx[j] <= x[i] \/ y[j] + dy[j] <= y[i])
    endif;
