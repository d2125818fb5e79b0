//! Reads a JSON request from each line of input, and writes a JSON response to each.

use std::cell::Cell;
use std::io::{self, Write};
use std::{panic, thread};

use interpreter::codec::{state_from_json, state_to_json, term_from_json, term_to_json};
use interpreter::json::Json;
use interpreter::{Refusal, optional, rules};

/// Some cases nest blocks hundreds deep, which the main thread's stack may not hold.
const STACK_BYTES: usize = 64 << 20;

thread_local! {
    static LAST_PANIC: Cell<String> = const { Cell::new(String::new()) };
}

fn main() -> io::Result<()> {
    // Only the hook learns where a panic happened.
    panic::set_hook(Box::new(|panic| LAST_PANIC.set(panic.to_string().replace('\n', " "))));
    let server = thread::Builder::new().stack_size(STACK_BYTES).spawn(serve)?;
    server.join().unwrap_or_else(|_| Err(io::Error::other("the protocol loop panicked")))
}

fn serve() -> io::Result<()> {
    for line in io::stdin().lines() {
        let line = line?;
        if !line.trim().is_empty() {
            // Standard output flushes at each line end.
            writeln!(io::stdout(), "{}", respond(&line))?;
        }
    }
    Ok(())
}

fn respond(line: &str) -> Json {
    let request = Json::read(line);
    let id = request.as_ref().ok().and_then(|request| request.field("id").ok().cloned());
    let result = match panic::catch_unwind(|| answer(&request?)) {
        Ok(Ok(result)) => result,
        Ok(Err(Refusal::Unsupported(why))) => ("unsupported", Json::string(why)),
        Ok(Err(Refusal::Error(why))) => ("error", Json::String(why)),
        Err(_) => ("error", Json::String(LAST_PANIC.take())),
    };
    Json::object(vec![("id", id.unwrap_or(Json::Null)), result])
}

fn answer(request: &Json) -> Result<(&'static str, Json), Refusal> {
    if request.field("tags")?.as_list()?.contains(&Json::string("bignum")) {
        return Err(Refusal::Unsupported("naturals are machine integers"));
    }
    let term = || term_from_json(request.field("term")?);
    Ok(match request.field("op")?.as_str()? {
        "run" => {
            let mut state = state_from_json(request.field("state")?)?;
            rules::run(&term()?, &mut state);
            ("state", state_to_json(&state))
        }
        "reverse" => {
            let mut state = state_from_json(request.field("state")?)?;
            optional::reverse(&term()?, &mut state)?;
            ("state", state_to_json(&state))
        }
        "invert" => ("term", term_to_json(&optional::invert(&term()?)?)),
        "check" => ("valid", Json::Bool(optional::check(&term()?)?)),
        "parse" => match optional::parse(request.field("source")?.as_str()?)? {
            Some(term) => ("term", term_to_json(&term)),
            None => ("rejected", Json::string("the text is not a term")),
        },
        _ => return Err(Refusal::Unsupported("the operation is unknown")),
    })
}
