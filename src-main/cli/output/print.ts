const CHUNK_LENGTH = 1 << 16

/** Deeper than this, a value is small enough to be written in one piece, and goes on one line. */
const MAX_INDENT_DEPTH = 4

export async function printLines(lines: readonly string[]): Promise<void> {
  await print(lines.map((line) => `${line}\n`))
}

/** Writes in pieces, since a million findings would not fit in one string. */
export async function printJson(value: unknown): Promise<void> {
  await print(jsonPieces(value, 0))
  await print(['\n'])
}

export async function printBytes(bytes: Uint8Array): Promise<void> {
  await write(bytes)
}

function* jsonPieces(value: unknown, depth: number): Generator<string> {
  const members = typeof value === 'object' && value !== null && depth < MAX_INDENT_DEPTH ? membersOf(value) : []
  const isList = Array.isArray(value)
  if (members.length === 0 || (isList && value.every((member) => typeof member !== 'object'))) {
    yield escapedJson(value)
    return
  }
  const indent = '  '.repeat(depth)
  let separator = isList ? '[' : '{'
  for (const [key, member] of members) {
    yield `${separator}\n${indent}  ${isList ? '' : `${escapedJson(key)}: `}`
    yield* jsonPieces(member, depth + 1)
    separator = ','
  }
  yield `\n${indent}${isList ? ']' : '}'}`
}

function membersOf(value: object): [string, unknown][] {
  if (Array.isArray(value)) return value.map((member: unknown) => ['', member ?? null])
  return Object.entries(value).filter(([, member]) => member !== undefined)
}

/** JSON leaves DEL and the C1 controls as they are, and a terminal would act on them. */
function escapedJson(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`)
}

async function print(pieces: Iterable<string>): Promise<void> {
  let chunk = ''
  for (const piece of pieces) {
    chunk += piece
    if (chunk.length < CHUNK_LENGTH) continue
    if (!(await write(chunk))) return
    chunk = ''
  }
  await write(chunk)
}

/** Waits until the text has been taken. False when nobody is reading any more, as after `| head`. */
function write(text: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)))
}
