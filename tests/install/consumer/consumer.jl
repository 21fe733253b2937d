# The smallest eigenvalue of this pencil is 1.
using MEPTT
solve([[4 1; 2 3]], [[[2 0; 0 2]]]).values[1] ≈ 1 || error("wrong value")
