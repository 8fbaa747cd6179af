//! The output cache: storing pages in files or through `cache_handler_func`, and deciding whether they are fresh.

use rustc_hash::FxHashMap;
use zend::{Arr, Reference, RequestLocal, Result, Str, Value, call_function, output, text};

use super::cache_format::{BLANK_CHECKSUM, decode, encode, load};
use super::files::time;
use super::page::{self, Page};
use super::render;
use super::resources::SourceQuery;
use crate::model::smarty2::{Smarty2, USER_ERROR, call, element};
use crate::model::{paths, properties};

properties!(pub(super) Smarty2; cache_lifetime, cache_handler = "cache_handler_func", cache_info = "_cache_info",
    checks_modified = "cache_modified_check");

/// The value of `$caching` with which a page keeps the lifetime that it was stored with.
const LIFETIME_SAVED: i64 = 2;

/// Pages that this request has found fresh stay so, or one could expire between `is_cached()` and `display()`.
/// Each is listed by its path.
static FRESH: RequestLocal<FxHashMap<Vec<u8>, FreshPage>> = RequestLocal::new();

/// The cache handler that a page came from, and the page with its `_cache_info`.
type FreshPage = (Value, (Page, Value));

pub fn forget_fresh_pages() {
    FRESH.with(std::mem::take);
}

/// What tells one cached page from another: the arguments of `fetch()` or `is_cached()`.
pub struct PageId {
    pub name: Str,
    /// The name before it was cast.
    pub given_name: Value,
    pub cache_id: Value,
    pub compile_id: Value,
}

impl PageId {
    pub fn new(smarty: &Smarty2, name: &Value, cache_id: &Value, compile_id: &Value) -> Result<Self> {
        let compile_id = compile_id.clone().if_set().unwrap_or_else(|| smarty.compile_id().get());
        Ok(Self { name: name.to_str()?, given_name: name.clone(), cache_id: cache_id.clone(), compile_id })
    }
}

impl Smarty2 {
    fn cache_path(&self, identity: &PageId) -> Result<Str> {
        let ids = [identity.cache_id.clone(), identity.compile_id.clone()];
        let has_none = ids.iter().all(Value::is_null) && !self.overrides(text!("_get_auto_id"))?;
        let id = if has_none { Value::NULL } else { self.call("_get_auto_id", &ids)? };
        self.file_name(&self.cache_dir().get(), &(&identity.name).into(), &id)
    }

    /// Calls `cache_handler_func`, and returns the content as it left it; `None` if there is no handler.
    fn ask_handler(&self, action: &str, content: Value, identity: &PageId, expires: Value) -> Result<Option<Value>> {
        let (handler, content) = (self.cache_handler().get(), Reference::new(content));
        if !handler.is_true() {
            return Ok(None);
        }
        let PageId { name, cache_id, compile_id, .. } = identity;
        let arguments = [
            action.into(),
            self.argument(),
            (&content).into(),
            name.into(),
            cache_id.into(),
            compile_id.into(),
            expires,
        ];
        call(&handler, &arguments).map(|_| Some(content.get()))
    }

    /// The page, and its `_cache_info`, if it is fresh.
    fn look_up(&self, identity: &PageId) -> Result<Option<(Page, Value)>> {
        if self.force_compile().is_true() {
            return Ok(None);
        }
        let path = self.cache_path(identity)?;
        let policy = self.policy()?.map(|policy| policy as i64);
        let is_allowed = |(_, info): &(Page, Value)| {
            let number = |name| element(info, name).and_then(|stored| stored.as_int());
            (policy.is_none() || policy == number("policy"))
                && number("escaping").is_some_and(crate::escaping::accepts_stamp)
        };
        let (key, handler) = (paths::from_working_directory(&path), self.cache_handler().get());
        let known = FRESH.with(|fresh| fresh.get(&*key).cloned());
        if let Some((_, known)) = known.filter(|(source, known)| source.is_identical(&handler) && is_allowed(known)) {
            return Ok(Some(known));
        }
        let found = match self.ask_handler("read", Value::NULL, identity, Value::NULL)? {
            Some(entry) => decode(&entry.to_str()?)?,
            None if self.overrides(text!("_read_file"))? => decode(&self.read_file(&path)?.to_str()?)?,
            None => load(&path)?,
        };
        let Some((page, info)) = found.filter(is_allowed) else { return Ok(None) };
        if !self.is_fresh(&page, &info)? {
            return Ok(None);
        }
        FRESH.with(|fresh| fresh.insert(key.to_vec(), (handler, (page.clone(), info.clone()))));
        Ok(Some((page, info)))
    }

