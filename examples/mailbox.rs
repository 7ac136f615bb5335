//! A mailbox through which a processor sends commands to firmware. Reading its lock register takes
//! the lock, and the proofs show that every way back to `Idle` gives it up.

/// An access to one of the mailbox's registers.
#[derive(Clone, Copy, Debug)]
enum Access<'a> {
    ReadLock { user: u32 },
    WriteCommand(u32),
    WriteData(&'a [u8]),
    Execute,
    ReadStatus,
    Abort,
    Reset,
}

#[derive(Debug, PartialEq)]
struct Overflow;

/// The registers, so that the same controller runs on the chip and on a model of it.
trait Registers {
    fn lock(&mut self, user: u32);
    fn unlock(&mut self);
    fn append(&mut self, data: &[u8]) -> Result<(), Overflow>;
    fn interrupt(&mut self, command: u32);
}

automata_macros::fsm! {
    controller Mailbox over Access<'_> {
        type Context = impl Registers;
        type Error = Overflow;

        start Idle {
            ReadLock { user } => Locked / lock(user),
            Abort | Reset => _,
        }
        Locked { WriteCommand(command) => Filling(command) }
        Filling(command: u32) {
            WriteData(data) => _ / append(data)?,
            Execute => Executing / interrupt(*command),
        }
        Executing { ReadStatus => Idle / unlock() }

        Locked | Filling { Abort => Idle / unlock() }
        _ {
            ReadLock { .. } => _,
            Reset => Idle / unlock(),
        }
    }

    assert Mailbox handles ReadLock, Reset;
    assert Mailbox reaches Idle;
    assert Mailbox follows (lock append* interrupt? unlock)*;
    assert Mailbox in Idle follows (lock unlock)*;
}

#[derive(Debug, Default)]
struct Model {
    owner: Option<u32>,
    memory: [u8; 8],
    length: usize,
}

impl Registers for Model {
    fn lock(&mut self, user: u32) {
        self.owner = Some(user);
    }

    fn unlock(&mut self) {
        (self.owner, self.length) = (None, 0);
    }

    fn append(&mut self, data: &[u8]) -> Result<(), Overflow> {
        let free = self.memory[self.length..].get_mut(..data.len()).ok_or(Overflow)?;
        free.copy_from_slice(data);
        self.length += data.len();
        Ok(())
    }

    fn interrupt(&mut self, command: u32) {
        println!("firmware runs command {command} on {:?}", &self.memory[..self.length]);
    }
}

fn main() {
    use Access::*;
    let (mut mailbox, mut model) = (Mailbox::START, Model::default());
    let accesses = [
        ReadLock { user: 1 },
        ReadLock { user: 2 },
        Execute,
        WriteCommand(7),
        WriteData(b"abc"),
        WriteData(b"too much"),
        Execute,
        Abort,
        ReadStatus,
        Reset,
    ];
    for access in accesses {
        let result = mailbox.handle(&mut model, access);
        println!("{access:?}: {result:?}, {mailbox:?}, owner {:?}", model.owner);
    }
}
