//! Writes shared objects that have no code, and only steer the dynamic loader.

use elf::abi::*;
use std::io;

/// The largest page of any machine.
const PAGE: usize = 0x1_0000;

pub struct SharedObject<'a> {
    pub name: &'a str,
    /// Bare names are first looked for beside it.
    pub needed: &'a [&'a str],
    /// A name that it exports, for a function that is at this address already.
    pub function: Option<(&'a str, usize)>,
}

impl SharedObject<'_> {
    /// `model` is the start of a library of this machine's byte order, which gives the word size and the flags.
    pub fn build(&self, model: &[u8]) -> io::Result<Vec<u8>> {
        let word = if model.get(EI_CLASS) == Some(&ELFCLASS32) { 4 } else { 8 };
        let (header_size, segment_size, symbol_size) = (40 + 3 * word, 8 + 6 * word, 8 + 2 * word);
        let model = model.get(..header_size).filter(|model| model.starts_with(&ELFMAGIC));
        let model = model.ok_or_else(|| io::Error::other("the library is not an ELF file"))?;
        let mut strings = String::from("\0");
        let mut add = |text: &str| {
            let place = strings.len();
            strings.extend([text, "\0"]);
            place
        };
        let mut dynamic = vec![(DT_SONAME, add(self.name))];
        dynamic.extend(self.needed.iter().map(|name| (DT_NEEDED, add(name))));
        // Unlike `DT_RUNPATH`, this comes before `LD_LIBRARY_PATH`.
        dynamic.push((DT_RPATH, add("$ORIGIN")));
        let mut symbols = vec![0; symbol_size];
        symbols.extend(self.function.map(|(name, address)| symbol(word, add(name), address)).unwrap_or_default());
        // One bucket, which has the function if there is one, in a table of 32-bit words.
        let hash_table: &[u32] = if self.function.is_some() { &[1, 2, 1, 0, 0, 0] } else { &[1, 1, 0, 0] };

        let hash_at = header_size + 3 * segment_size;
        let symbols_at = hash_at + size_of_val(hash_table);
        let strings_at = symbols_at + symbols.len();
        let dynamic_at = (strings_at + strings.len()).next_multiple_of(word);
        dynamic.extend([
            (DT_HASH, hash_at),
            (DT_SYMTAB, symbols_at),
            (DT_SYMENT, symbol_size),
            (DT_STRTAB, strings_at),
            (DT_STRSZ, strings.len()),
            (DT_NULL, 0),
        ]);
        let dynamic = words(word, dynamic.into_iter().flat_map(|(tag, value)| [tag as usize, value]));

        // The model's identity, type, machine and version; no entry point or sections; and the model's flags.
        let mut file = [&model[..24], &words(word, [0, header_size, 0]), &model[24 + 3 * word..][..4]].concat();
        file.extend([header_size, segment_size, 3, 0, 0, 0].into_iter().flat_map(|half| (half as u16).to_ne_bytes()));
        file.extend(segment(word, PT_LOAD, 0, dynamic_at + dynamic.len(), PAGE));
        file.extend(segment(word, PT_DYNAMIC, dynamic_at, dynamic.len(), word));
        // Without this the loader would make the stack executable.
        file.extend(segment(word, PT_GNU_STACK, 0, 0, word));
        file.extend(hash_table.iter().flat_map(|word| word.to_ne_bytes()));
        file.extend(symbols);
        file.extend(strings.bytes());
        file.resize(dynamic_at, 0);
        file.extend(dynamic);
        Ok(file)
    }
}

/// A function whose address the loader does not move.
fn symbol(word: usize, name: usize, address: usize) -> Vec<u8> {
    let (name, extent) = ((name as u32).to_ne_bytes(), words(word, [address, 0]));
    let kind = [[STB_GLOBAL << 4 | STT_FUNC, STV_DEFAULT], SHN_ABS.to_ne_bytes()].concat();
    if word == 8 { [&name[..], &kind, &extent].concat() } else { [&name[..], &extent, &kind].concat() }
}

fn words(word: usize, words: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let bytes =
        |value| if word == 4 { (value as u32).to_ne_bytes().to_vec() } else { (value as u64).to_ne_bytes().to_vec() };
    words.into_iter().flat_map(bytes).collect()
}

/// A segment that can be read and written, at the address that is its place in the file.
fn segment(word: usize, kind: u32, start: usize, size: usize, alignment: usize) -> Vec<u8> {
    let (kind, flags) = (kind.to_ne_bytes(), (PF_R | PF_W).to_ne_bytes());
    let (extent, alignment) = (words(word, [start, start, start, size, size]), words(word, [alignment]));
    if word == 8 {
        [&kind[..], &flags, &extent, &alignment].concat()
    } else {
        [&kind[..], &extent, &flags, &alignment].concat()
    }
}
