# gnuplot -c scaling.gp BY_M BY_N IMAGES: plots the two outputs of tt_scaling.
set logscale y
set format y "10^{%T}"
set ylabel "CPU seconds for one sweep"
set grid ytics lc rgb "#dddddd" lt 1
set border 3
set tics nomirror
set style data linespoints
set linetype 1 lc rgb "#0072b2" lw 2 pt 7 ps 0.6
set linetype 2 lc rgb "#d55e00" lw 2 pt 5 ps 0.6
set linetype 3 lc rgb "#009e73" lw 2 pt 9 ps 0.7
set linetype 4 lc rgb "#cc79a7" lw 2 pt 13 ps 0.7
set linetype 5 lc rgb "#000000" lw 2 pt 6 ps 0.6
set linetype 6 lc rgb "#777777" lw 2 pt 4 ps 0.6
phases = "project eigensolve select update total"

set terminal svg size 900,440 font "sans-serif,13" background "white"
set output ARG3 . "/sweeps-by-m.svg"
set multiplot layout 1,2 margins 0.09,0.98,0.22,0.9 spacing 0.08
set xlabel "parameters m (n = 10)"
set xtics 1
set yrange [1e-4:20]
set title "tt-paper, exact operators"
unset key
plot for [k=1:5] ARG1 using 1:(column(1 + k)) lt k
set title "tt-paper, rounded where that is cheaper"
unset ylabel
set key at screen 0.53,0.01 center bottom vertical maxrows 1 samplen 2 Left reverse width -2
plot for [k=1:5] ARG1 using 1:(column(8 + k)) lt k title word(phases, k), \
     ARG1 using 1:16 lt 6 dt 2 title "tt, total"
unset multiplot

set terminal svg size 700,420 font "sans-serif,13" background "white"
set output ARG3 . "/sweeps-by-n.svg"
set title "tt-paper, m = 4"
set xlabel "matrix size n"
set ylabel "CPU seconds for one sweep"
set xtics 10,30
set xrange [10:190]
set autoscale y
set key outside right center vertical maxrows 6 width 0
plot for [k=1:5] ARG2 using 1:(column(1 + k)) lt k title word(phases, k), \
     ARG2 using 1:9 lt 6 dt 2 title "tt, total"
