import type {
  AlgorithmDeclaration,
  AttributeDeclaration,
  AttributeReference,
  ConstantDeclaration,
  Declaration,
  EntityDeclaration,
  Name,
  SubtypeConstraintDeclaration,
  SupertypeExpression,
  TypeDeclaration,
  UnderlyingType,
  Variable,
  WhereRule,
} from '../syntax'
import { printAssigned, printExpression, printType } from './expressions'
import { block, bracketed, group, hardline, indent, join, line, runsOf, type Doc, type Printer } from './printer'
import { printBody } from './statements'

/** A constant is only its line: `printConstants` puts the block around it. */
export function printDeclaration(
  printer: Printer,
  declaration: Declaration,
  name = printer.name(declaration.name),
): Doc {
  switch (declaration.kind) {
    case 'entity':
      return printEntity(printer, declaration, name)
    case 'type':
      return printDefinedType(printer, declaration, name)
    case 'constant':
      return printAssigned(printer, [`${name} : `, printType(printer, declaration.type)], declaration.value)
    case 'subtype_constraint':
      return printConstraint(printer, declaration, name)
    default:
      return printAlgorithm(printer, declaration, name)
  }
}

export function printConstants(lines: Doc[]): Doc {
  return ['CONSTANT', block(lines), hardline, 'END_CONSTANT;']
}

/** Each declaration, or each run of constants, with the remarks that stand before it. */
export function printDeclarations(printer: Printer, declarations: readonly Declaration[], apart: boolean): Doc[] {
  return runsOf(declarations, (declaration) => declaration.kind === 'constant' || declaration).map((run) => {
    const [first] = run
    const start = first.kind === 'constant' ? openerOf(printer, first) : first.start
    const above = printer.remarksBefore(start, apart)
    const gap = above.length > 0 || !apart ? printer.gapBefore(start) : hardline
    if (first.kind !== 'constant') return [above, gap, printDeclaration(printer, first), printer.remarkAfter(first.end)]
    return [
      above,
      gap,
      printConstants(run.map((constant) => printer.line(constant, () => printDeclaration(printer, constant)))),
    ]
  })
}

/** Where the word CONSTANT stands before the first of a block, which the tree does not say. */
function openerOf({ source }: Printer, { start }: ConstantDeclaration): number {
  const before = source.text.slice(Math.max(0, start - 200), start)
  return start - before.length + (/constant\s*$/i.exec(before)?.index ?? before.length)
}

function printDefinedType(printer: Printer, { underlying, where, end }: TypeDeclaration, name: string): Doc {
  return [
    [`TYPE ${name} = `, printUnderlying(printer, underlying), ';', printer.remarkAfter(underlying.end)],
    printWhere(printer, where),
    [block(printer.take(end)), hardline, 'END_TYPE;'],
  ]
}

function printUnderlying(printer: Printer, type: UnderlyingType): Doc {
  if (type.kind !== 'select' && type.kind !== 'enumeration') return printType(printer, type)
  const names = type.kind === 'select' ? type.members : type.items
  const opener = type.basedOn ? ' WITH ' : type.kind === 'select' ? ' ' : ' OF '
  return [
    type.extensible ? 'EXTENSIBLE ' : '',
    type.kind === 'select' && type.entityOnly ? 'GENERIC_ENTITY ' : '',
    type.kind.toUpperCase(),
    type.basedOn ? ` BASED_ON ${printer.name(type.basedOn)}` : '',
    names.length > 0 ? [opener, printNames(printer, names)] : '',
  ]
}

function printVariables(printer: Printer, run: Variable[]): Doc {
  const [{ type, byReference }] = run
  return [
    byReference ? 'VAR ' : '',
    run.map((variable) => printer.name(variable)).join(', '),
    ' : ',
    type ? printType(printer, type) : '',
  ]
}

function printAlgorithm(printer: Printer, algorithm: AlgorithmDeclaration, name: string): Doc {
  const { kind, parameters, result, populations, declarations, locals, body, where, end } = algorithm
  const groups = (variables: Variable[]): Variable[][] => runsOf(variables, ({ type }) => type)
  const local = (run: Variable[]): Doc => {
    const [{ start, type, initial }] = run
    return printer.line({ start, end: (initial ?? type)?.end ?? start }, () =>
      initial ? printAssigned(printer, printVariables(printer, run), initial) : [printVariables(printer, run), ';'],
    )
  }
  const parameter = (run: Variable[]): Doc =>
    printer.member({ start: run[0].start, end: run[0].type?.end ?? 0 }, printVariables(printer, run))
  const head = [
    `${kind.toUpperCase()} ${name}`,
    kind === 'rule' ? [' FOR ', printNames(printer, populations)] : '',
    parameters.length > 0 ? bracketed(groups(parameters).map(parameter), ';') : '',
    result ? [' : ', printType(printer, result), printer.remarkAfter(result.end)] : '',
  ]
  return [
    [head, ';'],
    block(printDeclarations(printer, declarations, false)),
    locals.length > 0
      ? block([
          [printer.remarksBefore(locals[0].start), 'LOCAL', block(groups(locals).map(local)), hardline, 'END_LOCAL;'],
        ])
      : '',
    printBody(printer, body),
    printWhere(printer, where),
    [block(printer.take(end)), hardline, `END_${kind.toUpperCase()};`],
  ]
}

