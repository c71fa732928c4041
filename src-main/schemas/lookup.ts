import { basename, resolve } from 'node:path'
import { UserError } from '@shared/common/user-error'
import { listed } from '@shared/common/wording'
import { interfacedSchemaNames } from '@shared/express/schema-names'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import type { SchemaIdentifier } from '@shared/part21/header'
import type { CatalogueEntry, SchemaOrigin, SchemaStatus } from '@shared/protocol/schemas'
import { isFolder } from '../disk/on-disk'
import {
  candidatesInFile,
  candidatesInFolder,
  findCandidates,
  schemaFileOf,
  type Candidate,
  type SearchPlaces,
} from './candidates'
import { CATALOGUE, catalogueEntry } from './catalogue'
import { countMisfits, describeIncomplete } from './completeness'
import { chooseEdition, editionRank, isNamedEdition, namesPublished, type EditionChoice, type Reason } from './editions'
import { isNearName } from './names'
import { sourceOf, type SchemaSource } from './source'

export interface LookupOptions extends SearchPlaces {
  /** `--schema`, or the user's choice: a file, or a folder of short forms. */
  chosenPath?: string | null
}

export interface SchemaLookup {
  status: SchemaStatus
  /** Null when there is no schema. */
  source: SchemaSource | null
}

/** Finds the schema of a data file, without loading it. Throws a `UserError` only when `chosenPath` is no schema. */
export function findSchema(file: ExchangeFile, options: LookupOptions = {}): SchemaLookup {
  const requested = file.schemas.filter(({ name }) => name !== '')
  const known = findCandidates(options)
  const pool = options.chosenPath ? chosenCandidates(resolve(options.chosenPath), known) : known
  const { choice, source, rejected } = chooseComplete(file, pool, known, (among) => {
    const named = choose(file, requested, among, known)
    // The rest of a chosen folder is no substitute for its root.
    return named ?? (options.chosenPath && among === pool ? rootOf(pool, options.chosenPath) : null)
  })
  const suitable = known.filter(
    ({ name, path }) =>
      requested.some((wanted) => suits(wanted, name)) && !rejected.some((other) => other.path === path),
  )
  const downloads = downloadsFor(requested, suitable)
  // An incomplete copy is not worth a warning if a whole one from the same place is used.
  const incomplete = rejected.find(({ origin }) => origin !== choice?.candidate.origin)?.reason
  const status: SchemaStatus = {
    requested: file.header.schemaIdentifiers,
    chosen: choice && schemaFileOf(choice.candidate),
    explanation: choice
      ? explainChoice(choice, requested)
      : incomplete
        ? explainIncomplete(incomplete)
        : explainMissing(requested, downloads),
    ...(incomplete && { incomplete }),
    loose: choice !== null && !requested.some(({ name }) => name === choice.candidate.name),
    otherEdition: choice !== null && namesOtherEdition(requested, choice.candidate),
    alternatives: suitable.filter(({ path }) => path !== choice?.candidate.path).map(schemaFileOf),
    downloads,
  }
  return { status, source }
}

/** The schema to download for a file: any that suits where there is none, and else only the very one that it names. */
export function missingSchemaOf(file: ExchangeFile, places: SearchPlaces): CatalogueEntry | undefined {
  const { chosen, loose, otherEdition, downloads } = findSchema(file, places).status
  if (!chosen) return downloads.at(0)
  const isNamed = ({ key, name }: CatalogueEntry): boolean => {
    const published = CATALOGUE.find((entry) => entry.key === key) ?? null
    return file.schemas.some((wanted) => wanted.name === name && (loose || namesPublished(wanted, published)))
  }
  return loose || otherEdition ? downloads.find(isNamed) : undefined
}

/** Skips incomplete schemas, which would report every instance whose entity they have lost. */
function chooseComplete(
  file: ExchangeFile,
  pool: Candidate[],
  known: Candidate[],
  chooseAmong: (candidates: Candidate[]) => EditionChoice | null,
): { choice: EditionChoice | null; source: SchemaSource | null; rejected: (Candidate & { reason: string })[] } {
  const rejected = []
  for (let among = pool; ;) {
    const choice = chooseAmong(among)
    const source = choice && sourceOf(choice.candidate, known)
    const reason = source && describeIncomplete(source.texts, file)
    if (!choice || !reason) return { choice, source, rejected }
    rejected.push({ ...choice.candidate, reason })
    among = among.filter(({ path }) => path !== choice.candidate.path)
  }
}

function suits(wanted: SchemaIdentifier, name: string): boolean {
  return wanted.name === name || isNearName(wanted, name)
}

