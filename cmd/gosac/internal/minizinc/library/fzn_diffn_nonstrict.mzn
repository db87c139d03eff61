predicate fzn_diffn_nonstrict(
  array [int] of var int: x,
  array [int] of var int: y,
  array [int] of var int: dx,
  array [int] of var int: dy
) =
  gosac_boxes(length(x), 2,
    [if d = 1 then x[i] else y[i] endif | i in index_set(x), d in 1..2],
    [if d = 1 then dx[i] else dy[i] endif | i in index_set(x), d in 1..2],
    true);
