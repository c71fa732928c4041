import { getOrAdd } from '../../common/get-or-add'
import type { Instances } from '../../model/instances'
import { NUMBERING, type ChangedInstance, type ChangedValue } from '../../protocol/comparison'

// What a record is about, for a reader who knows no entities.

const AUTHORS = 'authors and dates'

/** The first that fits an entity's name, without its underscores. */
const TOPICS: [RegExp, string][] = [
  [
    /person|organi[sz]ation|date(?!d)|localtime|timeoffset|address|approval|ownerhistory|ifcapplication|actor$/,
    AUTHORS,
  ],
  [/annotation|draughting|callout|textliteral|textstyle|camera|drawing/, 'annotations and views'],
  [/style|colour|layerassignment|invisib|font|texture|presentation(?<!representation)/, 'colours and layers'],
  [/tolerance|datum|dimensional(size|location|char)|shapeaspect|limitsandfits/, 'dimensions and tolerances'],
  [/uncertainty|(?<!with)unit|exponents|representationcontext|mapconversion|crs$/, 'units and accuracy'],
  [/material/, 'materials'],
  [/propert|ifc\w*quantit|measure|descriptive|classification/, 'properties'],
  [/(?<!sup)port(?!ion)|connect(?!edface)/, 'connections'],
  [/document|security/, 'documents'],
  [
    /point|direction|vector|placement|curve|line$|circle|ellipse|surface|plane$|face|edge|loop|vertex|shell|solid|brep|profile|tessellat|triangulat|coordinates|transformation|mappeditem|representationmap|shaperepresentation|productdefinitionshape|cylinder|cone$|torus|sphere|block$|boolean/,
    'geometry',
  ],
  [/assembly|ifcrel/, 'how parts are grouped'],
]

const topicsByType = new Map<string, string>()

export function topicOfType(type: string): string {
  return getOrAdd(topicsByType, type, () => {
    const name = type.toLowerCase().replaceAll('_', '')
    return TOPICS.find(([pattern]) => pattern.test(name))?.[1] ?? 'descriptive data'
  })
}

/** `instances` are those of the later file. Attributes go by position, since they have no names without the schema. */
export function topicOfChange({ id, type, attributes }: ChangedInstance, instances: Instances): string {
  const row = instances.file.rowOf(id)
  const isUsage = instances.is(row, /usage_occurrence$|^assembly_component_usage$/)
  const named = isUsage || /^ifc/i.test(type) ? instances.namedParameters(row) : []
  const [first, second] = [named.at(0), named.at(1)]
  const isRooted = !isUsage && first?.parameter.kind === 'string' && /^[\w$]{22}$/.test(first.parameter.value)
  const topicOf = (value: ChangedValue): string | undefined => {
    const [isFirst, isSecond] = [value.name === first?.name, value.name === second?.name]
    if (isRooted) return isFirst ? NUMBERING : isSecond ? AUTHORS : undefined
    return isUsage && (isFirst || isSecond) && isRenumbered(value) ? NUMBERING : undefined
  }
  const topics = attributes.map(topicOf)
  return topics.includes(undefined) ? topicOfType(type) : topics.includes(AUTHORS) ? AUTHORS : NUMBERING
}

/** `NAUO3` and `NAUO7`, or `bolt_1` and `bolt_2`, but not `bolt M5` and `bolt M6`. */
function isRenumbered({ before, after }: ChangedValue): boolean {
  const [was, is] = [before, after].map((text) => text?.replace(/(?<=[\s'_:.<-]|NAUO|DIT)\d+(?=[\s'>\]:])/g, ''))
  return was === is
}
