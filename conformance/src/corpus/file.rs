//! Case files. `docs/corpus.md` gives the format.

use forno_spec::{Nat, from_json};
use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};
use serde_json::value::RawValue;

use super::case::{Case, expectation};
use crate::protocol::{Op, Request, RequestFields, Response, ResponseFields, Tag, Tags};

const FORMAT: u64 = 1;

#[derive(Deserialize)]
#[serde(expecting = r#"a case file: {"format": 1, "cases": […]}"#)]
struct CaseFile<'a> {
    format: Nat,
    #[serde(borrow)]
    cases: Vec<&'a RawValue>,
}

/// A misspelt `expect` must not pass for a missing one, so other fields are refused.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a case")]
struct CaseFields {
    name: String,
    #[serde(default)]
    clause: String,
    #[serde(default)]
    catches: String,
    tags: Option<Tags>,
    op: Option<Box<RawValue>>,
    source: Option<Box<RawValue>>,
    term: Option<Box<RawValue>>,
    state: Option<Box<RawValue>>,
    expect: Option<ResponseFields>,
    #[serde(default)]
    history: Vec<RequestFields>,
}

/// Reads the bytes of a case file, however it was saved. The error names the cause and the place.
pub fn read_cases(bytes: &[u8]) -> Result<Vec<Case>, String> {
    let decoded = forno_spec::decode(bytes).map_err(|error| error.to_string())?;
    if let Some(error) = str::from_utf8(bytes).err().filter(|_| decoded.guessed) {
        let line = 1 + bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
        return Err(format!("line {line} is in an unknown code page; save the file as UTF-8"));
    }
    let text = decoded.text;
    let file: CaseFile<'_> =
        from_json(&text).map_err(|error| format!("not a case file: {error}"))?;
    if file.format != FORMAT.into() {
        return Err(format!(
            "it has format {}, and this version of forno reads format {FORMAT}",
            file.format
        ));
    }
    let read = |raw: &&RawValue| {
        read_case(raw.get()).map_err(|reason| {
            let offset = raw.get().as_ptr().addr() - text.as_ptr().addr();
            format!("the case at {}: {reason}", forno_spec::Lines::new(&text).locate(offset).0)
        })
    };
    file.cases.iter().map(read).collect()
}

fn read_case(text: &str) -> Result<Case, String> {
    let fields: CaseFields = from_json(text).map_err(|error| format!("{error} of the case"))?;
    let name = fields.name.clone();
    // A known-failures file holds a name a line.
    if name.is_empty() || name.trim() != name || name.contains(char::is_control) {
        return Err(format!(
            "the name {name:?} is empty, or has a control character or a space at an end"
        ));
    }
    build_case(fields).map_err(|reason| format!("`{name}`: {reason}"))
}

fn build_case(fields: CaseFields) -> Result<Case, String> {
    let CaseFields { name, clause, catches, tags, op, source, term, state, expect, history } =
        fields;
    let own = RequestFields { op, source, term, state, ..RequestFields::default() };
    let request = read_request(&own)?;
    let backward = history.iter().chain([&own]).filter(|fields| fields.is_reverse()).count();
    let history = history.iter().map(read_request).collect::<Result<Vec<_>, _>>()?;
    let runs = history.iter().chain([&request]).filter(|one| one.op() == Op::Run).count();
    let reverse = backward > 0;
    if reverse && backward < runs {
        return Err("it has both `run` and `reverse` requests, and no test sends both".into());
    }
    let expect = expect.map(|fields| fields.response(request.op(), true)).transpose();
    let (tags, expect) =
        match (tags, expect.map_err(|reason| format!("`expect` is unusable: {reason}"))?) {
            (_, Some(Response::Error(_) | Response::Unsupported(_))) => {
                return Err("`expect` is no result".into());
            }
            (Some(tags), Some(expect)) => (tags, expect),
            (tags, expect) => {
                let oracle = expectation(&request, reverse)?;
                (tags.unwrap_or(oracle.tags), expect.unwrap_or(oracle.response))
            }
        };
    // A file of format 1 may have been saved before the core bounded the source and the names.
    let tags = tags.iter().chain(request.has_long_text().then_some(Tag::Large)).collect();
    Ok(Case { name, clause, catches, tags, request, expect, history, reverse })
}

/// A source that only the lenient reader takes is spelt anew, since others need not accept it.
fn read_request(fields: &RequestFields) -> Result<Request, String> {
    let request = fields.request(true).map_err(|error| error.to_string())?;
    let Some(term) = request.term() else { return Ok(request) };
    let parsed =
        forno_spec::parse(request.source()).map_err(|error| format!("in `source`: {error}"))?;
    if parsed.term() != term {
        return Err("`source` and `term` are different terms".into());
    }
    if parsed.is_portable() {
        return Ok(request);
    }
    Ok(Request::of(request.op(), term.clone(), request.state().cloned().unwrap_or_default()))
}

/// How [`write_cases`] gives terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseStyle {
    /// As text alone, for people.
    Readable,
    /// In JSON too, for interpreters without a parser.
    Whole,
}

/// The text of a case file, a case a line.
pub fn write_cases<'a>(cases: impl IntoIterator<Item = &'a Case>, style: CaseStyle) -> String {
    let line = |case| serde_json::to_string(&Styled(case, style)).expect("a case is plain data");
    let lines: Vec<String> = cases.into_iter().map(line).collect();
    format!("{{\"format\": {FORMAT}, \"cases\": [\n{}\n]}}\n", lines.join(",\n"))
}

struct Styled<'a, T>(&'a T, CaseStyle);

/// With whether runs go backwards.
impl Serialize for Styled<'_, (&Request, bool)> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut fields = out.serialize_map(None)?;
        let &Styled(&(request, reverse), style) = self;
        request.write_fields(&mut fields, reverse, style == CaseStyle::Whole)?;
        fields.end()
    }
}

impl Serialize for Styled<'_, Case> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let &Styled(case, style) = self;
        let mut fields = out.serialize_map(None)?;
        for (key, text) in
            [("name", &case.name), ("clause", &case.clause), ("catches", &case.catches)]
        {
            if !text.is_empty() {
                fields.serialize_entry(key, text)?;
            }
        }
        fields.serialize_entry("tags", &case.tags)?;
        if !case.history.is_empty() {
            let history: Vec<_> = case.history.iter().map(|one| (one, case.reverse)).collect();
            let history: Vec<_> = history.iter().map(|request| Styled(request, style)).collect();
            fields.serialize_entry("history", &history)?;
        }
        case.request.write_fields(&mut fields, case.reverse, style == CaseStyle::Whole)?;
        match &case.expect {
            Response::Term(inverse)
                if style == CaseStyle::Readable && case.request.op() == Op::Invert =>
            {
                fields.serialize_entry(
                    "expect",
                    &serde_json::json!({"source": inverse.to_string()}),
                )?;
            }
            expect => fields.serialize_entry("expect", expect)?,
        }
        fields.end()
    }
}
