import type { Case, Repeat, Statement } from '../syntax'
import { enumerationItems } from '../types'
import { partsOf } from '../walk'
import type { Lint } from './lint'
import { itemNameOf, staticTypeOf } from './static-types'

/** A function that can run off its end, and then gives an indeterminate value. */
export const missingReturn: Lint = {
  code: 'missing-return',
  body({ declared, statements }, { schema, warn }) {
    if (declared.kind !== 'function' || returns(declared.syntax.body)) return
    const { name, body } = declared.syntax
    const fault = statements.some(({ kind }) => kind === 'return')
      ? `can end without a RETURN${wayOut(body.at(-1))}`
      : 'has no RETURN'
    warn(name, `${schema.source.textOf(name)} ${fault}. Its result is then indeterminate.`)
  },
}

function wayOut(last: Statement | undefined): string {
  if (last?.kind === 'if' && last.else.length === 0) return ', as its last IF has no ELSE'
  if (last?.kind === 'case' && !coversAll(last)) return ', as its last CASE has no OTHERWISE'
  return last?.kind === 'repeat' ? ', when its last REPEAT is over' : ''
}

function returns(statements: readonly Statement[]): boolean {
  return statements.some((statement) => {
    switch (statement.kind) {
      case 'return':
        return true
      case 'block':
      case 'alias':
        return returns(statement.body)
      case 'if':
        return returns(statement.then) && returns(statement.else)
      case 'case':
        return coversAll(statement) && partsOf(statement)[1].every((action) => returns([action]))
      case 'repeat':
        return endsOnlyByReturn(statement)
      default:
        return false
    }
  })
}

function coversAll({ selector, branches, otherwise }: Case): boolean {
  if (otherwise) return true
  const labels = branches.flatMap((branch) => branch.labels)
  const staticType = staticTypeOf(selector)
  if (staticType?.kind === 'logical')
    return [true, false].every((value) => labels.some((label) => label.kind === 'logical' && label.value === value))
  const named = labels.map(itemNameOf)
  // Where the selector's type is not evident, that of the labels stands in for it.
  const types = [staticType, ...labels.map(staticTypeOf)].find((each) => each?.kind === 'enumeration')?.types ?? []
  return types.some((type) => enumerationItems(type).every((item) => named.includes(item)))
}

function endsOnlyByReturn({ counter, while: condition, until, body }: Repeat): boolean {
  if (counter || (condition && !(condition.kind === 'logical' && condition.value === true))) return false
  if (jumps(body, 'escape')) return false
  const isEndless = !until || (until.kind === 'logical' && until.value === false)
  return isEndless || (returns(body) && !jumps(body, 'skip'))
}

/** An ESCAPE or SKIP inside an inner REPEAT belongs to that one. */
function jumps(statements: readonly Statement[], kind: 'escape' | 'skip'): boolean {
  return statements.some((each) => each.kind === kind || (each.kind !== 'repeat' && jumps(partsOf(each)[1], kind)))
}
