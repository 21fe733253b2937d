#!/usr/bin/env bash
# Rare trials of the stress run, each with the fault that it would show.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs_modules numpy scipy

# repeat OPTION...: the trials on standard input.
repeat() {
  local family seed fault
  while read -r family seed fault; do
    "$python" "$MEPTT_SOURCE/tests/stress/run.py" --family "$family" --seed "$seed" --trials 1 "$@" ||
      fail "$fault"
  done
}

repeat --method tt <<'TRIALS'
structures 1006966 a walk from the rim ends at once, and an infinite value passes for a sharp one
structures 1014260 so it does where a huge parameter hides the steps of another
structures 2003226 the error of copies reaches infinity, and they are kept
structures 2103850 a walk along a finite chain vouches for an infinite value
coupled 2101158 a search's false curve makes a regular problem singular
coupled 2112429 a parameter moves far beyond its error of first order
close 2102792 one of two close values takes the multiplicity of both
TRIALS

repeat <<'TRIALS'
networks 1021 an equation that is not symmetric has copies beyond the list
machines 922 Newton's method stalls among sensitive roots, with too small an error
machines 1470 a penalty in a damped bar gives a huge value, which passes for infinite
machines 1839 so it does in the symmetric form
machines 2715 a vague limit confirms a second copy of a simple root
definite 6001117 the copies in an uncounted list disagree on their multiplicity
large 1007314 a double infinite value comes back as a huge one
applied 7008580 a vague point of a curve takes the place of an infinite value
applied 3728 a staircase swallows the regular part
applied 3086 a regular eigenvalue on a curve is off by more than its estimate
applied 3175 an infinite eigenvalue of a singular problem passes for finite
coupled 524106 a curve that the section meets far out is missed
coupled 600572 so is one on which an equation without A vanishes
coupled 613018 a double value on a curve takes the error of the curve's vector
polynomials 1166 a rounding error in B makes the problem definite
regions 10010772 a shift steps aside, and its disc ends just short of a tiny region
regions 8791 the copies of a 14-fold 0 hide each other
regions 78007 krylov takes the first copy of a double value for a simple pair
structures 77613 so do the sweeps
regions 212470 a vague pair takes the multiplicity of a sharp one beside it
large 201860 a real defective tuple comes twice, as two conjugates
large 313622 a penalty sets the units, and another equation's values pass for infinite
structures 304241 two tiny values of a very wide spectrum pass for copies
structures 307371 so they do in a definite problem
large 310178 a stopped list has copies that disagree on their multiplicity
large 508931 a double value takes the error of a ring that it lies in
polynomials 514178 a lone value of the Delta matrices is no root
close 527 a huge value at nine times its error passes for infinite
close 609 accurate double values are joined for their cautious errors
close 649 close neighbours and copies are confused
close 856 the parallel vectors of values about to meet hide a repeat
close 1237 two Jordan blocks at one tuple each keep their own multiplicity
close 4657 a neighbour's share in a vector makes a repeat look new
close 6522 a vague pair joins up sharp tuples
close 6644 an iteration stalls between close values, with too small an error
close 11477 a copy's error falls short of the value that it stands for
close 11734 a double tuple that fits no cluster is listed again
close 21714 a vague pair passes for a copy of a sharp one
close 35288 a value inside the ring of a long chain keeps an error of first order
close 42336 a copy repeats the simple pair that it stands for
close 54511 B entries that are each too faint hide huge values from the count
close 54895 overlapping clusters give one pair three times
close 57894 a copy on which B is faint keeps the error of the first
close 65010 an inverse iteration overflows, and its vectors pass for exact
close 75317 two simple pairs and a double one lie in a space of three dimensions
TRIALS
