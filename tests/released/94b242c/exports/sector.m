(* painleve-stokes: content sector, equation PII, site [1, 0], log_power 0 *)
{
{1/2, 1/1},
{3/2, -17/96},
{5/2, 1513/18432},
{7/2, -850193/5308416}
}
