/** The built-in functions of clause 15, each with its number of parameters. */
export const BUILT_IN_FUNCTIONS = {
  abs: 1,
  acos: 1,
  asin: 1,
  atan: 2,
  blength: 1,
  cos: 1,
  exists: 1,
  exp: 1,
  format: 2,
  hibound: 1,
  hiindex: 1,
  length: 1,
  lobound: 1,
  log: 1,
  log2: 1,
  log10: 1,
  loindex: 1,
  nvl: 2,
  odd: 1,
  rolesof: 1,
  sin: 1,
  sizeof: 1,
  sqrt: 1,
  tan: 1,
  typeof: 1,
  usedin: 2,
  value: 1,
  value_in: 2,
  value_unique: 1,
} as const

export const BUILT_IN_PROCEDURES = { insert: 3, remove: 2 } as const
export const BUILT_IN_CONSTANTS = { pi: Math.PI, const_e: Math.E } as const

export type BuiltInFunction = keyof typeof BUILT_IN_FUNCTIONS
export type BuiltInProcedure = keyof typeof BUILT_IN_PROCEDURES
export type BuiltInConstant = keyof typeof BUILT_IN_CONSTANTS

export function isIn<Table extends object>(table: Table, name: string): name is keyof Table & string {
  return Object.hasOwn(table, name)
}

export const BUILT_IN_NAMES = [BUILT_IN_FUNCTIONS, BUILT_IN_PROCEDURES, BUILT_IN_CONSTANTS].flatMap(Object.keys)