function printNames(printer: Printer, names: readonly Name[]): Doc {
  return bracketed(names.map((name) => printer.member(name, printer.name(name))))
}

function section(keyword: string, lines: Doc[]): Doc {
  return lines.length === 0 ? '' : [hardline, keyword, block(lines)]
}

const labelOf = (printer: Printer, label: Name | null): string => (label ? `${printer.name(label)} : ` : '')

function printWhere(printer: Printer, rules: readonly WhereRule[]): Doc {
  const print = ({ label, condition }: WhereRule): Doc => [
    labelOf(printer, label),
    indent(printExpression(printer, condition)),
    ';',
  ]
  return section(
    'WHERE',
    rules.map((rule) => printer.line(rule, () => print(rule))),
  )
}

function printEntity(printer: Printer, entity: EntityDeclaration, name: string): Doc {
  const { abstract, supertypeOf, subtypeOf, attributes, unique, where } = entity
  const head: Doc[] = []
  if (supertypeOf)
    head.push([abstract ? 'ABSTRACT ' : '', 'SUPERTYPE OF (', printSupertypes(printer, supertypeOf), ')'])
  else if (abstract) head.push('ABSTRACT SUPERTYPE')
  if (subtypeOf.length > 0) head.push(['SUBTYPE OF ', printNames(printer, subtypeOf)])
  const ofRole = (role: AttributeDeclaration['role']): Doc[] =>
    runsOf(
      attributes.filter((attribute) => attribute.role === role),
      ({ type }) => type,
    ).map((run) => printer.line(run[0], () => printAttributes(printer, run)))
  return [
    [`ENTITY ${name}`, block(head), ';', printer.remarkAfter((subtypeOf.at(-1) ?? supertypeOf ?? entity.name).end)],
    block(ofRole('explicit')),
    section('DERIVE', ofRole('derived')),
    section('INVERSE', ofRole('inverse')),
    section(
      'UNIQUE',
      unique.map((rule) =>
        printer.line(rule, () => [
          labelOf(printer, rule.label),
          rule.attributes.map((one) => qualified(printer, one)).join(', '),
          ';',
        ]),
      ),
    ),
    printWhere(printer, where),
    [block(printer.take(entity.end)), hardline, 'END_ENTITY;'],
  ]
}

function qualified(printer: Printer, attribute: AttributeReference): string {
  return `${attribute.group ? `SELF\\${printer.name(attribute.group)}.` : ''}${printer.name(attribute)}`
}

/** Those that were declared together. */
function printAttributes(printer: Printer, run: AttributeDeclaration[]): Doc {
  const [{ optional, type, derivation, inverts }] = run
  const names = run.map(({ name, redeclares }) =>
    redeclares
      ? qualified(printer, redeclares) + (name.start === redeclares.start ? '' : ` RENAMED ${printer.name(name)}`)
      : printer.name(name),
  )
  const head = [`${names.join(', ')} : ${optional ? 'OPTIONAL ' : ''}`, printType(printer, type)]
  if (derivation) return printAssigned(printer, head, derivation)
  return [
    head,
    inverts ? ` FOR ${inverts.group ? `${printer.name(inverts.group)}.` : ''}${printer.name(inverts)}` : '',
    ';',
  ]
}

function printSupertypes(printer: Printer, expression: SupertypeExpression, outer?: SupertypeExpression['kind']): Doc {
  if (expression.kind === 'subtype') return printer.name(expression)
  const { kind } = expression
  const operands = expression.operands.map((operand) => printSupertypes(printer, operand, kind))
  if (kind === 'oneof') return ['ONEOF ', bracketed(operands)]
  const chain = group(indent(join([` ${kind.toUpperCase()}`, line], operands)))
  return outer === 'and' || outer === 'andor' ? ['(', chain, ')'] : chain
}

function printConstraint(printer: Printer, constraint: SubtypeConstraintDeclaration, name: string): Doc {
  const { entity, abstract, totalOver, expression, end } = constraint
  const lines: Doc[] = abstract ? ['ABSTRACT SUPERTYPE;'] : []
  if (totalOver.length > 0) lines.push(['TOTAL_OVER ', printNames(printer, totalOver), ';'])
  if (expression) lines.push([printSupertypes(printer, expression), ';'])
  return [
    `SUBTYPE_CONSTRAINT ${name} FOR ${printer.name(entity)};`,
    block([...lines, ...printer.take(end)]),
    hardline,
    'END_SUBTYPE_CONSTRAINT;',
  ]
}
