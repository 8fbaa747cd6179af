//! The common conversions of `strftime()`.

use chrono::{DateTime, Datelike, NaiveDateTime, Timelike};
use zend::{Buffer, Result, Str, locale};

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const DAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/// PHP gives up on very long results.
const LONGEST_FORMAT: usize = 256;
/// From about the year 1020 to 9890: C libraries disagree on years that do not have four digits.
const INSTANTS: std::ops::Range<i64> = -30_000_000_000..250_000_000_000;

/// `None` where the result is for PHP and the C library to decide.
pub fn natively(format: &[u8], timestamp: i64) -> Result<Option<Str>> {
    if !(1..=LONGEST_FORMAT).contains(&format.len()) || !INSTANTS.contains(&timestamp) {
        return Ok(None);
    }
    let local = DateTime::from_timestamp(timestamp + locale::zone_offset(timestamp)?, 0);
    let mut text = Buffer::with_capacity(format.len() * 2);
    Ok(local.and_then(|local| write(&mut text, format, &local.naive_utc())).map(|()| text.finish()))
}

fn write(text: &mut Buffer, format: &[u8], time: &NaiveDateTime) -> Option<()> {
    let mut bytes = format.iter().copied();
    while let Some(byte) = bytes.next() {
        match byte {
            b'%' => convert(text, bytes.next()?, time)?,
            0 => return None,
            _ => text.push_byte(byte),
        }
    }
    Some(())
}

/// If this function were inlined, the optimiser would work out the fields of all conversions ahead of the caller's loop.
#[inline(never)]
fn convert(text: &mut Buffer, conversion: u8, time: &NaiveDateTime) -> Option<()> {
    let year = time.year().unsigned_abs();
    match conversion {
        b'Y' => text.push([digits(year / 100), digits(year % 100)].as_flattened()),
        b'y' => text.push(digits(year % 100)),
        b'm' => text.push(digits(time.month())),
        b'd' => text.push(digits(time.day())),
        b'e' => text.push(padded(time.day())),
        b'H' => text.push(digits(time.hour())),
        b'k' => text.push(padded(time.hour())),
        b'I' => text.push(digits(time.hour12().1)),
        b'l' => text.push(padded(time.hour12().1)),
        b'M' => text.push(digits(time.minute())),
        b'S' => text.push(digits(time.second())),
        b'%' => text.push_byte(b'%'),
        b'D' => write(text, b"%m/%d/%y", time)?,
        b'F' => write(text, b"%Y-%m-%d", time)?,
        b'R' => write(text, b"%H:%M", time)?,
        b'T' => write(text, b"%H:%M:%S", time)?,
        _ => text.push(name(conversion, time).filter(|_| locale::has_plain_names())?),
    }
    Some(())
}

fn name(conversion: u8, time: &NaiveDateTime) -> Option<&'static str> {
    let (month, day) = (MONTHS[time.month0() as usize], DAYS[time.weekday().num_days_from_sunday() as usize]);
    match conversion {
        b'B' => Some(month),
        b'b' | b'h' => Some(&month[..3]),
        b'A' => Some(day),
        b'a' => Some(&day[..3]),
        b'p' => Some(if time.hour12().0 { "PM" } else { "AM" }),
        _ => None,
    }
}

fn digits(number: u32) -> [u8; 2] {
    [b'0' + (number / 10) as u8, b'0' + (number % 10) as u8]
}

fn padded(number: u32) -> [u8; 2] {
    match digits(number) {
        [b'0', units] => [b' ', units],
        both => both,
    }
}
