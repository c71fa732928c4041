import { UNKNOWN, type Logical } from '../values'

export function not(operand: Logical): Logical {
  return operand === UNKNOWN ? UNKNOWN : !operand
}

export function and(left: Logical, right: Logical): Logical {
  return left === false || right === false ? false : left === true && right === true ? true : UNKNOWN
}

export function or(left: Logical, right: Logical): Logical {
  return left === true || right === true ? true : left === false && right === false ? false : UNKNOWN
}

export function xor(left: Logical, right: Logical): Logical {
  return left === UNKNOWN || right === UNKNOWN ? UNKNOWN : left !== right
}
