import { UserError } from '@shared/common/user-error'
import { formatCount } from '@shared/common/wording'
import type { InstanceLabel, ShownAttribute, ShownValue } from '@shared/protocol/browsing'
import type { SchemaStatus } from '@shared/protocol/schemas'
import type { ShownInstance } from '../engine/get-task'
import { runTask } from '../engine/run-task'
import type { DataOptions } from '../options'
import { printJson, printLines } from '../output/print'
import { schemaAdvice } from '../output/findings-text'
import { colours, printable, table } from '../output/style'

const MAX_MEMBERS = 20

export async function runGet(path: string, words: string[], options: DataOptions): Promise<void> {
  const request = { path, options, ids: words.map(instanceId) }
  if (options.format === 'json') {
    const { status, items } = await runTask('getJson', request)
    warnOfSchema(status)
    return printJson(items)
  }
  const { status, items } = await runTask('getShown', request)
  warnOfSchema(status)
  await printLines(items.flatMap((instance) => ['', ...instanceLines(instance, path)]).slice(1))
}

function instanceId(word: string): number {
  if (!/^#?\d+$/.test(word)) throw new UserError('usage', `${word} is not an instance id. Write it as 12 or '#12'.`)
  return Number(word.replace('#', ''))
}

function warnOfSchema(status: SchemaStatus): void {
  if (status.chosen && !status.loose) return
  const message = status.chosen
    ? status.explanation
    : `Without the file's schema, attributes are numbered. ${schemaAdvice(status)}`
  console.error(`stepbench: ${printable(message)}`)
}

function instanceLines(instance: ShownInstance, path: string): string[] {
  const { id, type, range, supertypes, attributes, usedBy, usedByCount } = instance
  const users = usedBy.map((link, at) => [
    at === 0 ? colours.dim('used by') : '',
    `${labelText(link.instance)} ${colours.dim(`as ${printable(link.attribute)}`)}`,
  ])
  if (usedByCount > usedBy.length) users.push(['', moreText(usedByCount - usedBy.length)])
  return [
    `${colours.bold(`#${id} ${printable(type)}`)}  ${colours.dim(`${printable(path)}:${range.line}:${range.column}`)}`,
    ...(supertypes.length > 0 ? [colours.dim(`  subtype of ${supertypes.join(', ')}`)] : []),
    ...table([...attributes.flatMap(attributeRows), ...users], { indent: '  ' }),
  ]
}

/** A list of references takes a row for each. */
function attributeRows({ name, role, value }: ShownAttribute): string[][] {
  const title = printable(name) + (role === 'explicit' ? '' : colours.dim(` (${role})`))
  const isTall = value.kind === 'aggregate' && value.items.some(({ kind }) => kind === 'reference' || kind === 'entity')
  return (isTall ? memberTexts(value) : [valueText(value)]).map((text, at) => [at === 0 ? title : '', text])
}

function valueText(value: ShownValue): string {
  switch (value.kind) {
    case 'unset':
      return colours.dim('$')
    case 'string':
      return colours.green(`'${printable(value.text)}'`)
    case 'binary':
      return `%${value.text}`
    case 'reference':
      return labelText(value.target)
    case 'invalid':
      return `${colours.red(printable(value.text))} ${colours.dim(printable(value.reason))}`
    case 'typed':
      return `${printable(value.type)}(${valueText(value.value)})`
    case 'aggregate':
      return `(${memberTexts(value).join(', ')})`
    case 'entity':
      return `${value.type}(${value.attributes.map((each) => `${each.name}: ${valueText(each.value)}`).join(', ')})`
    default:
      return printable(value.text)
  }
}

function memberTexts({ items, total }: ShownValue & { kind: 'aggregate' }): string[] {
  const shown = items.slice(0, MAX_MEMBERS).map(valueText)
  return total > shown.length ? [...shown, moreText(total - shown.length)] : shown
}

function moreText(count: number): string {
  return colours.dim(`… and ${formatCount(count)} more`)
}

export function labelText({ id, type, name }: InstanceLabel): string {
  return `${colours.cyan(`#${id}`)} ${printable(type)}${name === '' ? '' : colours.dim(` ${printable(name)}`)}`
}
