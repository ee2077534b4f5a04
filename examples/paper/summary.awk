# Reads a bf record and an acbf record side by side on each line. Prints the figures, and writes the plots' points.
BEGIN { FS = "," }
NR == 1 { half = NF / 2; for (i = 1; i <= half; i++) column[$i] = i; next }

function bf(name) { return $column[name] }
function acbf(name) { return $(half + column[name]) }

function add(group) {
  sets[group]++
  by_stored[group] += 1 - acbf("states_stored") / bf("states_stored")
  by_expanded[group] += 1 - acbf("states_expanded") / bf("states_expanded")
  bf_states[group] += bf("states_stored")
  acbf_states[group] += acbf("states_stored")
}

{
  if (bf("verdict") == "unknown" || bf("verdict") != acbf("verdict")) {
    print "set " bf("id") ": bf says " bf("verdict") ", acbf says " acbf("verdict") > "/dev/stderr"
    failed = 1
  }
  add("all")
  add(bf("verdict"))
  if (bf("states_stored") > largest_bf) largest_bf = bf("states_stored")
  if (acbf("states_stored") > largest_acbf) largest_acbf = acbf("states_stored")
  print (bf("verdict") == "schedulable"), bf("states_stored"), bf("seconds"), acbf("states_stored"), acbf("seconds") > points
}

END {
  printf "Tmax %d: at most %d states under bf, %d under acbf\n", t_max, largest_bf, largest_acbf
  printf "  %-14s %5s  %s\n", "", "sets", "states avoided: mean of stored, mean of expanded, total stored"
  split("all schedulable unschedulable", groups, " ")
  for (i = 1; i <= 3; i++) {
    g = groups[i]
    printf "  %-14s %5d  %5.1f%% %5.1f%% %5.1f%%\n", g, sets[g], 100 * by_stored[g] / sets[g],
      100 * by_expanded[g] / sets[g], 100 * (1 - acbf_states[g] / bf_states[g])
  }
  exit failed
}
