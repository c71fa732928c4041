import { shortened, shortNumber } from '../common/wording'
import type { Parameter } from '../part21/record'
import type { InstanceLabel } from '../protocol/browsing'
import { FORMATION, PRODUCT, PRODUCT_DEFINITION, PROPERTY_DEFINITION } from './entities/families'
import type { Instance } from './instance'
import type { Instances } from './instances'
import { productsOf } from './structure/definitions'
import { symbolOf, UNIT } from './units/unit'

const MAX_NAME_LENGTH = 80
/** A row in a list is not worth decoding a mesh of this many bytes for. */
const MAX_NAMED_RECORD_BYTES = 256 * 1024
/** How far a nameless instance looks for a name: shape -> definition -> formation -> product. */
const MAX_HOPS = 3
const MAX_NUMBERS = 3

const PLACEHOLDER = /^(none|null|n\/a|\/null|\/any|unknown|unnamed|default|[^\p{L}\p{N}\p{So}_]*)$/iu
const IFC_GLOBAL_ID = /^[0-3][\w$]{21}$/
const POSITIONED = /^(vertex_point|axis\w+_placement\w*|ifc(vertexpoint|axis\w+placement\w*))$/
export const COORDINATES = /^(ifc)?(cartesian_?point|direction)$/

export function labelOf(instances: Instances, row: number): InstanceLabel {
  return { id: instances.file.idOf(row), type: instances.typeSpellingOf(row), name: nameOf(instances, row) }
}

/** What tells an instance from others of its type: a name or tag, coordinates, a value and its unit. */
export function nameOf(instances: Instances, row: number): string {
  return shortened(describe(instances, row, MAX_HOPS), MAX_NAME_LENGTH)
}

/** Of an instance of IfcRoot, which is known by its form, as there may be no schema. */
export function globalIdOf(instance: Instance): string | undefined {
  const { file, row } = instance
  const { start, end } = file.spanOf(row)
  const text = instance.is(/^ifc/) && end - start <= MAX_NAMED_RECORD_BYTES ? instance.text('ifcroot.globalid') : ''
  return IFC_GLOBAL_ID.test(text) ? text : undefined
}

export interface ProductIdentity {
  /** Empty if it has none. */
  name: string
  globalId?: string
}

/** What another program should call a product definition or an IFC element. */
export function productIdentityOf(subject: Instance): ProductIdentity {
  if (subject.is(/^ifc/)) {
    const name = meaningfulText(subject.value('ifcroot.name')) || subject.typeName
    return { name, globalId: subject.text('ifcroot.globalid') || undefined }
  }
  const product = productsOf(subject).at(0)
  return { name: meaningfulText(product?.value('product.name')) || meaningfulText(product?.value('product.id')) }
}

/** The words of a string on one line; empty for what exporters write when they have nothing to say. */
export function meaningfulText(parameter: Parameter | undefined): string {
  if (parameter?.kind === 'typed') return meaningfulText(parameter.value)
  if (parameter?.kind !== 'string') return ''
  const text = parameter.value.replace(/[\s\p{Cc}]+/gu, ' ').trim()
  return PLACEHOLDER.test(text) ? '' : text
}

