//! One question at many values of a physical parameter.

use crate::error::{check, counted, Error, Result};
use crate::ffi::{int, read_array, read_complex, read_sizes, string, without_unwinding, Handle};
use crate::{sys, Complex, Ode, Options, Problem, Solution, Status};
use std::collections::BTreeMap;
use std::os::raw::c_void;

/// A branch at one point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BranchPoint {
    /// The position among the scanned values.
    pub point: usize,
    /// The position among the pairs of that point's solution.
    pub pair: usize,
    /// The tuple.
    pub value: Vec<Complex>,
    /// Its derivative by the scanned value, with [`Options::slopes`]. NaN if the tuple is defective.
    pub slope: Option<Vec<Complex>>,
}

/// What the selected parameter does at an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EventKind {
    /// It is real, and its slope changes sign.
    Extremum,
    /// Two branches meet in a defective value.
    Merge,
    /// Its real part changes sign.
    ZeroReal,
    /// Its imaginary part changes sign.
    ZeroImag,
}

/// A place that [`Options::events`] has located.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// What happens.
    pub kind: EventKind,
    /// The scanned value.
    pub at: f64,
    /// The tuple there.
    pub value: Vec<Complex>,
    /// Positions among the branches.
    pub branches: Vec<usize>,
}

/// The answers at all values, joined into branches by their vectors.
#[derive(Debug)]
pub struct Scan {
    status: Status,
    solutions: Vec<Result<Solution>>,
    branches: Vec<Vec<BranchPoint>>,
    events: Vec<Event>,
    warning: String,
}

/// The closure, what it lent to the library last, and its errors by point.
struct Source<'f, M, C> {
    make: &'f mut dyn FnMut(f64) -> Result<M>,
    address: fn(&M) -> *const C,
    lent: Option<M>,
    failures: BTreeMap<usize, Error>,
}

type Relay<C> = unsafe extern "C" fn(i64, f64, *mut *const C, *mut c_void) -> i32;
type Entry<C> = unsafe extern "C" fn(
    *const f64,
    i64,
    Option<Relay<C>>,
    *mut c_void,
    *const sys::meptt_options,
    *mut *mut sys::meptt_scan,
) -> i32;

impl Scan {
    /// Solves `make(value)` for each value. An error of `make` fails that point alone. It is called
    /// on this thread, in no fixed order, while other threads solve.
    pub fn problems(
        values: &[f64],
        options: &Options<'_>,
        mut make: impl FnMut(f64) -> Result<Problem>,
    ) -> Result<Self> {
        let address = |problem: &Problem| problem.handle.get();
        Self::run(
            sys::meptt_scan_problems,
            values,
            options,
            &mut make,
            address,
        )
    }

    /// The same for differential equations.
    pub fn odes<'a>(
        values: &[f64],
        options: &Options<'_>,
        mut make: impl FnMut(f64) -> Result<Ode<'a>>,
    ) -> Result<Self> {
        let address = |ode: &Ode<'a>| ode.handle.get();
        Self::run(sys::meptt_scan_odes, values, options, &mut make, address)
    }

    /// `FewerFound` if a point failed or has that status, and `Stopped` if one is unfinished.
    pub fn status(&self) -> Status {
        self.status
    }

    /// For each point its solution, with its own status and completeness, or its error.
    pub fn solutions(&self) -> &[Result<Solution>] {
        &self.solutions
    }

    /// The modes, in the order in which they begin.
    pub fn branches(&self) -> &[Vec<BranchPoint>] {
        &self.branches
    }

    /// In the order of the scan. There are none without [`Options::events`].
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// Which slope or event was lost, or the first warning of a point.
    pub fn warning(&self) -> Option<&str> {
        Some(self.warning.as_str()).filter(|text| !text.is_empty())
    }

    fn run<M, C>(
        entry: Entry<C>,
        values: &[f64],
        options: &Options<'_>,
        make: &mut dyn FnMut(f64) -> Result<M>,
        address: fn(&M) -> *const C,
    ) -> Result<Self> {
        let options = options.open()?;
        let mut source = Source {
            make,
            address,
            lent: None,
            failures: BTreeMap::new(),
        };
        let data = &mut source as *mut Source<'_, M, C> as *mut c_void;
        let (count, callback) = (int(values.len()), Some(relay::<M, C> as Relay<C>));
        let (handle, status) = Handle::with_status(sys::meptt_scan_destroy, |out| unsafe {
            entry(values.as_ptr(), count, callback, data, options.get(), out)
        })
        .map_err(|error| source.failures.remove(&0).unwrap_or(error))?;
        let solutions: Vec<_> = (0..values.len())
            .map(|point| match source.failures.remove(&point) {
                Some(error) => Err(error),
                None => Solution::create(None, |out| unsafe {
                    sys::meptt_scan_result(handle.get(), int(point), out)
                }),
            })
            .collect();
        let branches = (0..counted(unsafe { sys::meptt_scan_branch_count(handle.get()) })?)
            .map(|branch| read_branch(&handle, branch, &solutions))
            .collect::<Result<_>>()?;
        let first = solutions
            .iter()
            .flatten()
            .find(|own| !own.pairs().is_empty());
        let m = first.map_or(0, Solution::parameters);
        let events = (0..counted(unsafe { sys::meptt_scan_event_count(handle.get()) })?)
            .map(|event| read_event(&handle, event, m))
            .collect::<Result<_>>()?;
        Ok(Self {
            status,
            solutions,
            branches,
            events,
            warning: unsafe { string(sys::meptt_scan_warning(handle.get())) },
        })
    }
}

