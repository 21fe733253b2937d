# Draws the growth table. Takes the variables `table` and `picture`.
set terminal svg size 900,300 font "sans,12" background "white"
set output picture
set datafile separator "|"
set multiplot layout 1,3
set key top left
set grid
set ylabel "seconds"
rows(name) = sprintf("< grep '^| %s |' '%s'", name, table)
do for [name in "n count m"] {
  unset logscale
  if (name eq "m") { set logscale y; set xtics 2,2,16; set xrange [2:16] } else { set logscale xy }
  if (name eq "n") { set xtics (200, 500, 1000, 2000); set xrange [200:2000] }
  if (name eq "count") { set xtics (20, 200, 2000); set xrange [20:2000] }
  set xlabel name
  plot rows(name) using 3:5 with linespoints pt 7 ps 0.6 lc "#d55e00" title "tt", \
       rows(name) using 3:4 with linespoints pt 7 ps 0.6 lc "#0072b2" title "auto"
}
unset multiplot
