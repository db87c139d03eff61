% MiniZinc includes this file in every model. The library's parameters are named as in the standard one,
% since current versions tell overloads apart by those names.
include "nosets.mzn";
include "gosac_builtins.mzn";
include "gosac_shared.mzn";
