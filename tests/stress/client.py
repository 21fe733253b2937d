"""The C interface through ctypes, as far as the stress run and the benchmarks need it."""

import ctypes as c
import os
from dataclasses import dataclass

import numpy as np
import scipy.sparse

lib = c.CDLL(os.environ["MEPTT_LIBRARY"])
for name in ("last_error", "result_method", "result_reason"):
    getattr(lib, "meptt_" + name).restype = c.c_char_p

CAN_CERTIFY = hasattr(lib, "meptt_result_is_certified")  # A benchmark's baseline cannot.

OK, FEWER_FOUND, STOPPED = range(3)
SEARCHED, COUNTED, EXHAUSTIVE = range(3)
UNSUITABLE = -3
COLUMN_MAJOR = 102
PROGRESS = c.CFUNCTYPE(c.c_int32, c.c_int64, c.c_int64, c.c_double, c.c_void_p)
REALS = c.POINTER(c.c_double)
TERM = c.CFUNCTYPE(None, REALS, REALS, c.c_int64, c.c_void_p, REALS, REALS)


class Refused(Exception):
    def __init__(self, status):
        super().__init__(lib.meptt_last_error().decode())
        self.status = status


def argument(value):
    if isinstance(value, (int, np.integer)):
        return c.c_int64(value)
    if isinstance(value, float):
        return c.c_double(value)
    if isinstance(value, str):
        return value.encode()
    if isinstance(value, np.ndarray):
        return value.ctypes.data_as(c.c_void_p)
    return value


def call(name, *arguments):
    """meptt_<name>(arguments). Raises Refused for a negative status."""
    status = getattr(lib, "meptt_" + name)(*map(argument, arguments))
    if status < 0:
        raise Refused(status)
    return status


class Handle:
    """Owns what meptt_<constructor>(arguments, &handle) makes."""

    def __init__(self, kind, constructor, *arguments):
        self._as_parameter_ = c.c_void_p()
        self.destroy = getattr(lib, f"meptt_{kind}_destroy")
        self.status = call(constructor, *arguments, c.byref(self._as_parameter_))

    def __del__(self):
        self.destroy(self)


def set_matrix(problem, i, j, matrix):
    suffix, kind = ("_complex", complex) if np.iscomplexobj(matrix) else ("", float)
    if scipy.sparse.issparse(matrix):
        a = matrix.tocsc()
        parts = a.indptr.astype(np.int64), a.indices.astype(np.int64), a.data.astype(kind)
        call("problem_set_matrix_sparse" + suffix, problem, i, j, COLUMN_MAJOR, 0, *parts)
    else:
        a = np.asfortranarray(matrix, dtype=kind)
        call("problem_set_matrix" + suffix, problem, i, j, COLUMN_MAJOR, a, a.shape[0])


def add_term(problem, term):
    """Exponents, a function of the tuple, or the name and the arguments of a term in the last
    parameter, such as ("exp", rate)."""

    def write(value_re, value_im, m, _, re, im):
        value = complex(term(list(map(complex, value_re[:m], value_im[:m]))))
        re[0], im[0] = value.real, value.imag

    def parts(x):
        return (np.real(x) * 1.0, np.imag(x) * 1.0, len(x)) if np.ndim(x) else (float(x),)

    if callable(term):
        problem.functions.append(TERM(write))
        call("problem_add_function", problem, problem.functions[-1], None, None)
    elif term[0] == "exp":
        call("problem_add_exp", problem, -1, float(term[1].real), float(term[1].imag), None)
    elif isinstance(term[0], str):
        call("problem_add_" + term[0], problem, -1, *sum(map(parts, term[1:]), ()), None)
    else:
        call("problem_add_monomial", problem, np.array(term, np.int64), None)


def make_problem(equations, monomials=()):
    """equations[i] is [A_i, B_i0, B_i1, ...], with a further B for each monomial or other term.
    One equation may be rectangular."""
    sizes = np.array([equation[0].shape[1] for equation in equations], dtype=np.int64)
    if extra_rows := equations[0][0].shape[0] - sizes[0]:
        problem = Handle("problem", "problem_create_rectangular", extra_rows + 1, sizes[0])
    else:
        problem = Handle("problem", "problem_create", len(equations), sizes)
    problem.functions = []
    for term in monomials:
        add_term(problem, term)
    for i, equation in enumerate(equations):
        for j, matrix in enumerate(equation, -1):
            set_matrix(problem, i, j, matrix)
    problem.equations, problem.monomials = equations, monomials
    return problem


def make_options(**asked):
    """Named options, and target (a number or a tuple), interval, region, all, multi_index or
    progress (a function of the step and the pairs found, which says whether to stop)."""
    options = Handle("options", "options_create")
    for name, value in asked.items():
        if name in ("interval", "region"):
            call("options_set_" + name, options, *map(float, value))
        elif name == "all":
            call("options_set_all", options)
        elif name == "progress":
            options.progress = PROGRESS(lambda step, found, *_, f=value: bool(f(step, found)))
            call("options_set_progress", options, options.progress, None)
        elif name == "multi_index":
            call("options_set_multi_index", options, np.array(value, np.int64), len(value))
        elif name == "target" and np.ndim(value) == 1:
            parts = np.real(value).astype(float), np.imag(value).astype(float)
            call("options_set_target_tuple", options, *parts, len(value))
        elif name == "target":
            call("options_set_real", options, "target", float(np.real(value)))
            call("options_set_real", options, "target_imag", float(np.imag(value)))
        else:
            kind = {str: "string", float: "real", np.float64: "real"}.get(type(value), "int")
            call("options_set_" + kind, options, name, value)
    return options


@dataclass
class Result:
    status: int
    completeness: int
    singular: bool
    method: str
    reason: str
    values: np.ndarray  # pairs x m
    errors: np.ndarray  # pairs x m
    multiplicities: list
    vectors: list  # vectors[k][i]
    certified: list = ()
    factorizations: float = 0


def read_result(handle, status):
    count, m = call("result_count", handle), call("result_parameters", handle)
    sizes = [call("result_size", handle, i) for i in range(call("result_equations", handle))]

    def numbers(name, n, *place):
        re, im = np.empty(n), np.empty(n)
        call(name, handle, *place, re, im, n)
        return re + 1j * im

    errors, factorizations = np.empty((count, m)), np.empty(1)
    call("result_statistic", handle, "factorizations", factorizations)
    for k in range(count):
        call("result_error_estimate", handle, k, errors[k], m)
    return Result(
        status,
        call("result_completeness", handle),
        call("result_is_singular", handle) == 1,
        lib.meptt_result_method(handle).decode(),
        lib.meptt_result_reason(handle).decode(),
        np.array([numbers("result_eigenvalue", m, k) for k in range(count)]).reshape(count, m),
        errors,
        [call("result_multiplicity", handle, k) for k in range(count)],
        [
            [numbers("result_eigenvector", n, k, i, 0) for i, n in enumerate(sizes)]
            for k in range(count)
        ],
        [call("result_is_certified", handle, k) for k in range(count * CAN_CERTIFY)],
        factorizations[0],
    )


def solve(problem, **asked):
    """The problem is a Handle, or equations for make_problem. One thread unless asked."""
    if not isinstance(problem, Handle):
        problem = make_problem(problem)
    result = Handle("result", "solve", problem, make_options(**{"threads": 1, **asked}))
    return read_result(result, result.status)
