//! Finds libmeptt: the copy in a released package, or an installed one, through pkg-config. Failing
//! both, it compiles the source around this crate, which Cargo has if it cloned the repository.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{exit, Command};

fn main() {
    let package = PathBuf::from(env!("CARGO_MANIFEST_DIR"));
    let folders = if holds_library(&package.join("lib")) {
        vec![package.join("lib")]
    } else {
        installed().unwrap_or_else(|absence| match compiled(&package.join("../..")) {
            Ok(folder) => vec![folder],
            Err(failure) => give_up(&format!("{absence}\n{failure}")),
        })
    };
    if let Some(folder) = folders.iter().find(|folder| holds_library(folder)) {
        // A dependent's build script gets this as DEP_MEPTT_LIBDIR.
        println!("cargo:libdir={}", folder.display());
        if let Some(link) = link_in_target(folder) {
            println!("cargo:rustc-link-search=native={}", link.display());
        }
    }
    for folder in folders {
        println!("cargo:rustc-link-search=native={}", folder.display());
    }
    println!("cargo:rustc-link-lib=meptt");
}

fn holds_library(folder: &Path) -> bool {
    ["libmeptt.so", "libmeptt.dylib"]
        .iter()
        .any(|name| folder.join(name).exists())
}

/// What the command prints, or why it has failed.
fn run(command: &mut Command) -> Result<String, String> {
    let output = command
        .output()
        .map_err(|error| format!("cannot run {:?}: {error}", command.get_program()))?;
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    if output.status.success() {
        Ok(text)
    } else {
        Err(text + &String::from_utf8_lossy(&output.stderr))
    }
}

/// The folders that pkg-config names. It leaves out those of the system.
fn installed() -> Result<Vec<PathBuf>, String> {
    for variable in ["PKG_CONFIG", "PKG_CONFIG_PATH", "PKG_CONFIG_LIBDIR"] {
        println!("cargo:rerun-if-env-changed={variable}");
    }
    let program = env::var("PKG_CONFIG").unwrap_or_else(|_| "pkg-config".into());
    let module = format!("meptt >= {}", env!("CARGO_PKG_VERSION"));
    let flags = run(Command::new(program).args(["--libs", &module]))?;
    // pkg-config puts a backslash before a space in a path.
    Ok(flags
        .replace("\\ ", "\0")
        .split_whitespace()
        .filter_map(|flag| flag.strip_prefix("-L"))
        .map(|folder| PathBuf::from(folder.replace('\0', " ")))
        .collect())
}

/// Compiles the library, optimised in every profile, and returns its folder.
fn compiled(source: &Path) -> Result<PathBuf, String> {
    if !source.join("include/meptt/meptt.h").exists() {
        return Err("The library's source is not around this crate.".into());
    }
    for folder in ["include", "src"] {
        println!("cargo:rerun-if-changed={}", source.join(folder).display());
    }
    let build = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join("build");
    if !build.join("build.ninja").exists() {
        run(Command::new("meson")
            .arg("setup")
            .args([&build, source])
            .args(["-Dtests=false", "-Dfortran=disabled"])
            .args(["-Doctave=disabled", "-Dmpi=disabled"]))?;
    }
    let jobs = env::var("NUM_JOBS").unwrap_or_else(|_| "1".into());
    run(Command::new("meson")
        .args(["compile", "-j", &jobs, "-C"])
        .arg(&build)
        .arg("library"))?;
    Ok(build.join("src"))
}

/// `cargo run` and `cargo test` give the loader only those search paths that lie in `target`. The link
/// is to the whole folder, so that the library still finds what is installed beside it.
#[cfg(unix)]
fn link_in_target(folder: &Path) -> Option<PathBuf> {
    let link = PathBuf::from(env::var_os("OUT_DIR")?).join("lib");
    std::fs::remove_file(&link).ok();
    std::os::unix::fs::symlink(folder.canonicalize().ok()?, &link).ok()?;
    Some(link)
}

#[cfg(not(unix))]
fn link_in_target(_: &Path) -> Option<PathBuf> {
    None
}

fn give_up(cause: &str) -> ! {
    eprintln!("{cause}");
    eprintln!("Install libmeptt, and put the folder of meptt.pc in PKG_CONFIG_PATH.");
    eprintln!("Or add this crate from its git repository, with Meson and the library's requirements installed.");
    exit(1)
}
