(* painleve-stokes: content own-sector, index [0], log_power 0, x z^(-1), action 0, exponent -1 *)
{
{0, 1},
{1, 1},
{2, 2},
{3, 6}
}
