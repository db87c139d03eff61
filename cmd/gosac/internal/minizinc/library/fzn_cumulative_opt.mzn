include "fzn_cumulative.mzn";

% An absent task is one of height 0.
predicate fzn_cumulative_opt(
  array [int] of var opt int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  var int: capacity
) =
  let { set of int: possible = {i | i in index_set(start) where ub(bool2int(occurs(start[i]))) > 0} } in
  (length(start) = 0 \/ capacity >= 0) /\
  fzn_cumulative(
    [deopt(start[i]) | i in possible],
    [duration[i] | i in possible],
    [occurs(start[i]) * resource[i] | i in possible],
    capacity);
