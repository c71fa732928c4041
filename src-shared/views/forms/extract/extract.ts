import { Pipeline } from '../../../audit/pipeline'
import type { Finding } from '../../../common/finding'
import type { OnProgress } from '../../../common/progress'
import type { Instances } from '../../../model/instances'
import { readExchangeFile } from '../../../part21/exchange-file'
import type { Extract, TypeCount } from '../../../protocol/forms'
import { Validator } from '../../../rules/validator'
import { countByType } from '../type-counts'
import { rowOfInstance } from '../written-value'
import { addDescriptions } from './descriptions'
import { Excerpt, type Reason } from './excerpt'
import { writeExcerpt } from './excerpt-text'
import { Requirements } from './requirements'

/** Each round validates the extract, and climbs one reference from whatever is still at fault. */
const MAX_ROUNDS = 40

export interface ExtractOptions {
  instances: number[]
  /** Adds what gives them their shape, colour, properties, place and parts. */
  describing: boolean
  /** Adds what the schema's INVERSE, WHERE and global rules need. */
  required: boolean
}

/** A new file of some instances and all that they refer to. `known` are the findings of the source. */
export function extract(
  source: Instances,
  known: readonly Finding[],
  options: ExtractOptions,
  onProgress?: OnProgress,
): Extract {
  const excerpt = new Excerpt(source)
  const selected = options.instances.map((id) => rowOfInstance(source, id))
  for (const row of selected) excerpt.add(row, 'referred')
  if (options.describing) addDescriptions(excerpt, selected)
  return completed(excerpt, known, options, onProgress)
}

/** Checks an excerpt against its schema, if it has one, and if `required` adds what the rules then ask for. */
export function completed(
  excerpt: Excerpt,
  known: readonly Finding[],
  { required, isBarred }: { required: boolean; isBarred?: (row: number) => boolean },
  onProgress?: OnProgress,
): Extract {
  const { instances: source } = excerpt
  const { schema } = source.vocabulary
  if (!schema) return resultOf(excerpt, null)
  const pipeline = new Pipeline('validate', new Validator(schema))
  const requirements = new Requirements(excerpt, schema, isBarred)
  const { name, chosen } = source.file.data.strings.encoding
  for (let round = 1; ; round++) {
    const file = readExchangeFile(writeExcerpt(excerpt), chosen ? { encoding: name } : {})
    const findings = pipeline.findings(file, { onProgress: () => onProgress?.(round / MAX_ROUNDS) })
    const added = newFindings(known, findings)
    if (!required || round === MAX_ROUNDS || !requirements.meet(added)) return resultOf(excerpt, added)
  }
}

/** Of a global rule that the source breaks too, only the offenders that are new. */
function newFindings(known: readonly Finding[], findings: readonly Finding[]): Finding[] {
  const keyOf = ({ kind, code, rule, instance }: Finding, id?: number): string =>
    `${code} ${rule} ${kind === 'global' ? id : instance}`
  const offendersOf = ({ kind, related }: Finding): number[] => (kind === 'global' ? (related ?? []) : [])
  const keys = new Set(known.flatMap((finding) => [undefined, ...offendersOf(finding)].map((id) => keyOf(finding, id))))
  return findings.flatMap((finding) => {
    const related = offendersOf(finding).filter((id) => !keys.has(keyOf(finding, id)))
    return related.length > 0 ? { ...finding, related } : keys.has(keyOf(finding)) ? [] : finding
  })
}

function resultOf(excerpt: Excerpt, added: Finding[] | null): Extract {
  const countsFor = (reason: Reason): TypeCount[] =>
    countByType(
      excerpt.instances,
      [...excerpt.reasons.keys()].filter((row) => excerpt.reasons.get(row) === reason),
    )
  return {
    bytes: writeExcerpt(excerpt),
    contents: { referred: countsFor('referred'), describing: countsFor('describing'), required: countsFor('required') },
    newFindings: added && added.map(({ message }) => message),
  }
}
