const NUMBER = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i

/** A typed number as a Part 21 real, with the digits that were typed. Null for anything else. */
export function writtenNumber(typed: string): string | null {
  const match = NUMBER.exec(typed.trim())
  if (!match) return null
  const [, sign, whole, fraction] = match
  const exponent = match.at(4)
  return `${sign}${whole || '0'}.${fraction}${exponent === undefined ? '' : `E${exponent}`}`
}

/** `(1.,2.5,0.)`. Null while a field holds no number, though the last may be empty, for a point in a plane. */
export function writtenPoint(fields: readonly string[]): string | null {
  const given = fields.length > 1 && fields.at(-1)?.trim() === '' ? fields.slice(0, -1) : fields
  const numbers = given.map(writtenNumber)
  return numbers.includes(null) ? null : `(${numbers.join(',')})`
}

/** What to put in `count` fields for a written list. `1.` reads better as `1`. */
export function fieldsOf(written: string, count: number): string[] {
  const members = written.replace(/[()\s]/g, '').split(',')
  return Array.from({ length: count }, (_, at) => (members.at(at) ?? '').replace(/\.$/, ''))
}
