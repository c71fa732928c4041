import type {
  AttributeDeclaration,
  AttributeReference,
  EntityDeclaration,
  Name,
  SubtypeConstraintDeclaration,
  SupertypeExpression,
  WhereRule,
} from '../syntax'
import { printAssigned, printExpression, printType } from './expressions'
import { block, bracketed, group, hardline, indent, join, line, runsOf, type Doc } from './layout'
import type { Page } from './page'

export function printNames(page: Page, names: readonly Name[]): Doc {
  return bracketed(names.map((name) => page.member(name, page.name(name))))
}

function section(keyword: string, lines: Doc[]): Doc {
  return lines.length === 0 ? '' : [hardline, keyword, block(lines)]
}

const labelOf = (page: Page, label: Name | null): string => (label ? `${page.name(label)} : ` : '')

export function printWhere(page: Page, rules: readonly WhereRule[]): Doc {
  const print = ({ label, condition }: WhereRule): Doc => [
    labelOf(page, label),
    indent(printExpression(page, condition)),
    ';',
  ]
  return section(
    'WHERE',
    rules.map((rule) => page.line(rule, () => print(rule))),
  )
}

export function printEntity(page: Page, entity: EntityDeclaration, name: string): Doc {
  const { abstract, supertypeOf, subtypeOf, attributes, unique, where } = entity
  const head: Doc[] = []
  if (supertypeOf) head.push([abstract ? 'ABSTRACT ' : '', 'SUPERTYPE OF (', printSupertypes(page, supertypeOf), ')'])
  else if (abstract) head.push('ABSTRACT SUPERTYPE')
  if (subtypeOf.length > 0) head.push(['SUBTYPE OF ', printNames(page, subtypeOf)])
  const ofRole = (role: AttributeDeclaration['role']): Doc[] =>
    runsOf(
      attributes.filter((attribute) => attribute.role === role),
      ({ type }) => type,
    ).map((run) => page.line(run[0], () => printAttributes(page, run)))
  return [
    [`ENTITY ${name}`, block(head), ';', page.remarkAfter((subtypeOf.at(-1) ?? supertypeOf ?? entity.name).end)],
    block(ofRole('explicit')),
    section('DERIVE', ofRole('derived')),
    section('INVERSE', ofRole('inverse')),
    section(
      'UNIQUE',
      unique.map((rule) =>
        page.line(rule, () => [
          labelOf(page, rule.label),
          rule.attributes.map((one) => qualified(page, one)).join(', '),
          ';',
        ]),
      ),
    ),
    printWhere(page, where),
    [block(page.take(entity.end)), hardline, 'END_ENTITY;'],
  ]
}

function qualified(page: Page, attribute: AttributeReference): string {
  return `${attribute.group ? `SELF\\${page.name(attribute.group)}.` : ''}${page.name(attribute)}`
}

/** Those that were declared together. */
function printAttributes(page: Page, run: AttributeDeclaration[]): Doc {
  const [{ optional, type, derivation, inverts }] = run
  const names = run.map(({ name, redeclares }) =>
    redeclares
      ? qualified(page, redeclares) + (name.start === redeclares.start ? '' : ` RENAMED ${page.name(name)}`)
      : page.name(name),
  )
  const head = [`${names.join(', ')} : ${optional ? 'OPTIONAL ' : ''}`, printType(page, type)]
  if (derivation) return printAssigned(page, head, derivation)
  return [head, inverts ? ` FOR ${inverts.group ? `${page.name(inverts.group)}.` : ''}${page.name(inverts)}` : '', ';']
}

function printSupertypes(page: Page, expression: SupertypeExpression, outer?: SupertypeExpression['kind']): Doc {
  if (expression.kind === 'subtype') return page.name(expression)
  const { kind } = expression
  const operands = expression.operands.map((operand) => printSupertypes(page, operand, kind))
  if (kind === 'oneof') return ['ONEOF ', bracketed(operands)]
  const chain = group(indent(join([` ${kind.toUpperCase()}`, line], operands)))
  return outer === 'and' || outer === 'andor' ? ['(', chain, ')'] : chain
}

export function printConstraint(page: Page, constraint: SubtypeConstraintDeclaration, name: string): Doc {
  const { entity, abstract, totalOver, expression, end } = constraint
  const lines: Doc[] = abstract ? ['ABSTRACT SUPERTYPE;'] : []
  if (totalOver.length > 0) lines.push(['TOTAL_OVER ', printNames(page, totalOver), ';'])
  if (expression) lines.push([printSupertypes(page, expression), ';'])
  return [
    `SUBTYPE_CONSTRAINT ${name} FOR ${page.name(entity)};`,
    block([...lines, ...page.take(end)]),
    hardline,
    'END_SUBTYPE_CONSTRAINT;',
  ]
}
