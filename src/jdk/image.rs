//! The JDK's `lib/modules` file, in the jimage format.
//!
//! After a header come a perfect hash table from resource names to locations, the locations, their strings, and the
//! resources. `/packages/java.util` lists the modules of a package; `/java.base/java/util/List.class` is a class.
//! The tables are in the machine's byte order. Nothing is read until it is looked up.

use std::borrow::Cow;
use std::io::Read;

const MAGIC: u32 = 0xCAFE_DADA;
const HEADER_SIZE: usize = 28;
const HASH_MULTIPLIER: u32 = 0x0100_0193;

/// The size of what precedes a compressed resource, and where that names the compressor.
const COMPRESSION_HEADER_SIZE: usize = 29;
const COMPRESSOR_NAME_OFFSET: usize = 20;

pub struct Image {
    redirects: &'static [u8],
    offsets: &'static [u8],
    locations: &'static [u8],
    strings: &'static [u8],
    resources: &'static [u8],
}

/// The attributes of one resource. Those that are texts are offsets into the strings.
#[derive(Default)]
struct Location {
    module: usize,
    parent: usize,
    base: usize,
    extension: usize,
    offset: usize,
    compressed_size: usize,
    size: usize,
}

type Contents = Result<Cow<'static, [u8]>, &'static str>;

fn word(bytes: &[u8], index: usize) -> Option<u32> {
    Some(u32::from_ne_bytes(*bytes.get(index.checked_mul(4)?..)?.first_chunk()?))
}

fn hash(name: &str, seed: u32) -> usize {
    (name.bytes().fold(seed, |hash, byte| hash.wrapping_mul(HASH_MULTIPLIER) ^ u32::from(byte)) & 0x7FFF_FFFF) as usize
}

impl Image {
    pub fn new(bytes: &'static [u8]) -> Option<Image> {
        let size = |index| word(bytes, index).map(|it| it as usize);
        let table_size = size(4).filter(|&length| length > 0 && word(bytes, 0) == Some(MAGIC))?.checked_mul(4)?;
        let (redirects, rest) = bytes.get(HEADER_SIZE..)?.split_at_checked(table_size)?;
        let (offsets, rest) = rest.split_at_checked(table_size)?;
        let (locations, rest) = rest.split_at_checked(size(5)?)?;
        let (strings, resources) = rest.split_at_checked(size(6)?)?;
        Some(Image { redirects, offsets, locations, strings, resources })
    }

    pub fn has_package(&self, package: &str) -> bool {
        self.modules_of(package).is_some()
    }

    pub fn class(&self, package: &str, name: &str) -> Option<Contents> {
        let mut modules = self.modules_of(package)?;
        let location = modules.find_map(|module| self.locate(&format!("/{module}/{package}/{name}.class")))?;
        Some(self.contents(&location))
    }

    /// The classes and subpackages of a package. The folder `/modules/java.base/java/util` lists its entries' locations.
    pub fn names(&self, package: &str) -> Vec<&'static str> {
        let folders = self
            .modules_of(package)
            .into_iter()
            .flatten()
            .filter_map(|it| self.locate(&format!("/modules/{it}/{package}")));
        let offsets = folders.filter_map(|it| self.stored(&it, it.size)).flat_map(|it| it.chunks_exact(4));
        let bases = offsets.filter_map(|it| self.string(self.location(word(it, 0)? as usize)?.base));
        bases.filter_map(|base| base.rsplit('/').next()).collect()
    }

    fn modules_of(&self, package: &str) -> Option<impl Iterator<Item = &str>> {
        let location = self.locate(&format!("/packages/{}", package.replace('/', ".")))?;
        let entries = self.stored(&location, location.size)?.chunks_exact(8);
        Some(entries.filter_map(|entry| self.string(word(entry, 1)? as usize)))
    }

    fn locate(&self, name: &str) -> Option<Location> {
        let length = self.redirects.len() / 4;
        let index = match word(self.redirects, hash(name, HASH_MULTIPLIER) % length)? as i32 {
            0 => return None,
            redirect if redirect < 0 => !redirect as usize,
            seed => hash(name, seed as u32) % length,
        };
        let location = self.location(word(self.offsets, index)? as usize)?;
        self.if_named(location, name)
    }

    /// Each attribute is a byte with its kind and length, and then its value, the most significant byte first.
    fn location(&self, offset: usize) -> Option<Location> {
        let mut location = Location::default();
        let mut rest = self.locations.get(offset..)?;
        loop {
            let (&head, tail) = rest.split_first()?;
            let mut unknown = 0;
            let attribute = match head >> 3 {
                0 => return Some(location),
                1 => &mut location.module,
                2 => &mut location.parent,
                3 => &mut location.base,
                4 => &mut location.extension,
                5 => &mut location.offset,
                6 => &mut location.compressed_size,
                7 => &mut location.size,
                _ => &mut unknown,
            };
            let value;
            (value, rest) = tail.split_at_checked(usize::from(head & 7) + 1)?;
            *attribute = value.iter().fold(0, |value, &byte| value << 8 | usize::from(byte));
        }
    }

    /// The location, if it is that of `name`: a perfect hash sends other names somewhere too.
    fn if_named(&self, location: Location, name: &str) -> Option<Location> {
        let parts = [
            ("/", location.module, "/"),
            ("", location.parent, "/"),
            ("", location.base, ""),
            (".", location.extension, ""),
        ];
        let mut rest = name;
        for (before, offset, after) in parts {
            rest = match self.string(offset)? {
                "" => rest,
                part => rest.strip_prefix(before)?.strip_prefix(part)?.strip_prefix(after)?,
            };
        }
        rest.is_empty().then_some(location)
    }

    fn string(&self, offset: usize) -> Option<&'static str> {
        std::ffi::CStr::from_bytes_until_nul(self.strings.get(offset..)?).ok()?.to_str().ok()
    }

    fn stored(&self, location: &Location, size: usize) -> Option<&'static [u8]> {
        self.resources.get(location.offset..)?.get(..size)
    }

    fn contents(&self, location: &Location) -> Contents {
        const DAMAGED: &str = "lib/modules is damaged";
        if location.compressed_size == 0 {
            return self.stored(location, location.size).map(Cow::Borrowed).ok_or(DAMAGED);
        }
        let stored = self.stored(location, location.compressed_size).ok_or(DAMAGED)?;
        let (header, data) = stored.split_at_checked(COMPRESSION_HEADER_SIZE).ok_or(DAMAGED)?;
        if word(&header[COMPRESSOR_NAME_OFFSET..], 0).and_then(|it| self.string(it as usize)) != Some("zip") {
            return Err("lib/modules is compressed by a method other than zip");
        }
        let mut bytes = Vec::new();
        flate2::bufread::ZlibDecoder::new(data).take(location.size as u64).read_to_end(&mut bytes).or(Err(DAMAGED))?;
        Ok(Cow::Owned(bytes))
    }
}
