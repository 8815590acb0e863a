//! Finds the JDK and calls its compiler.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use ebgen_model::{Diagnostic, GeneratedFile};

pub(crate) struct Jdk {
    javac: PathBuf,
}

pub(crate) fn io_error(error: std::io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot use a temporary folder: {error}"))
}

impl Jdk {
    /// The one in `JAVA_HOME`, or else on the `PATH`.
    pub fn find() -> Result<Jdk, Diagnostic> {
        let in_home = env::var_os("JAVA_HOME")
            .and_then(|home| which::which(Path::new(&home).join("bin/javac")).ok());
        let javac = in_home.or_else(|| which::which("javac").ok()).ok_or_else(|| {
            Diagnostic::error("running a machine needs a JDK, and javac was not found")
                .with_hint("install one (Debian: default-jdk-headless), or set JAVA_HOME")
        })?;
        // The `java` beside the real file reads what this compiler writes.
        Ok(Jdk {
            javac: if javac.is_symlink() {
                fs::canonicalize(&javac).unwrap_or(javac)
            } else {
                javac
            },
        })
    }

    pub fn java(&self) -> Command {
        Command::new(self.javac.with_file_name(format!("java{}", env::consts::EXE_SUFFIX)))
    }

    /// Changes when the JDK is replaced or updated.
    pub fn identity(&self) -> String {
        format!(
            "{:?} {:?}",
            self.javac,
            fs::metadata(&self.javac).and_then(|file| file.modified()).ok()
        )
    }

    /// Writes `sources` under `folder`, and compiles them into its `classes`.
    pub fn compile(
        &self,
        folder: &Path,
        sources: &[&GeneratedFile],
        library: Option<&Path>,
        jvm_option: Option<OsString>,
    ) -> Result<(), Diagnostic> {
        let mut list = String::new();
        for source in sources {
            let path = folder.join(&source.path);
            fs::create_dir_all(path.parent().unwrap_or(folder)).map_err(io_error)?;
            fs::write(&path, &source.contents).map_err(io_error)?;
            list += &format!("{}\n", source.path);
        }
        fs::write(folder.join("sources"), list).map_err(io_error)?;
        fs::create_dir_all(folder.join("classes")).map_err(io_error)?;
        let mut javac = Command::new(&self.javac);
        javac.current_dir(folder).stdin(Stdio::null());
        javac.args(["-J-XX:+IgnoreUnrecognizedVMOptions", "-J-XX:TieredStopAtLevel=1"]);
        javac.args(["-J-XX:+UseSerialGC", "-J-Xss64m"]).args(jvm_option);
        javac.args(["-proc:none", "-nowarn", "-encoding", "UTF-8", "-d", "classes", "-cp"]);
        javac.arg(library.unwrap_or(Path::new("classes"))).arg("@sources");
        let failed = |why: String| Diagnostic::error(format!("{}: {why}", self.javac.display()));
        let done = javac.output().map_err(|error| failed(error.to_string()))?;
        if done.status.success() {
            return Ok(());
        }
        let complaint = String::from_utf8_lossy(&done.stderr);
        let limits = ["code too large", "too many constants"];
        let hint = match limits.iter().any(|limit| complaint.contains(limit)) {
            true => "the model is too large for the JVM's class files; decompose it",
            false => "ebgen's Java should always compile; please report this, with the model",
        };
        Err(failed(complaint.lines().take(30).collect::<Vec<_>>().join("\n")).with_hint(hint))
    }
}
