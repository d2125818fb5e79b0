//! The format of compiled code. An instruction is an opcode and its operands.

use super::table::Table;
use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Atom, Kernel, Loop, Reg, Value};
use crate::optimisers::bytecode::slips::*;

// An atom's opcode is any sum of these. It takes a register, a constant and perhaps a count.
const POPS: u8 = 1;
const SURE: u8 = 2;
pub const REPEAT: u8 = 4;
/// It takes a register, a constant, and the bytes to skip if they differ.
pub const IF: u8 = 8;
/// It takes a register and a table.
pub const SWITCH: u8 = 9;
// Each of these takes an index in its own list.
pub const LOOP: u8 = 10;
pub const SHORTCUT: u8 = 11;
pub const WORD: u8 = 12;

/// An operand is one byte, or this and four more.
const ESCAPE: u8 = u8::MAX;

pub type ChunkId = usize;

#[derive(Default)]
pub struct Code {
    pub chunks: Vec<Vec<u8>>,
    pub pool: Vec<Value>,
    pub tables: Vec<Table>,
    pub loops: Vec<LoopCode>,
    pub shortcuts: Vec<(Kernel, Vec<ChunkId>)>,
    pub words: Vec<Vec<Atom>>,
}

pub struct LoopCode {
    /// Traces are recorded from this.
    pub source: Loop,
    pub effects: Effects,
    pub bodies: Vec<ChunkId>,
}

pub fn opcode(atom: Atom) -> u8 {
    u8::from(atom.pops) * POPS + u8::from(atom.sure) * SURE
}

pub fn atom(opcode: u8, reg: Reg, value: Value) -> Atom {
    Atom { pops: opcode & POPS != 0, sure: opcode & SURE != 0, reg, value }
}

pub fn write(bytes: &mut Vec<u8>, opcode: u8, operands: &[usize], slips: &Slips) {
    bytes.push(opcode);
    for &operand in operands {
        match u8::try_from(operand) {
            Ok(short) if short != ESCAPE || slips.has(OperandMeetsEscape) => bytes.push(short),
            _ => bytes.extend([ESCAPE].into_iter().chain((operand as u32).to_le_bytes())),
        }
    }
}

pub struct Reader<'a>(pub &'a [u8]);

impl Reader<'_> {
    pub fn opcode(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    pub fn operand(&mut self) -> usize {
        let mut byte = || self.opcode().expect("an instruction is whole");
        match byte() {
            ESCAPE => u32::from_le_bytes([byte(), byte(), byte(), byte()]) as usize,
            short => short.into(),
        }
    }

    pub fn skip(&mut self, distance: usize) {
        self.0 = &self.0[distance..];
    }
}