/** A near name counts only when no name is exact. Of several schemas that a file names, the best fit is taken. */
function choose(
  file: ExchangeFile,
  requested: SchemaIdentifier[],
  pool: Candidate[],
  known: Candidate[],
): EditionChoice | null {
  const misfits = new Map<Candidate, number>()
  const misfitsOf = (candidate: Candidate): number => {
    const wholeText = (): string =>
      sourceOf(candidate, known)
        .texts.map(({ text }) => text)
        .join('\n')
    const count = misfits.get(candidate) ?? countMisfits(file, wholeText())
    misfits.set(candidate, count)
    return count
  }
  const choicesBy = (matches: typeof suits): EditionChoice[] =>
    requested.flatMap((wanted) => {
      const matching = pool.filter(({ name }) => matches(wanted, name))
      return matching.length === 0 ? [] : chooseEdition(wanted, matching, misfitsOf)
    })
  const exact = choicesBy((wanted, name) => wanted.name === name)
  const choices = exact.length > 0 ? exact : choicesBy(isNearName)
  if (choices.length < 2) return choices.at(0) ?? null
  const [best, next] = choices.sort((a, b) => misfitsOf(a.candidate) - misfitsOf(b.candidate))
  return { ...best, reason: misfitsOf(best.candidate) < misfitsOf(next.candidate) ? 'fit' : 'order' }
}

/** An open editor stands in for its file. */
function chosenCandidates(path: string, known: Candidate[]): Candidate[] {
  const open = known.filter((candidate) => candidate.origin === 'editor' && candidate.path === path)
  if (open.length > 0) return open.map((candidate) => ({ ...candidate, origin: 'chosen' }))
  return isFolder(path) ? candidatesInFolder(path, 'chosen') : candidatesInFile(path, 'chosen')
}

/** If no name matches, the user means the schema that none of the others uses. */
function rootOf(pool: Candidate[], chosenPath: string): EditionChoice {
  if (pool.length === 1) return { candidate: pool[0], reason: 'only' }
  const files = [...new Map(pool.map((candidate) => [candidate.path, candidate])).values()]
  const used = new Set(files.flatMap((candidate) => interfacedSchemaNames(candidate.text())))
  const roots = pool.filter(({ name }) => !used.has(name))
  if (files.length === 1 || roots.length === 1) return { candidate: roots.at(0) ?? pool[0], reason: 'only' }
  throw new UserError('not-a-schema', `${chosenPath}: No schema in this folder has the name that the data file gives.`)
}

function downloadsFor(requested: SchemaIdentifier[], present: Candidate[]): CatalogueEntry[] {
  const installed = new Set(present.map((candidate) => candidate.published()))
  const entries = requested.flatMap((wanted) =>
    CATALOGUE.filter((entry) => suits(wanted, entry.name) && !installed.has(entry)).sort(
      (a, b) =>
        Number(b.name === wanted.name) - Number(a.name === wanted.name) ||
        editionRank(wanted, a) - editionRank(wanted, b),
    ),
  )
  return [...new Set(entries)].map((entry) => catalogueEntry(entry, false))
}

const PLACES: Record<SchemaOrigin, string> = {
  chosen: 'as you chose',
  editor: 'which is open in an editor',
  folder: "from the file's folder",
  'search-path': 'from STEPBENCH_SCHEMA_PATH',
  library: 'from your library',
  resources: 'which comes with Stepbench',
}

const REASONS: Record<Reason, string> = {
  only: '',
  nearest: '',
  'object-identifier': ': the object identifier names this edition',
  fit: ': it fits the instances best',
  order: ': no other fits better',
}

function explainChoice({ candidate, reason }: EditionChoice, requested: readonly SchemaIdentifier[]): string {
  const { name, path, origin } = candidate
  const published = candidate.published()
  const using = `${published?.edition ?? name} (${basename(path)}), ${PLACES[origin]}`
  const wanted = requested.find((other) => other.name === name)
  if (requested.length === 0) return `The file names no schema; using ${using}.`
  if (!wanted) return `The file names ${namesOf(requested)}, but is read against ${using}.`
  const caveat = namesOtherEdition(requested, candidate) ? '; the file names another edition' : ''
  return `Using ${using}${REASONS[reason]}${caveat}.`
}

function namesOtherEdition(requested: readonly SchemaIdentifier[], candidate: EditionChoice['candidate']): boolean {
  const wanted = requested.find(({ name }) => name === candidate.name)
  if (!wanted?.objectIdentifier.length || !candidate.published()?.versions.length) return false
  return !isNamedEdition(wanted, candidate)
}

function explainMissing(requested: readonly SchemaIdentifier[], downloads: readonly CatalogueEntry[]): string {
  if (requested.length === 0) return 'The file names no schema in FILE_SCHEMA, so choose one to check it against.'
  const download = downloads.at(0)
  const remedy = download
    ? `download ${download.edition}, or add its EXPRESS file to your library`
    : 'add its EXPRESS file to your library, or put it beside the data file'
  return `The schema ${namesOf(requested)} was not found: ${remedy}.`
}

function explainIncomplete(reason: string): string {
  return `${reason} The data cannot be checked against it, so get the whole schema or mend this one.`
}

function namesOf(requested: readonly SchemaIdentifier[]): string {
  return listed(
    requested.map(({ name }) => name.toUpperCase()),
    'or',
  )
}
