//! What the visitor has sent, for telling whether a value's active content came from there.

use std::rc::Rc;

use smarty_escaping::Request;
use zend::input::{self, Input};
use zend::{Arr, Key, RequestLocal, Result, Str, text};

use super::Tracker;

/// How many names and values are looked at. PHP's own limits keep a real request far below this.
const MOST_ENTRIES: usize = 200_000;

/// A request from the web never changes, so all its renders share this.
static FROM_WEB: RequestLocal<Option<Rc<Request>>> = RequestLocal::new();

impl Tracker {
    pub(super) fn request(&self) -> Result<Rc<Request>> {
        if let Some(known) = self.request.get().cloned().or_else(|| FROM_WEB.with(|known| known.clone())) {
            return Ok(known);
        }
        let request = Rc::new(read()?);
        if input::is_from_web() {
            FROM_WEB.with(|known| *known = Some(request.clone()));
        }
        Ok(self.request.get_or_init(|| request).clone())
    }
}

/// On the command line nothing has arrived, but tests and application servers put their requests into the superglobals.
fn array_of(input: Input) -> Result<Arr> {
    let value = if input::is_from_web() { input::as_arrived(input)? } else { zend::superglobal(input.name())? };
    Ok(value.and_then(zend::Value::into_arr).unwrap_or_default())
}

fn read() -> Result<Request> {
    let (mut request, server) = (Request::default(), array_of(Input::Server)?);
    let header = |name: &Str| server.peek(name).and_then(zend::Value::as_str).cloned();
    let mut arrays = vec![array_of(Input::Query)?, array_of(Input::Cookies)?];
    let forms = [array_of(Input::Form)?, array_of(Input::Files)?];
    if forms.iter().any(|form| !form.is_empty()) && !is_from_own_page(header) {
        arrays.extend(forms);
    }
    let mut left = MOST_ENTRIES;
    while let Some(array) = arrays.pop() {
        for (key, value) in array.iter().take(left) {
            left -= 1;
            if let Key::Str(name) = key {
                request.add(&name);
            }
            value.as_str().into_iter().for_each(|text| request.add(text));
            arrays.extend(value.into_arr());
        }
    }
    header(text!("REQUEST_URI")).into_iter().for_each(|target| request.add_target(&target));
    header(text!("PATH_INFO")).into_iter().for_each(|path| request.add_target(&path));
    Ok(request)
}

/// Whether the browser says that a page of this very site has sent the form. Another site cannot make it say so.
fn is_from_own_page(header: impl Fn(&Str) -> Option<Str>) -> bool {
    if let Some(site) = header(text!("HTTP_SEC_FETCH_SITE")) {
        return site == "same-origin";
    }
    // Browsers send that header only over HTTPS, and to the local machine.
    header(text!("HTTP_ORIGIN")).zip(header(text!("HTTP_HOST"))).is_some_and(|(origin, host)| {
        let authority = origin.strip_prefix(b"http://").or_else(|| origin.strip_prefix(b"https://"));
        authority.is_some_and(|authority| authority.eq_ignore_ascii_case(&host))
    })
}
