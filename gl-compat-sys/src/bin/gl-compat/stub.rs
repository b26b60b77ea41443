//! The smallest shared object that has the name of a GL library and needs the shim.
//!
//! With these preloaded, every request for one of the names leads to the shim whatever the search path has become, and
//! the shim's functions are in the global scope. They come there after those of every library that is preloaded, even
//! one that a script adds later. An overlay needs that order, and would not get it if the shim itself were preloaded.

use elf::abi::*;
use std::io;

/// The link beside the stubs by which they find the shim. It is not a name that any of them has.
const SHIM: &str = "libGL.so";

/// The largest page of any machine.
const PAGE: usize = 0x1_0000;

/// `model` is the start of a library of this machine's byte order, which gives the word size and the flags.
pub fn build(name: &str, model: &[u8]) -> io::Result<Vec<u8>> {
    let word = if model.get(EI_CLASS) == Some(&ELFCLASS32) { 4 } else { 8 };
    let (header_size, segment_size, symbol_size) = (40 + 3 * word, 8 + 6 * word, 8 + 2 * word);
    let model = model.get(..header_size).filter(|model| model.starts_with(&ELFMAGIC));
    let model = model.ok_or_else(|| io::Error::other("the library is not an ELF file"))?;
    let strings = format!("\0{name}\0{SHIM}\0$ORIGIN\0");
    let (soname, needed, search_path) = (1, name.len() + 2, name.len() + SHIM.len() + 3);
    // One bucket and one chain, both empty, in a table of 32-bit words.
    let hash_table: Vec<u8> = [1u32, 1, 0, 0].iter().flat_map(|word| word.to_ne_bytes()).collect();

    let hash_at = header_size + 3 * segment_size;
    let symbols_at = hash_at + hash_table.len();
    let strings_at = symbols_at + symbol_size;
    let dynamic_at = (strings_at + strings.len()).next_multiple_of(word);
    let dynamic = [
        (DT_SONAME, soname),
        (DT_NEEDED, needed),
        // Unlike `DT_RUNPATH`, this comes before `LD_LIBRARY_PATH`.
        (DT_RPATH, search_path),
        (DT_HASH, hash_at),
        (DT_SYMTAB, symbols_at),
        (DT_SYMENT, symbol_size),
        (DT_STRTAB, strings_at),
        (DT_STRSZ, strings.len()),
        (DT_NULL, 0),
    ];
    let dynamic = words(word, dynamic.into_iter().flat_map(|(tag, value)| [tag as usize, value]));

    // The model's identity, type, machine and version; no entry point or sections; and the model's flags.
    let mut file = [&model[..24], &words(word, [0, header_size, 0]), &model[24 + 3 * word..][..4]].concat();
    file.extend([header_size, segment_size, 3, 0, 0, 0].into_iter().flat_map(|half| (half as u16).to_ne_bytes()));
    file.extend(segment(word, PT_LOAD, 0, dynamic_at + dynamic.len(), PAGE));
    file.extend(segment(word, PT_DYNAMIC, dynamic_at, dynamic.len(), word));
    // Without this the loader would make the stack executable.
    file.extend(segment(word, PT_GNU_STACK, 0, 0, word));
    file.extend(hash_table);
    file.resize(strings_at, 0);
    file.extend(strings.bytes());
    file.resize(dynamic_at, 0);
    file.extend(dynamic);
    Ok(file)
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
