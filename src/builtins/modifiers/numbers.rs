//! Rounding and formatting numbers.

use zend::{Arguments, Buffer, Passed, Result, Scalar, Str, Value, ValueKind, locale, text};

use super::Prepared;
use super::parameters::{self, Typed};

const PHP_ROUND_HALF_UP: i64 = 1;

pub fn round(number: &Value, precision: &Value, Passed(mode): Passed) -> Result<Value> {
    php!("round", number.to_float()?, precision.to_int()?, mode.map_or(Ok(PHP_ROUND_HALF_UP), Value::to_int)?)
}

pub fn number_format(
    Passed(number): Passed,
    Passed(decimals): Passed,
    Passed(point): Passed,
    Passed(group): Passed,
) -> Result<Value> {
    const NAME: &str = "number_format";
    const NUMBER: Typed = Typed { position: 0, name: "num", scalar: Scalar::Float, is_nullable: true };
    const DECIMALS: Typed = Typed { position: 1, name: "decimals", scalar: Scalar::Int, is_nullable: false };
    const POINT: Typed = Typed { position: 2, name: "decimal_separator", scalar: Scalar::String, is_nullable: true };
    const GROUP: Typed = Typed { position: 3, name: "thousands_separator", ..POINT };

    let number = match NUMBER.read(number, NAME)?.as_ref().map(Value::kind) {
        Some(ValueKind::Float(number)) => number,
        _ => 0.0,
    };
    let decimals = DECIMALS.read(decimals, NAME)?.and_then(|decimals| decimals.as_int()).unwrap_or(0);
    let point = POINT.read(point, NAME)?.and_then(Value::into_str).unwrap_or_else(|| text!(".").clone());
    let group = GROUP.read(group, NAME)?.and_then(Value::into_str).unwrap_or_else(|| text!(",").clone());
    let Some(rounded) = Rounded::new(number, decimals) else { return php!(NAME, number, decimals, point, group) };
    let mut text = Buffer::new();
    rounded.write(&mut text, &point, &group);
    Ok(text.into())
}

pub fn prepare_number_format(options: &[Value]) -> Option<Prepared> {
    let text =
        |position, default: &Str| options.get(position).map_or(Some(default), Value::as_str).map(|it| it.to_vec());
    let decimals = options.first().map_or(Some(0), Value::as_int).filter(|_| options.len() <= 3)?;
    let (point, group) = (text(1, text!("."))?, text(2, text!(","))?);
    Some(Box::new(move |number| {
        let (rounded, mut text) = (Rounded::new(as_float(number)?, decimals)?, Buffer::with_capacity(0));
        rounded.write(&mut text, &point, &group);
        Some(text.into())
    }))
}

pub fn prepare_string_format(options: &[Value]) -> Option<Prepared> {
    let [format] = options else { return None };
    let format = format.as_str()?.to_vec();
    Some(Box::new(move |value| format_simply(&format, value).map(Value::from)))
}

#[inline]
fn as_float(number: &Value) -> Option<f64> {
    match number.kind() {
        ValueKind::Int(number) => Some(number as f64),
        ValueKind::Float(number) => Some(number),
        _ => None,
    }
}

pub fn string_format(value: &Value, format: &Value, all: Arguments) -> Result<Value> {
    parameters::require(all, "string_format", 2..=2)?;
    match format.as_str().and_then(|format| format_simply(format, value)) {
        Some(text) => Ok(text.into()),
        None => php!("sprintf", format, value),
    }
}

/// A format whose one conversion is `%d`, `%s` or `%.2f` and the like, for a value of that type.
fn format_simply(format: &[u8], value: &Value) -> Option<Str> {
    let (before, conversion) = format.split_at(format.iter().position(|&byte| byte == b'%')?);
    let mut text = Buffer::new();
    text.push(before);
    let after = match (&conversion[1..], value.kind()) {
        ([b'd' | b's', after @ ..], ValueKind::Int(number)) => {
            text.push_int(number);
            after
        }
        ([b's', after @ ..], ValueKind::Str(string)) => {
            text.push(string);
            after
        }
        ([b'.', decimals @ b'0'..=b'9', b'f', after @ ..], _) if locale::has_decimal_dot() => {
            Rounded::new(as_float(value)?, (decimals - b'0').into())?.write(&mut text, b".", b"");
            after
        }
        _ => return None,
    };
    text.push(after);
    (!after.contains(&b'%')).then(|| text.finish())
}

/// A number rounded to some decimals, where every way of rounding agrees.
struct Rounded {
    is_negative: bool,
    /// The number without its sign and decimal point.
    digits: u64,
    decimals: usize,
}

impl Rounded {
    const SCALES: [f64; 7] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];
    /// Below this, a float is exact to far less than the margin around ties.
    const LARGEST: f64 = 1e12;
    const TIE_MARGIN: f64 = 0.01;

    /// `None` near a tie and for a negative zero, on which PHP's functions and versions differ.
    #[inline]
    fn new(number: f64, decimals: i64) -> Option<Self> {
        let decimals = usize::try_from(decimals).ok()?;
        let scaled = number.abs() * Self::SCALES.get(decimals)?;
        let (digits, is_negative) = ((scaled + 0.5) as i64, number.is_sign_negative());
        let is_clear = scaled < Self::LARGEST && (scaled - digits as f64).abs() < 0.5 - Self::TIE_MARGIN;
        (is_clear && !(is_negative && digits == 0)).then_some(Self { is_negative, digits: digits as u64, decimals })
    }

    #[inline]
    fn write(&self, text: &mut Buffer, point: &[u8], group: &[u8]) {
        let mut storage = itoa::Buffer::new();
        let digits = storage.format(self.digits).as_bytes();
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(self.decimals));
        if self.is_negative {
            text.push_byte(b'-');
        }
        if whole.is_empty() {
            text.push_byte(b'0');
        }
        let (leading, thousands) = whole.as_rchunks::<3>();
        text.push(leading);
        for (at, thousand) in thousands.iter().enumerate() {
            if at > 0 || !leading.is_empty() {
                text.push(group);
            }
            text.push(thousand);
        }
        if self.decimals > 0 {
            text.push(point);
            (fraction.len()..self.decimals).for_each(|_| text.push_byte(b'0'));
            text.push(fraction);
        }
    }
}
