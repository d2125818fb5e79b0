//! Runs bytecode, and hands long loops to the faster tiers.

mod assemble;
mod bytecode;
mod drift;
mod kernels;
mod machine;
mod table;
mod tiers;
mod trace;

use std::mem::replace;

use super::ir::Node;
use super::lower::Image;
use super::slips::*;
use bytecode::{ChunkId, Code, IF, LOOP, REPEAT, Reader, SHORTCUT, SWITCH, WORD};
use machine::Machine;
use tiers::Profile;

pub struct Compiled {
    code: Code,
    entry: ChunkId,
    /// One for each loop. They depend on the leading stacks, so each run starts afresh.
    profiles: Vec<Profile>,
}

impl Compiled {
    pub fn of(program: &[Node], slips: &Slips) -> Compiled {
        let (code, entry) = assemble::assemble(program, slips);
        Compiled { code, entry, profiles: Vec::new() }
    }

    pub fn run(&mut self, start: &Image, slips: &Slips) -> Image {
        if !slips.has(ProfileOutlivesRequest) {
            self.profiles.clear();
        }
        self.profiles.resize_with(self.code.loops.len(), Profile::default);
        let machine = Machine::of(start, slips);
        let mut vm = Vm {
            code: &self.code,
            profiles: &mut self.profiles,
            machine,
            running: ChunkId::MAX,
            slips,
        };
        vm.run(self.entry);
        vm.machine.image()
    }
}

struct Vm<'a> {
    code: &'a Code,
    profiles: &'a mut [Profile],
    machine: Machine<'a>,
    running: ChunkId,
    slips: &'a Slips,
}

impl Vm<'_> {
    fn run(&mut self, chunk: ChunkId) {
        // A slip can garble the code, and that must not end in endless recursion.
        assert!(chunk < self.running, "a chunk calls only earlier ones");
        let caller = replace(&mut self.running, chunk);
        self.machine.spend(1);
        self.execute(chunk);
        self.running = caller;
    }

    fn execute(&mut self, chunk: ChunkId) {
        let code = self.code;
        let mut reader = Reader(&code.chunks[chunk]);
        while let Some(opcode) = reader.opcode() {
            let first = reader.operand();
            match opcode {
                IF => {
                    let (value, distance) = (code.pool[reader.operand()], reader.operand());
                    if self.machine.top(first) != Some(value) {
                        reader.skip(distance);
                    }
                }
                SWITCH => {
                    let table = &code.tables[reader.operand()];
                    self.run(table.target(self.machine.top(first), self.slips));
                }
                LOOP => self.run_loop(first),
                SHORTCUT => {
                    let (kernel, chunks) = &code.shortcuts[first];
                    if let Some(next) = self.machine.run_kernel(kernel) {
                        self.run(chunks[next]);
                    }
                }
                WORD => self.machine.word(&code.words[first]),
                _ => {
                    let atom = bytecode::atom(opcode, first, code.pool[reader.operand()]);
                    match opcode & REPEAT {
                        0 => self.machine.apply(atom),
                        _ => self.machine.repeat(atom, reader.operand()),
                    }
                }
            }
        }
    }
}
