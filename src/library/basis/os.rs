//! `Time`, `Timer`, `OS`, `CommandLine` and `Control`.

use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

use num_bigint::BigInt;

use super::{NOT_HERE, arithmetic, ordered};
use crate::base::{files, limits};
use crate::library::builder::Builder;
use crate::library::convert::IntoValue;
use crate::ml::scope::Space;
use crate::ml::types::Equality;
use crate::ml::{Abort, Interpreter, Outcome, Value, exception};

fn nanoseconds(duration: Duration) -> BigInt {
    duration.as_nanos().into()
}

pub fn since_1970(moment: SystemTime) -> BigInt {
    nanoseconds(moment.duration_since(UNIX_EPOCH).unwrap_or_default())
}

fn now() -> BigInt {
    since_1970(SystemTime::now())
}

/// What follows the script's name on the command line.
#[derive(Default)]
pub struct ScriptArguments(pub Vec<String>);

fn sleep(nanoseconds: BigInt) -> Outcome<()> {
    const NAP: Duration = Duration::from_millis(20);
    let whole = Duration::from_nanos(nanoseconds.max(BigInt::ZERO).try_into().unwrap_or(u64::MAX));
    let start = Instant::now();
    while let Some(left) = whole.checked_sub(start.elapsed()) {
        std::thread::sleep(left.min(NAP));
        limits::check()?;
    }
    Ok(())
}

pub fn system_error(error: &std::io::Error) -> Value {
    Value::pair(
        exception::standard("SysErr"),
        (files::reason(error), error.raw_os_error().map(i64::from)).into_value(),
    )
}

pub fn raising<T>(result: std::io::Result<T>) -> Outcome<T> {
    result.map_err(|error| Abort::Raise(system_error(&error)))
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure("Time", "TIME", "Moments and durations.");
    library.abstract_type("time", 0, Equality::IfArguments, "A number of nanoseconds.");
    library.exception("Time", None, "Raised for a real that is no time.");
    library.function("now : unit -> time", "The time since 1970 began.", |(): ()| now());
    for (unit, scale) in
        [("Seconds", 1_000_000_000), ("Milliseconds", 1_000_000), ("Microseconds", 1000), ("Nanoseconds", 1)]
    {
        let help = format!("In whole {}.", unit.to_lowercase());
        library.function(&format!("to{unit} : time -> IntInf.int"), &help, move |time: BigInt| time / scale);
        let help = format!("So many {}.", unit.to_lowercase());
        library
            .function(&format!("from{unit} : IntInf.int -> time"), &help, move |count: BigInt| count * scale);
    }
    arithmetic(library, "time", "+ -");
    ordered(library, "time");
    library.prelude(include_str!("../prelude/time.sml"));

    library.structure("Timer", "TIMER", "Stopwatches.");
    library.abstract_type("cpu_timer", 0, Equality::Never, "Measures processor time.");
    library.abstract_type("real_timer", 0, Equality::Never, "Measures time on the clock.");
    let started = now();
    library.function(
        "totalRealTimer : unit -> real_timer",
        "A timer that started with the session.",
        move |(): ()| started.clone(),
    );
    library.prelude(include_str!("../prelude/timer.sml"));

    operating_system(library);
    control(library);
}

fn operating_system(library: &mut Builder<'_>) {
    library.structure("OS.Process", "OS_PROCESS", "The running process.");
    library.declare_type("type status = int", "An exit status.");
    library.constant("success : status", "Status 0.", Value::Int(0));
    library.constant("failure : status", "Status 1.", Value::Int(1));
    library.ml("isSuccess : status -> bool", "Whether it is success.", "fn status => status = 0");
    library.function("exit : status -> 'a", "Leaves at once.", |status: i64| {
        Err::<(), _>(Abort::Exit(status as i32))
    });
    library.ml("terminate : status -> 'a", "The same as exit.", "fn status => OS.Process.exit status");
    library.function("sleep : Time.time -> unit", "Waits so long.", sleep);
    library.absent(Space::Value, "system atExit", NOT_HERE);
    library.function("getEnv : string -> string option", "An environment variable.", |name: String| {
        std::env::vars_os()
            .find(|(own, _)| *own == *name)
            .map(|(_, value)| value.to_string_lossy().into_owned())
    });

    super::file_system::declare(library);

    library.structure("OS", "OS", "The operating system.");
    library.declare_type("type syserror = int", "An error number.");
    library.exception(
        "SysErr",
        Some("string * syserror option"),
        "A failure of the system, with its reason.",
    );

    library.absent(Space::Value, "errorName errorMsg syserror", NOT_HERE);
    library.absent(Space::Structure, "IO", NOT_HERE);

    library.structure("CommandLine", "COMMAND_LINE", "How forlab was started.");
    library.function("name : unit -> string", "The program's name.", |(): ()| {
        std::env::args_os().next().unwrap_or_default().to_string_lossy().into_owned()
    });
    library.function(
        "arguments : unit -> string list",
        "What follows the script in forlab run.",
        |host: &mut Interpreter, (): ()| host.with_state(|ScriptArguments(all)| all.clone()),
    );

    library.structure("IO", "IO", "The exceptions of input and output.");
    library.exception(
        "Io",
        Some("{name : string, function : string, cause : exn}"),
        "A failure with a file.",
    );
    library.exception("ClosedStream", None, "The cause when a closed stream is written to.");
}

fn control(library: &mut Builder<'_>) {
    let settings = library.settings.clone();
    library.structure("Control.Print", "", "How much of an answer is printed. See also Params.");
    library.constant("printDepth : int ref", "Deeper parts print as #.", settings.depth);
    library.constant("printLength : int ref", "Longer lists end in three dots.", settings.length);
    library.constant("stringDepth : int ref", "Longer strings end in #.", settings.string);
    library.constant("linewidth : int ref", "One more than the length of a line.", settings.line_width);
    library.constant("intinfDepth : int ref", "Longer numbers end in #.", settings.digits);

    library.structure(
        "Control.MC",
        "",
        "What becomes of a doubtful match. An error counts for more than a warning.",
    );
    let switches = [
        ("matchNonExhaustiveWarn", "Whether a missing case draws a warning.", settings.warn_of_missing_case),
        ("matchNonExhaustiveError", "Whether it is an error.", settings.refuse_missing_case),
        ("matchRedundantWarn", "Whether a redundant rule draws a warning.", settings.warn_of_redundant_rule),
        ("matchRedundantError", "Whether it is an error.", settings.refuse_redundant_rule),
    ];
    for (name, help, switch) in switches {
        library.constant(&format!("{name} : bool ref"), help, switch);
    }
    for name in ["bindNonExhaustiveWarn", "bindNoVariableWarn"] {
        let help = "Has no effect, since a val never draws this warning.";
        library.constant(&format!("{name} : bool ref"), help, Value::reference(Value::bool(false)));
    }
    library.absent(Space::Value, "bindNonExhaustiveError printArgs printRet", NOT_HERE);

    library.structure("Control", "", "SML/NJ's switches.");
    library.constant(
        "polyEqWarn : bool ref",
        "Whether = on a type variable draws a warning.",
        settings.warn_of_polymorphic_equality,
    );
}

pub fn declare_private(library: &mut Builder<'_>) {
    library.function("processorTime : unit -> Time.time", "The processor time used so far.", |(): ()| {
        raising(cpu_time::ProcessTime::try_now()).map(|time| nanoseconds(time.as_duration()))
    });
}
