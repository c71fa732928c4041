import type {
  AlgorithmDeclaration,
  ConstantDeclaration,
  Declaration,
  TypeDeclaration,
  UnderlyingType,
  Variable,
} from '../syntax'
import { printConstraint, printEntity, printNames, printWhere } from './entities'
import { printAssigned, printType } from './expressions'
import { block, bracketed, hardline, runsOf, type Doc } from './layout'
import type { Page } from './page'
import { printBody } from './statements'

/** A constant is only its line: `printConstants` puts the block around it. */
export function printDeclaration(page: Page, declaration: Declaration, name = page.name(declaration.name)): Doc {
  switch (declaration.kind) {
    case 'entity':
      return printEntity(page, declaration, name)
    case 'type':
      return printDefinedType(page, declaration, name)
    case 'constant':
      return printAssigned(page, [`${name} : `, printType(page, declaration.type)], declaration.value)
    case 'subtype_constraint':
      return printConstraint(page, declaration, name)
    default:
      return printAlgorithm(page, declaration, name)
  }
}

export function printConstants(lines: Doc[]): Doc {
  return ['CONSTANT', block(lines), hardline, 'END_CONSTANT;']
}

/** Each declaration, or each run of constants, with the remarks that stand before it. */
export function printDeclarations(page: Page, declarations: readonly Declaration[], apart: boolean): Doc[] {
  return runsOf(declarations, (declaration) => declaration.kind === 'constant' || declaration).map((run) => {
    const [first] = run
    const start = first.kind === 'constant' ? openerOf(page, first) : first.start
    const above = page.remarksBefore(start, apart)
    const gap = above.length > 0 || !apart ? page.gapBefore(start) : hardline
    if (first.kind !== 'constant') return [above, gap, printDeclaration(page, first), page.remarkAfter(first.end)]
    return [
      above,
      gap,
      printConstants(run.map((constant) => page.line(constant, () => printDeclaration(page, constant)))),
    ]
  })
}

/** Where the word CONSTANT stands before the first of a block, which the tree does not say. */
function openerOf({ source }: Page, { start }: ConstantDeclaration): number {
  const before = source.text.slice(Math.max(0, start - 200), start)
  return start - before.length + (/constant\s*$/i.exec(before)?.index ?? before.length)
}

function printDefinedType(page: Page, { underlying, where, end }: TypeDeclaration, name: string): Doc {
  return [
    [`TYPE ${name} = `, printUnderlying(page, underlying), ';', page.remarkAfter(underlying.end)],
    printWhere(page, where),
    [block(page.take(end)), hardline, 'END_TYPE;'],
  ]
}

function printUnderlying(page: Page, type: UnderlyingType): Doc {
  if (type.kind !== 'select' && type.kind !== 'enumeration') return printType(page, type)
  const names = type.kind === 'select' ? type.members : type.items
  const opener = type.basedOn ? ' WITH ' : type.kind === 'select' ? ' ' : ' OF '
  return [
    type.extensible ? 'EXTENSIBLE ' : '',
    type.kind === 'select' && type.entityOnly ? 'GENERIC_ENTITY ' : '',
    type.kind.toUpperCase(),
    type.basedOn ? ` BASED_ON ${page.name(type.basedOn)}` : '',
    names.length > 0 ? [opener, printNames(page, names)] : '',
  ]
}

function printVariables(page: Page, run: Variable[]): Doc {
  const [{ type, byReference }] = run
  return [
    byReference ? 'VAR ' : '',
    run.map((variable) => page.name(variable)).join(', '),
    ' : ',
    type ? printType(page, type) : '',
  ]
}

function printAlgorithm(page: Page, algorithm: AlgorithmDeclaration, name: string): Doc {
  const { kind, parameters, result, populations, declarations, locals, body, where, end } = algorithm
  const groups = (variables: Variable[]): Variable[][] => runsOf(variables, ({ type }) => type)
  const local = (run: Variable[]): Doc => {
    const [{ start, type, initial }] = run
    return page.line({ start, end: (initial ?? type)?.end ?? start }, () =>
      initial ? printAssigned(page, printVariables(page, run), initial) : [printVariables(page, run), ';'],
    )
  }
  const parameter = (run: Variable[]): Doc =>
    page.member({ start: run[0].start, end: run[0].type?.end ?? 0 }, printVariables(page, run))
  const head = [
    `${kind.toUpperCase()} ${name}`,
    kind === 'rule' ? [' FOR ', printNames(page, populations)] : '',
    parameters.length > 0 ? bracketed(groups(parameters).map(parameter), ';') : '',
    result ? [' : ', printType(page, result), page.remarkAfter(result.end)] : '',
  ]
  return [
    [head, ';'],
    block(printDeclarations(page, declarations, false)),
    locals.length > 0
      ? block([
          [page.remarksBefore(locals[0].start), 'LOCAL', block(groups(locals).map(local)), hardline, 'END_LOCAL;'],
        ])
      : '',
    printBody(page, body),
    printWhere(page, where),
    [block(page.take(end)), hardline, `END_${kind.toUpperCase()};`],
  ]
}
