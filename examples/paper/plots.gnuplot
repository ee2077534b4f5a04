# Columns of the points: schedulable (1 or 0), bf states, bf seconds, acbf states, acbf seconds.
set terminal pngcairo size 760,520 font "sans,11"
set logscale xy
set format xy "10^{%L}"
set grid linecolor "#DDDDDD"
set key top left
set style data points
set linetype 1 linecolor "#0072B2" pointtype 7 pointsize 0.4
set linetype 2 linecolor "#E69F00" pointtype 2 pointsize 0.5
when(verdict, value) = (column(1) == verdict ? column(value) : NaN)

set output "time-by-bf-states.png"
set title "Time against the states that bf stores (5,000 sets, Tmax 6)"
set xlabel "states stored by bf"
set ylabel "seconds"
plot "points-6.txt" using 2:3 title "bf", "" using 2:5 title "acbf"

set output "acbf-by-bf-states.png"
set title "States stored by acbf against bf (5,000 sets, Tmax 6)"
set ylabel "states stored by acbf"
plot "points-6.txt" using 2:(when(1, 4)) title "schedulable", "" using 2:(when(0, 4)) title "unschedulable", \
  x with lines linecolor "#888888" title "nothing avoided"

set output "time-by-acbf-states.png"
set title "Time against the states that acbf stores (5,000 sets, Tmax 8)"
set xlabel "states stored by acbf"
set ylabel "seconds"
plot "points-8.txt" using 4:(when(1, 5)) title "schedulable", "" using 4:(when(0, 5)) title "unschedulable"
