//! Finds libmeptt through pkg-config.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{exit, Command};

fn main() {
    for variable in ["PKG_CONFIG", "PKG_CONFIG_PATH", "PKG_CONFIG_LIBDIR"] {
        println!("cargo:rerun-if-env-changed={variable}");
    }
    let program = env::var("PKG_CONFIG").unwrap_or_else(|_| "pkg-config".into());
    let module = format!("meptt >= {}", env!("CARGO_PKG_VERSION"));
    let flags = match Command::new(&program).args(["--libs", &module]).output() {
        Ok(output) if output.status.success() => output.stdout,
        Ok(output) => give_up(&String::from_utf8_lossy(&output.stderr)),
        Err(error) => give_up(&format!("cannot run {program}: {error}")),
    };
    // pkg-config puts a backslash before a space in a path.
    let flags = String::from_utf8_lossy(&flags).replace("\\ ", "\0");
    let mut is_found = false;
    for flag in flags.split_whitespace().map(|flag| flag.replace('\0', " ")) {
        if let Some(folder) = flag.strip_prefix("-L") {
            if !is_found && Path::new(folder).join("libmeptt.so").exists() {
                is_found = true;
                // A dependent's build script gets this as DEP_MEPTT_LIBDIR.
                println!("cargo:libdir={folder}");
                if let Some(link) = link_in_target(Path::new(folder)) {
                    println!("cargo:rustc-link-search=native={}", link.display());
                }
            }
            println!("cargo:rustc-link-search=native={folder}");
        } else if let Some(library) = flag.strip_prefix("-l") {
            println!("cargo:rustc-link-lib={library}");
        }
    }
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
    eprintln!(
        "Install libmeptt with `meson install`, and put the folder of meptt.pc in PKG_CONFIG_PATH."
    );
    exit(1)
}
