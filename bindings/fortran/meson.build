fortran_targets = []
