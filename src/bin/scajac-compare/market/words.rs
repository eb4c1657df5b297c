//! The words of a line, and numbers as C, Fortran and people write them.

/// The words before any comment. A stray byte-order mark or DOS's end-of-file mark is a space.
pub fn split(line: &str) -> impl Iterator<Item = &str> {
    let data = line.split_once('%').map_or(line, |(data, _comment)| data);
    let is_space = |letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\x1a');
    data.split(is_space).filter(|word| !word.is_empty())
}

pub fn number(word: &str) -> Result<f64, String> {
    match word.parse().or_else(|_| respell(word).parse::<f64>()) {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => Err(format!("{} is not a finite number", quote(word))),
        Err(_) if word.contains([',', ';']) => {
            Err(format!("{} is not a number; write a decimal point, and only spaces between numbers", quote(word)))
        }
        Err(_) => Err(format!("{} is not a number", quote(word))),
    }
}

/// A size or an index. Programs that save a table of floats write 3 as 3.000e+00.
pub fn whole_number(word: &str) -> Result<usize, String> {
    let value = number(word)?;
    if value.fract() == 0.0 && (0.0..9e15).contains(&value) {
        Ok(value as usize)
    } else {
        Err(format!("{} is not a valid size or index", quote(word)))
    }
}

/// Mends Fortran's 1.0D+00, 1.0Q+00 and 1.0-100, and the typographic minus sign.
fn respell(word: &str) -> String {
    let mut plain = word.replace(['d', 'D', 'q', 'Q'], "e").replace('\u{2212}', "-");
    // Fortran leaves the letter out only to make room for a third digit.
    if let Some(sign) = plain.rfind(['+', '-'])
        && plain.len() - sign == 4
        && plain[..sign].contains('.')
        && !plain.contains(['e', 'E'])
    {
        plain.insert(sign, 'e');
    }
    plain
}

/// Text from a file, made short and printable for a message.
pub fn quote(text: &str) -> String {
    let mut letters = text.trim().chars();
    let start: String = letters.by_ref().take(40).collect();
    let more = if letters.next().is_some() { "..." } else { "" };
    format!("'{}{more}'", start.escape_debug())
}