function describe(instances: Instances, row: number, hops: number): string {
  const { start, end } = instances.file.spanOf(row)
  if (end - start > MAX_NAMED_RECORD_BYTES) return ''
  if (instances.is(row, UNIT)) return symbolOf(instances.at(row))
  const values = instances.record(row).parts.flatMap(({ parameters }) => parameters.value)
  const borrowed = (family: RegExp): string => {
    const target = hops > 0 ? instances.targetsOf(row, family).at(0) : undefined
    return target === undefined ? '' : describe(instances, target, hops - 1)
  }

  const first = values.at(0)
  if (first?.kind === 'string' && IFC_GLOBAL_ID.test(first.value) && instances.typeNameOf(row).startsWith('ifc')) {
    const object = instances.at(row)
    return meaningfulText(object.value('ifcroot.name')) || meaningfulText(object.value('ifcroot.description'))
  }
  const texts = meaningfulTexts(values)
  if (instances.is(row, PRODUCT)) return texts
  if (instances.is(row, FORMATION)) return borrowed(PRODUCT) || texts
  if (instances.is(row, PRODUCT_DEFINITION)) return definitionName(instances, row, values, borrowed(FORMATION))
  if (instances.is(row, PROPERTY_DEFINITION)) return texts || borrowed(PRODUCT_DEFINITION)
  if (instances.is(row, COORDINATES)) return spaced(texts, coordinatesIn(values))
  if (instances.is(row, POSITIONED)) return spaced(texts, /\([^(]*\)$/.exec(borrowed(COORDINATES))?.[0] ?? '')

  const measure = measureIn(values)
  if (measure === '') return spaced(texts, numbersIn(instances, row)) || coordinatesIn(values) || enumerationIn(values)
  return spaced(texts === '' ? '' : `${meaningfulText(values.find(isMeaningfulString))} =`, measure, borrowed(UNIT))
}

/** A system or a line carries its own tag. Any other definition is known by its product. */
function definitionName(instances: Instances, row: number, values: Parameter[], productName: string): string {
  const isTagged = /_system$|_line_/.test(instances.typeNameOf(row))
  return isTagged ? meaningfulTexts(values) || productName : productName || meaningfulTexts(values)
}

function isMeaningfulString(value: Parameter): boolean {
  return value.kind === 'string' && meaningfulText(value) !== ''
}

/** The first two strings that say different things. A serial number counts only if there is nothing else. */
function meaningfulTexts(values: Parameter[]): string {
  const texts = values.filter(isMeaningfulString).map(meaningfulText)
  const worded = texts.filter((text) => !/^\d{1,5}$/.test(text))
  const [first = '', ...rest] = worded.length > 0 ? worded : texts
  const second = rest.at(0)
  if (second === undefined || first.toLowerCase().includes(second.toLowerCase())) return first
  return second.toLowerCase().includes(first.toLowerCase()) ? second : `${first} · ${second}`
}

function measureIn(values: Parameter[]): string {
  const value = values.find((candidate) => candidate.kind === 'typed')?.value
  if (value?.kind === 'enumeration') return enumerationText(value.value)
  return isNumber(value) ? shortNumber(value.value) : meaningfulText(value)
}

/** `radius 17, height 300`, or only the numbers where attributes have no names. */
function numbersIn(instances: Instances, row: number): string {
  const numbers = instances.namedParameters(row).flatMap(({ name, parameter }) => {
    if (!isNumber(parameter)) return []
    return /(^|\.)\d+$/.test(name) ? shortNumber(parameter.value) : `${name} ${shortNumber(parameter.value)}`
  })
  return numbers.slice(0, MAX_NUMBERS).join(', ') + (numbers.length > MAX_NUMBERS ? ', …' : '')
}

function coordinatesIn(values: Parameter[]): string {
  const members = values.find((value) => value.kind === 'list')?.value ?? []
  if (members.length === 0 || members.length > MAX_NUMBERS || !members.every(isNumber)) return ''
  return `(${members.map(({ value }) => shortNumber(value)).join(', ')})`
}

function enumerationIn(values: Parameter[]): string {
  for (const { kind, value } of values) if (kind === 'enumeration' && value.length > 1) return value
  return ''
}

const LOGICALS: Record<string, string | undefined> = { t: 'true', f: 'false', u: 'unknown' }

export function enumerationText(item: string): string {
  return item.length === 1 ? (LOGICALS[item] ?? item) : item
}

function isNumber(value: Parameter | undefined): value is Parameter & { value: number } {
  return value?.kind === 'integer' || value?.kind === 'real'
}

function spaced(...parts: string[]): string {
  return parts.filter((part) => part !== '').join(' ')
}
