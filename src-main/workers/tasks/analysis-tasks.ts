import type { AnyCheck, Lookup } from '@shared/audit/check'
import { placeFinding, type Finding, type PlacedFinding } from '@shared/common/finding'
import { interfacedSchemaNames } from '@shared/express/schema-names'
import { placedFindings, type SchemaText } from '@shared/express/schema-set'
import { detectEncoding } from '@shared/part21/encodings/detect-encoding'
import { guessFindings } from '@shared/part21/encodings/readings'
import type { RuleFile, SchemaStatus } from '@shared/protocol/schemas'
import { findSchema, type LookupOptions, type SchemaLookup } from '../../schemas/lookup'
import {
  describeRuleFile,
  isBareRules,
  readRuleFiles,
  unattachedFindings,
  type RuleTexts,
} from '../../schemas/rule-files'
import { checkedFrom, placed, type Checked } from '../checked'
import type { Content } from '../content'
import type { Job } from '../job'
import type { Session } from '../session'

/** The files and schema names that a result depends on, whether or not they were found. */
type Needs = string[]

/** How the search for a data file's schema and rules files ended. */
export interface FoundSchema extends Pick<RuleTexts, 'failures'> {
  status: SchemaStatus
}

const isFirst = ({ isQuick = false, needs }: AnyCheck): boolean => isQuick && !needs

/** Finding the schema and checking, after reading and after each edit. */
export const analysisTasks = {
  /** The checks that can be shown before the schema is found. */
  checkFirst: ({ file, pipeline }: Session): Checked => checkedFrom(pipeline.run(file, { only: isFirst }), file),

  /** Those that need shapes are left to `mesh`. */
  checkRest(session: Session, { found, isHeld }: { found: FoundSchema; isHeld: boolean }, job: Job): Checked {
    const { file, pipeline } = session
    const results = pipeline.run(file, {
      lookup: lookupOf(session, found),
      only: (check) => !isFirst(check) && check.needs !== 'shapes' && (check.isQuick === true || !isHeld),
      onProgress: job.onProgress,
      onFindings: (batch) => job.preview(placed(batch, file)),
    })
    return checkedFrom(results, file)
  },

  findSchema({ file }: Session, options: LookupOptions): SchemaLookup & { needs: Needs } {
    const { status, source } = findSchema(file, options)
    return { status, source, needs: source ? [source.name, ...needsOf(source.texts)] : [] }
  },

  readRuleFiles: (_: Session, { paths, editors }: { paths: string[]; editors: SchemaText[] }): RuleTexts =>
    readRuleFiles(paths, editors),

  /** Loads the schema and the project's rules, and describes the files of those. */
  loadSchema: (
    { projectRules }: Session,
    { paths, failures }: { paths: string[] } & Pick<RuleTexts, 'failures'>,
  ): RuleFile[] => paths.map((path) => describeRuleFile(path, projectRules, failures[path])),

  /** The findings of an EXPRESS document itself, without those of the schemas that it uses. */
  checkSchema(session: Session): { findings: PlacedFinding[]; needs: Needs | null } {
    const document = session.schemaDocument
    if (document.base) return { findings: placedFindings(document.analysis.source), needs: null }
    if (isBareRules(document.text))
      return { findings: unattachedFindings(document.location.file, document.text), needs: [] }
    document.refresh()
    const { source, sources } = document.analysis
    const guesses = guessesIn(session.content, source.text).map((guess) => placeFinding(guess, source))
    const findings = [...guesses.map((guess) => ({ ...guess, file: source.file })), ...placedFindings(source)]
    return { findings, needs: needsOf(sources) }
  },
}

function lookupOf(session: Session, { status, failures }: FoundSchema): Lookup {
  if (!status.chosen) return { status }
  const rules = { faults: session.projectRules.findings, failures: Object.values(failures) }
  return { status, set: session.loadedSchema.set, rules }
}

function guessesIn({ bytes, encoding, chosen }: Content, text: string): Finding[] {
  const detected = detectEncoding(bytes)
  return chosen || detected.name !== encoding ? [] : guessFindings(bytes, text, detected)
}

function needsOf(texts: readonly SchemaText[]): string[] {
  return texts.flatMap(({ file, text }) => [file, ...interfacedSchemaNames(text)])
}
