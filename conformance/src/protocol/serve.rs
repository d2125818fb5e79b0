//! The interpreter's side of the protocol.

use std::io::{self, BufRead, BufWriter, Read, Write};

use super::request::{RequestFields, Unreadable};
use super::{Answer, Interpreter, Message, Op, Response, line_text, respond};

/// Answers each line of `input` until it ends. A bad line, or one of more than `max_line` bytes,
/// gets an `error` response.
pub fn serve(
    interpreter: &mut dyn Interpreter,
    mut input: impl BufRead,
    output: impl Write,
    max_line: u64,
) -> io::Result<()> {
    // A small request can have a huge answer, so that is never held whole.
    let mut output = BufWriter::with_capacity(1 << 16, output);
    for number in 1u64.. {
        let mut line = Vec::with_capacity(1 << 10);
        let length = (&mut input).take(max_line.saturating_add(1)).read_until(b'\n', &mut line)?;
        let answer = if length == 0 {
            break;
        } else if length as u64 > max_line && !line.ends_with(b"\n") {
            input.skip_until(b'\n')?;
            let why = format!("it is past the limit of {max_line} bytes; --max-input raises it");
            bad_line(leading_id(&line), number, why)
        } else if line.trim_ascii().is_empty() {
            continue;
        } else {
            answer_line(interpreter, &line_text(&line), number)
        };
        serde_json::to_writer(&mut output, &answer)?;
        output.write_all(b"\n")?;
        output.flush()?;
    }
    Ok(())
}

fn answer_line(interpreter: &mut dyn Interpreter, line: &str, number: u64) -> Answer {
    if let Some(message) = Message::from_usual_line(line) {
        return Answer { id: Some(message.id), response: respond(interpreter, &message) };
    }
    let (id, fields) =
        match RequestFields::from_line(line).and_then(|fields| Ok((fields.id()?, fields))) {
            Ok(read) => read,
            Err(why) => return bad_line(leading_id(line.as_bytes()), number, why),
        };
    let response = match fields.request(false) {
        Ok(request) => respond(interpreter, &fields.message(id, request)),
        Err(Unreadable::Source(Op::Check, error)) if !error.past_limit => Response::Valid(false),
        Err(why) => return bad_line(Some(id), number, why.to_string()),
    };
    Answer { id: Some(id), response }
}

fn bad_line(id: Option<u32>, number: u64, why: String) -> Answer {
    Answer {
        id,
        response: Response::Error(format!("cannot read the request on line {number}: {why}")),
    }
}

/// The `id` of a line that cannot be read whole, if it comes first.
fn leading_id(line: &[u8]) -> Option<u32> {
    let first_field = line.split(|&byte| byte == b',').next().filter(|field| field.len() < 100)?;
    RequestFields::from_line(&format!("{}}}", str::from_utf8(first_field).ok()?)).ok()?.id().ok()
}