fn read_branch(
    handle: &Handle<sys::meptt_scan>,
    branch: usize,
    solutions: &[Result<Solution>],
) -> Result<Vec<BranchPoint>> {
    let pairs = read_array(solutions.len(), |pairs, length| unsafe {
        sys::meptt_scan_branch_pairs(handle.get(), int(branch), pairs, length)
    })?;
    let place = |(point, pair): (usize, i64)| {
        let pair = usize::try_from(pair).ok()?;
        let value = solutions[point].as_ref().ok()?.pairs()[pair].value.clone();
        let slope = None;
        Some(BranchPoint {
            point,
            pair,
            value,
            slope,
        })
    };
    let mut places: Vec<_> = pairs.into_iter().enumerate().filter_map(place).collect();
    if unsafe { sys::meptt_scan_has_slopes(handle.get()) } == 1 {
        for j in 0..places.first().map_or(0, |place| place.value.len()) {
            let slopes = read_complex(solutions.len(), |re, im, length| unsafe {
                sys::meptt_scan_branch_slopes(handle.get(), int(branch), int(j), re, im, length)
            })?;
            for place in &mut places {
                place
                    .slope
                    .get_or_insert_with(Vec::new)
                    .push(slopes[place.point]);
            }
        }
    }
    Ok(places)
}

fn read_event(handle: &Handle<sys::meptt_scan>, event: usize, m: usize) -> Result<Event> {
    let (scan, event) = (handle.get(), int(event));
    let (mut kind, mut at, mut count) = (0, 0.0, 0);
    check(unsafe { sys::meptt_scan_event(scan, event, &mut kind, &mut at, &mut count) })?;
    Ok(Event {
        kind: match kind {
            sys::MEPTT_EVENT_EXTREMUM => EventKind::Extremum,
            sys::MEPTT_EVENT_MERGE => EventKind::Merge,
            sys::MEPTT_EVENT_ZERO_REAL => EventKind::ZeroReal,
            _ => EventKind::ZeroImag,
        },
        at,
        value: read_complex(m, |re, im, length| unsafe {
            sys::meptt_scan_event_value(scan, event, re, im, length)
        })?,
        branches: read_sizes(count as usize, |out, length| unsafe {
            sys::meptt_scan_event_branches(scan, event, out, length)
        })?,
    })
}

unsafe extern "C" fn relay<M, C>(
    point: i64,
    value: f64,
    out: *mut *const C,
    data: *mut c_void,
) -> i32 {
    // SAFETY: `data` is the source of the running scan, which calls this on one thread only.
    let source = &mut *(data as *mut Source<'_, M, C>);
    without_unwinding(sys::MEPTT_STOPPED, || match (source.make)(value) {
        Ok(made) => {
            *out = (source.address)(source.lent.insert(made));
            sys::MEPTT_OK
        }
        Err(error) => {
            // Between the values, the scan's warning reports the loss.
            if let Ok(point) = usize::try_from(point) {
                source.failures.insert(point, error);
            }
            sys::MEPTT_ERROR_ARGUMENT
        }
    })
}
