predicate fzn_cumulative(
  array [int] of var int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  var int: capacity
) =
  if length(start) = 0 then true
  else gosac_cumulative(array1d(start), array1d(duration), array1d(resource), capacity)
  endif;
