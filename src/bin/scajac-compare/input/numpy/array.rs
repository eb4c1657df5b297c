//! The numbers of one `.npy` stream, in the order in which they are stored.

use npyz::{DType, Deserialize, NpyHeader, Order, TypeChar, TypeRead};
use num_complex::{Complex32, Complex64};
use num_traits::AsPrimitive;
use std::io::{self, BufReader, ErrorKind, Read};

type Decoder = Box<dyn Fn(&mut dyn Read) -> io::Result<Complex64>>;

pub struct Array<'a> {
    pub shape: Vec<usize>,
    pub is_complex: bool,
    pub is_by_columns: bool,
    decode: Decoder,
    left: usize,
    bytes: BufReader<Box<dyn Read + 'a>>,
}

impl<'a> Array<'a> {
    pub fn new(mut bytes: Box<dyn Read + 'a>) -> io::Result<Self> {
        // The parser's own message quotes the header over several lines.
        let header: NpyHeader = NpyHeader::from_reader(&mut bytes)
            .map_err(|_| io::Error::other("the header of the array is damaged or truncated"))?;
        let (shape, dtype) = (Vec::from_iter(header.shape().iter().map(|&side| side as usize)), header.dtype());
        let decode: Decoder = DECODERS.iter().find_map(|decoder| decoder(&dtype)).ok_or_else(|| {
            let name: String = dtype.descr();
            io::Error::other(format!("the array has the type {name}; convert it by astype(float) or astype(complex)"))
        })?;
        Ok(Self {
            left: shape.iter().fold(1, |count, &side| side.saturating_mul(count)),
            shape,
            is_complex: matches!(dtype, DType::Plain(plain) if plain.type_char() == TypeChar::Complex),
            is_by_columns: header.order() == Order::Fortran,
            decode,
            bytes: BufReader::new(bytes),
        })
    }

    /// All numbers, with the last index running fastest.
    pub fn by_rows(self) -> io::Result<Vec<Complex64>> {
        let (shape, is_by_columns) = (self.shape.clone(), self.is_by_columns);
        let stored: Vec<Complex64> = self.collect::<io::Result<_>>()?;
        let reversed = |place: usize| {
            shape.iter().rev().fold((0, place), |(to, from), side| (to * side + from % side, from / side)).0
        };
        Ok((0..stored.len()).map(|place| stored[if is_by_columns { reversed(place) } else { place }]).collect())
    }

    fn read_one(&mut self) -> io::Result<Complex64> {
        let value: Complex64 = (self.decode)(&mut self.bytes)?;
        if self.left == 0 {
            // Zip and gzip compare their checksums at the end.
            io::copy(&mut self.bytes, &mut io::sink())?;
        }
        Ok(value)
    }
}

impl Iterator for Array<'_> {
    type Item = io::Result<Complex64>;

    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        Some(self.read_one().map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::other("the file is truncated"),
            _ => io::Error::other(format!("the file is damaged: {error}")),
        }))
    }
}

/// Each takes one of NumPy's types, in either byte order.
const DECODERS: [fn(&DType) -> Option<Decoder>; 13] = [
    real::<f64>,
    real::<f32>,
    |dtype| decoder(dtype, |value: Complex64| value),
    |dtype| decoder(dtype, |value: Complex32| Complex64::new(value.re.into(), value.im.into())),
    real::<i64>,
    real::<i32>,
    real::<i16>,
    real::<i8>,
    real::<u64>,
    real::<u32>,
    real::<u16>,
    real::<u8>,
    |dtype| decoder(dtype, |value: bool| f64::from(value).into()),
];

fn real<T: Deserialize + AsPrimitive<f64>>(dtype: &DType) -> Option<Decoder> {
    decoder(dtype, |value: T| value.as_().into())
}

fn decoder<T: Deserialize + 'static>(dtype: &DType, widen: fn(T) -> Complex64) -> Option<Decoder> {
    let reader: T::TypeReader = T::reader(dtype).ok()?;
    Some(Box::new(move |bytes| reader.read_one(bytes).map(widen)))
}
