//! Compiles each re2c program under each choice of flags and each consumer.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{env, fs, thread};

use anyhow::{Result, ensure};

/// A part of a function's name, and re2c's flags: `switch`es, bit tables, or computed `goto`s.
const FLAGS: [(&str, &str); 3] = [("b", "-b"), ("plain", ""), ("g", "-g")];

/// A lexer with more lines of C than this gets only the first flags: the others take minutes.
const LARGE: usize = 10_000;

const CONSUMERS: [&str; 3] = ["fold", "collect", "branch"];

pub fn re2c_is_installed() -> bool {
    let folders = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&folders).any(|folder| folder.join("re2c").is_file())
}

/// Links the named `programs` into the crate, and returns the lines of its `variants!`.
pub fn all(programs: &[(&str, String)], out: &Path) -> Result<String> {
    // A debug build is never timed, so it is spared the variants and the optimizer.
    let release = env::var("PROFILE")? == "release";
    let (choices, level) = if release { (&FLAGS[..], 2) } else { (&FLAGS[..1], 0) };
    let compiler = cc::Build::new().opt_level(level).debug(false).try_get_compiler()?;
    let mut variants = String::new();
    let (mut commands, mut objects) = (Vec::new(), Vec::<PathBuf>::new());
    for (name, program) in programs {
        let source = out.join(name).with_extension("re");
        fs::write(&source, program)?;
        for (label, flags) in choices {
            let c = out.join(format!("{name}_{label}.c"));
            let mut re2c = Command::new("re2c");
            run(re2c.args(flags.split_whitespace()).arg(&source).arg("-o").arg(&c))?;
            let functions = CONSUMERS.map(|consumer| format!("re2c_{name}_{label}_{consumer}"));
            for (consumer, function) in CONSUMERS.iter().zip(&functions) {
                let object = out.join(function).with_extension("o");
                let mut command = compiler.to_command();
                command.arg(format!("-DLEXER={function}"));
                command.arg(format!("-D{}", consumer.to_uppercase()));
                command.arg("-c").arg(&c).arg("-o").arg(&object);
                commands.push(command);
                objects.push(object);
            }
            variants += &format!("{name:?} {flags:?} {};\n", functions.join(" "));
            if fs::read_to_string(&c)?.lines().count() > LARGE {
                break;
            }
        }
    }
    run_in_parallel(commands)?;
    cc::Build::new().objects(objects).try_compile("re2c_lexers")?;
    Ok(variants)
}

fn run_in_parallel(commands: Vec<Command>) -> Result<()> {
    let queue = Mutex::new(commands.into_iter());
    let take = || queue.lock().ok()?.next();
    let work = || std::iter::from_fn(take).try_for_each(|mut command| run(&mut command));
    let jobs: usize = env::var("NUM_JOBS")?.parse()?;
    thread::scope(|scope| {
        let workers: Vec<_> = (0..jobs).map(|_| scope.spawn(work)).collect();
        workers.into_iter().try_for_each(|worker| worker.join().expect("a worker panicked"))
    })
}

fn run(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}
