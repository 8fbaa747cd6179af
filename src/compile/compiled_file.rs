//! Reading and writing compiled files, for all dialects, with the checks that a program must pass before it is used again.

use std::borrow::Cow;
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use smarty_compiler::bytecode::Program;
use smarty_compiler::files::envelope::{self, FileKind};
use zend::fs::{self, Stat};
use zend::{Result, Str};

use crate::dialect::dialect;
use crate::takeover;
use crate::vm::Code;
use crate::vm::store::{self, Validator};

/// What a dialect records in a compiled file about how the program was made.
pub trait Origin: Serialize + DeserializeOwned + Send + Sync + 'static {
    /// The frame around the dialect's files.
    const ENVELOPE: FileKind;

    /// The fingerprint of the security policy that the template was compiled under.
    fn policy(&self) -> Option<u64>;

    /// What warnings call the template, if the file records that.
    fn template_name(&self) -> Option<&[u8]> {
        None
    }
}

/// What stands before the program in a compiled file.
#[derive(Serialize, Deserialize)]
struct Header<O> {
    dialect: u8,
    /// See [`takeover::fingerprint`].
    installation: u64,
    origin: O,
}

/// A program that is ready to run, with what its compiled file says about it.
#[derive(Clone)]
pub struct Loaded<O> {
    pub code: Code,
    header: Arc<Header<O>>,
}

impl<O: Origin> Loaded<O> {
    /// For a program that has no compiled file, such as that of an `{eval}`.
    pub fn unstored(program: Program, origin: O, name: &[u8]) -> Self {
        Self { code: Code::link(program, name), header: Header::new(origin) }
    }

    pub fn origin(&self) -> &O {
        &self.header.origin
    }
}

impl<O> Header<O> {
    fn new(origin: O) -> Arc<Self> {
        Arc::new(Self { dialect: dialect().language.version, installation: takeover::fingerprint(), origin })
    }
}

/// The place of one template's compiled file, and what the present request demands of the program there.
///
/// A program comes from the process's [`store`] if the file is still the one that it was read from, and otherwise from the file.
/// Either way it is handed out only if it was compiled for this dialect, for this copy of upstream, and under this security policy.
/// Whether the source has changed since is left to the caller, because the dialects find their sources and compare times differently.
pub struct CompiledFile<'a> {
    pub path: &'a Str,
    /// What warnings call the template, unless the file [records that](Origin::template_name).
    pub name: &'a Str,
    /// The fingerprint of the policy that is in force. Without a policy, a program that was compiled under any will do.
    pub policy: Option<u64>,
}

impl CompiledFile<'_> {
    /// The program in the file, whose state the caller has just found to be `file`.
    #[inline(always)]
    pub fn load<O: Origin>(&self, file: Stat) -> Result<Option<Loaded<O>>> {
        let loaded = self.stored(Validator::File(file)).map_or_else(|| self.read(file), |stored| Ok(Some(stored)))?;
        Ok(loaded.filter(|loaded| self.accepts(loaded)))
    }

    /// The program that stands in for a file that could not be written, if it was compiled from the present source. `source` reads
    /// that, and is called only if there is such a program.
    #[inline]
    pub fn load_unwritten<O: Origin>(
        &self,
        source: impl FnOnce() -> Result<Option<Validator>>,
    ) -> Result<Option<Loaded<O>>> {
        let validator = if store::has_unwritten(self.path) { source()? } else { None };
        Ok(validator.and_then(|validator| self.stored(validator)).filter(|loaded| self.accepts(loaded)))
    }

    /// Writes the file with `write`, which returns whether it could, and keeps the program in the store. If the file cannot be
    /// written, the program is kept under the validator of its `source`. If `upstreams` describes a file of upstream's that must stay,
    /// nothing is written, and the program is kept for as long as that file is there.
    #[cold]
    pub fn save<O: Origin>(
        &self,
        (program, origin): (Program, O),
        upstreams: Option<Stat>,
        write: impl FnOnce(&[u8]) -> Result<bool>,
        source: impl FnOnce() -> Result<Validator>,
    ) -> Result<Loaded<O>> {
        let header = Header::new(origin);
        let mut payload = [postcard::to_stdvec(&*header).unwrap_or_default(), program.encode()].concat();
        if O::ENVELOPE.holds_text() {
            payload = BASE64_STANDARD.encode(payload).into();
        }
        let content = envelope::seal(O::ENVELOPE, &payload);
        drop(payload);
        let validator = match upstreams {
            Some(file) => Some(Validator::File(file)),
            None if write(&content)? => Validator::of_written(self.path, &content)?,
            None => Some(source()?),
        };
        Ok(self.keep(validator, program, header))
    }

    #[inline(always)]
    fn accepts<O: Origin>(&self, loaded: &Loaded<O>) -> bool {
        loaded.header.installation == takeover::fingerprint()
            && (self.policy.is_none() || self.policy == loaded.origin().policy())
    }

    #[inline(always)]
    fn stored<O: Origin>(&self, validator: Validator) -> Option<Loaded<O>> {
        let (shared, header) = store::look_up(self.path, validator)?;
        let header = header.downcast::<Header<O>>().ok()?;
        Some(Loaded { code: Code::load(shared, self.name_for(&header.origin)), header })
    }

    /// `None` if the file is missing, damaged, upstream's, or of another dialect or format.
    #[cold]
    fn read<O: Origin>(&self, file: Stat) -> Result<Option<Loaded<O>>> {
        let decode = |content: Str| {
            let mut payload = Cow::from(envelope::open(O::ENVELOPE, &content)?);
            if O::ENVELOPE.holds_text() {
                payload = BASE64_STANDARD.decode(payload).ok()?.into();
            }
            let (header, program) = postcard::take_from_bytes::<Header<O>>(&payload).ok()?;
            (header.dialect == dialect().language.version).then_some((Program::decode(program)?, Arc::new(header)))
        };
        let decoded = fs::read(self.path)?.and_then(decode);
        Ok(decoded.map(|(program, header)| self.keep(Some(Validator::File(file)), program, header)))
    }

    /// Without a validator, the program serves this request alone.
    fn keep<O: Origin>(&self, validator: Option<Validator>, program: Program, header: Arc<Header<O>>) -> Loaded<O> {
        let name = self.name_for(&header.origin);
        let code = match validator {
            Some(validator) => store::remember(self.path, validator, program, &name, header.clone()),
            None => Code::link(program, &name),
        };
        Loaded { code, header }
    }

    #[inline(always)]
    fn name_for(&self, origin: &impl Origin) -> Str {
        origin.template_name().map_or_else(|| self.name.clone(), Str::new)
    }
}
