//! What the instructions that compute a value mean. The interpreter comes here for the rare ones, and machine code
//! for every case that it has no quick way for.

use crate::ml::code::{Instruction, Operator, Register};
use crate::ml::operators::{binary, unary, update};
use crate::ml::store::Store;
use crate::ml::value::Value;
use crate::ml::{Abort, Outcome, heap};

/// Reads only the registers that the instruction names as operands. For a jump, gives whether it is taken.
#[inline(always)]
pub fn evaluate<'a>(
    instruction: &Instruction,
    store: &Store,
    register: impl Fn(Register) -> &'a Value,
) -> Outcome<Value> {
    let copies = |at: Register, count: u32| (at..at + count).map(|from| register(from).copy());
    Ok(match *instruction {
        Instruction::AddInt { from, amount, .. } => {
            binary(Operator::Add, register(from), &Value::Int(amount.into()))?
        }
        Instruction::Add { left, right, .. } => binary(Operator::Add, register(left), register(right))?,
        Instruction::Subtract { left, right, .. } => {
            binary(Operator::Subtract, register(left), register(right))?
        }
        Instruction::Binary { operator, left, right, .. } => {
            binary(operator, register(left), register(right))?
        }
        Instruction::Unary { at, operator } => unary(operator, register(at))?,
        Instruction::Update { array, index, value } => {
            update(register(array), register(index), register(value))?;
            Value::UNIT
        }
        Instruction::Field { from, index, .. } => {
            register(from).field(index as usize).ok_or_else(Abort::ill_typed)?.copy()
        }
        Instruction::Payload { from, .. } | Instruction::Unwrap { from, .. } => register(from).payload(),
        Instruction::Construct { at, tag } => register(at).copy().tagged(tag),
        Instruction::Tuple { at, count: count @ 3.. } => {
            heap::tuple(count as usize, |index| register(at + index as Register).copy())
        }
        Instruction::Tuple { at, count } => Value::tuple(copies(at, count).collect()),
        Instruction::Vector { at, count } => Value::vector(copies(at, count).collect()),
        Instruction::List { at, count } => Value::list(copies(at, count)),
        Instruction::NewRef { at } => Value::reference(register(at).copy()),
        Instruction::Closure { at, count, function } => {
            let captured = |index: usize| register(at + index as Register).copy();
            heap::closure(&store.functions[function as usize], count as usize, captured)
        }
        Instruction::Sibling { closure, function, .. } => {
            let Value::Closure(closure) = register(closure) else { return Err(Abort::ill_typed()) };
            heap::sibling(&store.functions[function as usize], closure)
        }
        Instruction::JumpUnlessLength { from, length, .. } => {
            Value::bool(!matches!(register(from), Value::Tuple(all) if all.0.len() == length as usize))
        }
        Instruction::Raise { from } => return Err(Abort::Raise(register(from).copy())),
        _ => return Err(Abort::ill_typed()),
    })
}
