//! From the IR to bytecode. Equal blocks share one chunk, and equal runs one entry.

use std::collections::HashMap;

use super::bytecode::{self, ChunkId, Code, IF, LOOP, LoopCode, REPEAT, SHORTCUT, SWITCH, WORD};
use super::table::Table;
use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Atom, Block, Node, Value};
use crate::optimisers::bytecode::slips::*;

/// The code, and the chunk at which it starts.
pub fn assemble(program: &[Node], slips: &Slips) -> (Code, ChunkId) {
    let (constants, words, shared) = Default::default();
    let mut assembler = Assembler { code: Code::default(), constants, words, shared, slips };
    let bytes = assembler.bytes(program);
    let entry = append(&mut assembler.code.chunks, bytes);
    (assembler.code, entry)
}

struct Assembler<'a> {
    code: Code,
    constants: HashMap<Value, usize>,
    words: HashMap<Vec<Atom>, usize>,
    shared: HashMap<Block, ChunkId>,
    slips: &'a Slips,
}

fn append<T>(list: &mut Vec<T>, item: T) -> usize {
    list.push(item);
    list.len() - 1
}

impl Assembler<'_> {
    fn constant(&mut self, value: Value) -> usize {
        *self.constants.entry(value).or_insert_with(|| append(&mut self.code.pool, value))
    }

    /// The operand, or its low byte if it is `narrowed`.
    fn field(&self, operand: usize, narrowed: &Slip) -> usize {
        if self.slips.has(narrowed) { operand % 256 } else { operand }
    }

    fn chunk(&mut self, block: &[Node]) -> ChunkId {
        let mut key = block.to_vec();
        for node in key.iter_mut().filter(|_| self.slips.has(ChunkKeyOmitsSureness)) {
            if let Node::Atom(atom) = node {
                atom.sure = false;
            }
        }
        if let Some(&chunk) = self.shared.get(&key) {
            return chunk;
        }
        let bytes = self.bytes(block);
        let chunk = append(&mut self.code.chunks, bytes);
        // A loop's profile holds only while the leading stacks stay, so no two places share one.
        if !Effects::of(block).has_loops() || self.slips.has(SharedChunkSharesProfile) {
            self.shared.insert(key, chunk);
        }
        chunk
    }

    fn chunks(&mut self, blocks: &[Block]) -> Vec<ChunkId> {
        blocks.iter().map(|block| self.chunk(block)).collect()
    }

    fn bytes(&mut self, block: &[Node]) -> Vec<u8> {
        let mut bytes = Vec::new();
        for node in block {
            let inline =
                if let Node::If(_, _, body) = node { self.bytes(body) } else { Vec::new() };
            let (opcode, operands) = self.instruction(node, inline.len());
            bytecode::write(&mut bytes, opcode, &operands, self.slips);
            bytes.extend(inline);
        }
        bytes
    }

    fn instruction(&mut self, node: &Node, inline_bytes: usize) -> (u8, Vec<usize>) {
        match node {
            Node::Atom(atom) => {
                (bytecode::opcode(*atom), vec![atom.reg, self.constant(atom.value)])
            }
            Node::Run(atoms) => self.run(atoms),
            Node::If(reg, value, body) => {
                let constant = self.constant(*value);
                let looks_short = self.slips.has(JumpSizedByNodes) && body.len() < 64;
                let distance = if looks_short { inline_bytes % 256 } else { inline_bytes };
                (IF, vec![*reg, self.field(constant, GuardConstantIn8Bits), distance])
            }
            Node::Switch(reg, values, arms) => {
                let table = Table::of(values, &self.chunks(arms), self.slips);
                let table = append(&mut self.code.tables, table);
                (SWITCH, vec![self.field(*reg, SwitchRegisterIn8Bits), table])
            }
            Node::Loop(it) => {
                let effects = Effects::of(it.bodies.iter().flatten());
                let code =
                    LoopCode { source: it.clone(), effects, bodies: self.chunks(&it.bodies) };
                (LOOP, vec![append(&mut self.code.loops, code)])
            }
            Node::Shortcut(kernel, blocks) => {
                let shortcut = (kernel.clone(), self.chunks(blocks));
                (SHORTCUT, vec![append(&mut self.code.shortcuts, shortcut)])
            }
        }
    }

    fn run(&mut self, atoms: &[Atom]) -> (u8, Vec<usize>) {
        let first = atoms[0];
        let compared = if self.slips.has(RepeatJudgedByEnds) { atoms.len() - 1 } else { 1 };
        if atoms[compared..].iter().any(|atom| *atom != first) {
            let reg = if self.slips.has(WordKeyOmitsRegister) { 0 } else { first.reg };
            let entry = self.words.entry(atoms.iter().map(|&atom| Atom { reg, ..atom }).collect());
            let word = entry.or_insert_with(|| append(&mut self.code.words, atoms.to_vec()));
            return (WORD, vec![*word]);
        }
        let count = self.field(atoms.len(), RepeatCountIn8Bits);
        (bytecode::opcode(first) | REPEAT, vec![first.reg, self.constant(first.value), count])
    }
}