    fn is_fresh(&self, page: &Page, info: &Value) -> Result<bool> {
        let number = |name| element(info, name).unwrap_or_default().to_int();
        let stored_at = number("timestamp")?;
        // PHP's loose comparison, under which `true` counts as 2.
        let keeps_lifetime = self.caching().get().compare(&LIFETIME_SAVED.into())?.is_eq();
        let expires = if keeps_lifetime { number("expires")? } else { self.expiry(stored_at)? };
        if expires >= 0 && time()? > expires {
            return Ok(false);
        }
        if !self.compile_check().is_true() {
            return Ok(true);
        }
        for (names, folders) in [(&page.templates, self.template_dir()), (&page.configs, self.config_dir())] {
            for (name, _) in names.iter() {
                let name = &Value::from(name).to_str()?;
                match self.find(&SourceQuery { name, folders: folders.get(), wants_text: false, is_quiet: true })? {
                    Some(source) if source.modified.compare(&stored_at.into())?.is_le() => {}
                    _ => return Ok(false),
                }
            }
        }
        Ok(true)
    }

    /// When a page that was stored at this time expires, or -1 if it never does.
    fn expiry(&self, stored_at: i64) -> Result<i64> {
        let lifetime = self.cache_lifetime().to_int()?;
        Ok(if lifetime < 0 { -1 } else { stored_at.saturating_add(lifetime) })
    }

    pub(super) fn cached_page(&self, identity: &PageId) -> Result<Option<Page>> {
        Ok(self.look_up(identity)?.map(|(page, _)| page))
    }

    /// Renders a page and stores it, unless the template has switched caching off.
    pub(super) fn render_to_cache(&self, identity: &PageId) -> Result<Str> {
        self.load_automatic_filters()?;
        let page = page::record(|| {
            page::depend_on_template(&identity.name);
            render::filtered(self, &identity.given_name)?.to_str()
        })?;
        if self.caching().is_true() {
            self.store(identity, page.emptied())?;
        }
        page.finish(self)
    }

    fn store(&self, identity: &PageId, page: Page) -> Result<()> {
        let now = time()?;
        let expires = self.expiry(now)?;
        let info = Arr::from_iter([
            ("template", Value::from(page.templates)),
            ("config", page.configs.into()),
            ("timestamp", now.into()),
            ("expires", expires.into()),
            ("token", page.token.into()),
            ("parts", page.parts.into()),
            ("cache_attrs", page.attributes.into()),
            ("policy", self.policy()?.map(|policy| policy as i64).into()),
            ("escaping", crate::escaping::stamp_for_page().into()),
            ("checksum", BLANK_CHECKSUM.into()),
        ]);
        let entry = encode(&info, &page.text)?;
        // Handlers read the page's times from the property.
        let outer_info = self.cache_info().replace(info);
        let handled = self.ask_handler("write", (&entry).into(), identity, expires.into());
        self.cache_info().set(outer_info);
        if handled?.is_some() || self.write_file(&self.cache_path(identity)?, &entry)? {
            return Ok(());
        }
        let folder = self.cache_dir().to_str()?;
        let advice = "Be sure $cache_dir is writable by the web server user.";
        self.report_at(format!("unable to write to $cache_dir '{folder}'. {advice}"), USER_ERROR)
    }

    /// `display()` with caching on. Returns true if the page came from the cache, and otherwise null.
    pub(super) fn display_cached(&self, identity: &PageId) -> Result<Value> {
        let Some((page, info)) = self.look_up(identity)? else {
            if self.checks_modified().is_true() {
                send_date(&http_date(time()?.into())?)?;
            }
            output::write(&self.render_to_cache(identity)?);
            return Ok(Value::NULL);
        };
        let text = page.play(self)?;
        if self.checks_modified().is_true() {
            let date = http_date(element(&info, "timestamp").unwrap_or_default())?;
            let asked = element(&self.request_array("SERVER")?, "HTTP_IF_MODIFIED_SINCE");
            // Some browsers append the length.
            if page.parts.is_empty() && asked.unwrap_or_default().to_str()?.starts_with(&date) {
                return call_function("header", &["HTTP/1.1 304 Not Modified".into()]).map(|_| true.into());
            }
            send_date(&date)?;
        }
        output::write(&text);
        Ok(true.into())
    }
}

fn http_date(time: Value) -> Result<Str> {
    call_function("gmdate", &[r"D, d M Y H:i:s \G\M\T".into(), time])?.to_str()
}

fn send_date(date: &Str) -> Result<()> {
    call_function("header", &[Str::concat(&[b"Last-Modified: ", date]).into()]).map(drop)
}

pub fn is_cached(smarty: Smarty2, name: &Value, cache_id: &Value, compile_id: &Value) -> Result<bool> {
    if !smarty.caching().is_true() {
        return Ok(false);
    }
    let found = smarty.look_up(&PageId::new(&smarty, name, cache_id, compile_id)?)?;
    Ok(found.map(|(_, info)| smarty.cache_info().set(info)).is_some())
}
