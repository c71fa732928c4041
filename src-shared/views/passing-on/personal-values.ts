import type { Attribute } from '../../model/attributes'
import { instancesOf, type Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Parameter } from '../../part21/record'
import type { PersonalKind } from '../../protocol/passing-on'

/** A string that is there to say who or where. */
export interface PersonalValue {
  kind: PersonalKind
  text: string
  /** What takes its place. */
  alias: string
  /** It can mean nothing else, wherever it stands. */
  isDistinct?: boolean
}

export interface PersonalValues {
  /** By the offset of the string. */
  values: Map<number, PersonalValue>
  /** The whole names of people whose first and last names stand apart. */
  fullNames: PersonalValue[]
}

type Text = Parameter & { kind: 'string'; value: string }

export const IDEOGRAPHS = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]{2}/u

const ENTITIES: [RegExp, PersonalKind][] = [
  [/^(ifc)?person$|^ifc(actor|occupant)$/, 'person'],
  [/^(ifc)?organization$/, 'organization'],
  [/^(\w+_)?address$|^ifc(postal|telecom)address$/, 'address'],
]

/** By the name of a property, in lower case and without what parts its words. */
const PROPERTIES: [RegExp, PersonalKind][] = [
  [
    /^(cad|ptc|sw|last)*(author|autor|verfasser|creator|designer|engineer|owner|ersteller|bearbeiter|konstrukteur|user|contact(person)?|(created|modified|drawn|designed|checked|approved|modell?ed|saved|released|issued|prepared)by)(name)?$/,
    'person',
  ],
  [/^(organi[sz]ation|company|client|customer|firma|kunde|auftraggeber|bauherr)(name|description)?$/, 'organization'],
  [/^(proje[ck]t|site|building|postal|client)?(address(lines)?|adresse)$|^(town|postal(code|box))$/, 'address'],
  [/^(e|electronic)mail(address(es)?)?$/, 'email'],
  [/^((tele)?phone|telefon|fax|facsimile)(numbers?)?$/, 'phone'],
]

const ALIASES: Partial<Record<PersonalKind, string>> = { person: 'Person', organization: 'Organisation' }

/** What exporters write when they have nothing to say, and what an earlier run wrote. */
const PLACEHOLDER =
  /^[^\p{L}\p{N}]*(|none|null|n\/a|unknown|unspecified|not specified|undefined|anonymous|(Person|Organisation|Withheld) \d+)[^\p{L}\p{N}]*$/iu

/** The positions in FILE_NAME of the author, the organisation and the authorisation. */
const HEADER_FIELDS = [
  [2, 'person'],
  [3, 'organization'],
  [6, 'person'],
] as const

export function personalValuesOf(file: ExchangeFile): PersonalValues {
  const values = new Map<number, PersonalValue>()
  const aliases = new Map<string, string>()
  /** Values that differed still differ, and equal ones stay equal, so UNIQUE rules hold as before. */
  const note = ({ id }: Instance, kind: PersonalKind, texts: Text[], position: number): void => {
    for (const { start, value: text } of texts) {
      const key = `${kind} ${position} ${text}`
      if (!aliases.has(key)) aliases.set(key, `${ALIASES[kind] ?? 'Withheld'} ${id}`)
      values.set(start, { kind, text, alias: aliases.get(key) ?? '' })
    }
  }
  const fullNames: PersonalValue[] = []
  for (const [entity, kind] of ENTITIES) {
    for (const instance of instancesOf(file, entity)) {
      const texts = instance.values.map(textsIn)
      if (isSoftwareMaker(instance)) texts[1] = []
      // The GlobalId of an actor says nothing of who it is.
      if (instance.is(/^ifc(actor|occupant)$/)) texts[0] = []
      texts.forEach((each, position) => note(instance, kind, each, position))
      const [last, first] = [1, 2].map((position) => texts.at(position)?.at(0)?.value.trim())
      if (kind !== 'person' || !last || !first) continue
      const alias = `Person ${instance.id}`
      for (const text of [`${first} ${last}`, `${last} ${first}`]) fullNames.push({ kind, text, alias })
      if (IDEOGRAPHS.test(last + first)) fullNames.push({ kind, text: last + first, alias, isDistinct: true })
    }
  }
  for (const property of instancesOf(file, /^(ifcproperty(single|list)value|descriptive_representation_item)$/)) {
    const key = nameOfProperty(property)
      .toLowerCase()
      .replace(/[^\p{L}]/gu, '')
    const kind = PROPERTIES.find(([pattern]) => pattern.test(key))?.[1]
    if (kind) note(property, kind, textsIn(property.values.at(property.is(/^ifc/) ? 2 : 1)), -1)
  }
  for (const { name, parameters } of file.data.header)
    for (const [position, kind] of name === 'file_name' ? HEADER_FIELDS : [])
      for (const { start, value } of textsIn(parameters.value.at(position)))
        values.set(start, { kind, text: value, alias: '' })
  return { values, fullNames }
}

/** Programs tell one exporter's habits from another's by its name. */
function isSoftwareMaker(instance: Instance): boolean {
  const users = instance.users(/./)
  return users.length > 0 && users.every((user) => user.is('ifcapplication'))
}

/** STEP may have it on the item, or on the property that the item gives the value of. */
function nameOfProperty(item: Instance): string {
  const links = item.users('representation').flatMap((each) => each.users('property_definition_representation'))
  const named = [item, ...links.flatMap((link) => link.targets('property_definition'))]
  return named.flatMap(({ values }) => textsIn(values.at(0))).at(0)?.value ?? ''
}

function textsIn(value: Parameter | undefined): Text[] {
  if (value?.kind === 'list') return value.value.flatMap(textsIn)
  if (value?.kind === 'typed') return textsIn(value.value)
  return value?.kind === 'string' && !PLACEHOLDER.test(value.value) ? [value as Text] : []
}

/** Whether a string is free text, in which no program looks for a meaning. */
export function isDescription(instance: Instance, start: number): boolean {
  const attribute = DESCRIPTIONS.find(([entity]) => instance.is(entity))?.[1]
  // Only the entities of IFC that start with a GlobalId have their description there.
  const isOwn = !instance.is(/^ifc/) || /^[0-3][\w$]{21}$/.test(instance.text('ifcroot.globalid'))
  return attribute !== undefined && isOwn && instance.value(attribute)?.start === start
}

const DESCRIPTIONS: [RegExp, Attribute][] = [
  [/^product$/, 'product.description'],
  [/^product_definition_formation/, 'product_definition_formation.description'],
  [/^product_definition(_with_associated_documents)?$/, 'product_definition.description'],
  [/^document$/, 'document.description'],
  [/^ifc/, 'ifcroot.description'],
]
