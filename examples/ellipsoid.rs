//! The 20 lowest modes of the ellipsoid with semi-axes 1, 1.5 and 2.

use meptt::{gallery, Options};

fn main() -> meptt::Result<()> {
    let (x, y, z) = (1.0, 1.5, 2.0);
    let modes = gallery::ellipsoid(x, y, z, [false; 3])?.solve(&Options::new().count(20))?;
    let solution = modes.solution();
    println!(
        "# the tuple and the frequency, by method {}",
        solution.method()
    );
    for pair in solution.pairs() {
        for lambda in &pair.value {
            print!("{lambda:16.10} ");
        }
        println!("{:13.9}", 2.0 * (pair.value[2].re / (z * z - y * y)).sqrt());
    }
    Ok(())
}
