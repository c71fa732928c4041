import type { OnProgress } from '../../common/progress'
import { counted, listed } from '../../common/wording'
import { documentReferences } from '../../geometry/scene/references'
import { Instance } from '../../model/instance'
import { bytesOfPieces, type Piece } from '../../part21/edit/draft'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { decodeString, encodeString, escapeCharacters } from '../../part21/strings'
import type { Anonymized, PersonalKind } from '../../protocol/passing-on'
import { Names } from './names'
import { passagesOf, type Passage } from './passages'
import { accountsIn, lastStepOf, relativeTo, withoutFolders } from './paths'
import { isDescription, personalValuesOf, type PersonalValue } from './personal-values'

export interface AnonymizeOptions {
  /** That of the file. A reference to a file in it by an absolute path becomes a relative one. */
  folder?: string
  onProgress?: OnProgress
}

interface Rewritten {
  kind: PersonalKind
  after: string
}

/** These name other files, which must still be found. */
const REFERRING = /^(document_file|applied_external_identification_assignment|external_source)$/
/** The lines with which toolkits head a file: `* Host: ws12`. */
const LABELLED: [RegExp, PersonalKind][] = [
  [/^([\s*]*(?:(?:edm)?user(?: ?name)?|author|(?:created|exported|written) by)\s*[:=]\s*)(\S.*?)([\s*]*)$/i, 'person'],
  [/^([\s*]*(?:edmgroup|company|organi[sz]ation|licen[sc]ed to)\s*[:=]\s*)(\S.*?)([\s*]*)$/i, 'organization'],
  [/^([\s*]*(?:host(?: ?name)?|computer|machine|licen[sc]e id[\w ]*)\s*[:=]\s*)(\S.*?)([\s*]*)$/i, 'computer'],
]
const COMMENTED_RECORD = /=\s*(ifc)?(person|organization|\w*address)\s*\(/i
const MAX_LABELLED_LENGTH = 500

/** A copy without its people, organisations, addresses and paths. Every other byte is as it was. */
export function anonymize(
  file: ExchangeFile,
  { folder, onProgress }: AnonymizeOptions = {},
): Anonymized & { bytes: Uint8Array<ArrayBuffer> } {
  const rewriter = new Rewriter(file, folder, (share) => onProgress?.(share / 2))
  const result: Anonymized = { changed: [], remaining: [], notes: notesOn(file) }
  const pieces: Piece[] = []
  let copied = 0
  for (const passage of passagesOf(file, (share) => onProgress?.(0.5 + share / 2))) {
    const { start, end, text: before } = passage
    const row = file.rowAt(start)
    const instance = row === NO_ROW || start >= file.spanOf(row).end ? undefined : new Instance(file, row)
    const { kind, after = before } = rewriter.rewrite(passage, instance) ?? {}
    const name = rewriter.names.firstIn(after) ?? (passage.form === 'stray' ? accountsIn(after).at(0) : undefined)
    if (!kind && !name) continue
    const place = { instance: instance?.id ?? null, line: file.lines.positionOf(start).line }
    if (name) result.remaining.push({ ...place, name, text: after })
    if (!kind) continue
    result.changed.push({ ...place, kind, before, after })
    pieces.push({ start: copied, end: start }, writtenAs(passage, after))
    copied = end
  }
  return { ...result, bytes: bytesOfPieces(file.bytes, [...pieces, { start: copied, end: file.bytes.length }]) }
}

function writtenAs({ form }: Passage, text: string): string {
  if (form === 'string') return encodeString(text)
  // What is left of a comment must not close it early.
  return form === 'resource' ? `<${text}>` : escapeCharacters(text.replaceAll('\t', ' ')).replaceAll('*/', '* /')
}

function notesOn(file: ExchangeFile): string[] {
  const errors = file.findings.filter(({ severity, kind }) => severity === 'error' && kind === 'syntax').length
  const others = new Set([
    ...documentReferences(file).flatMap(({ reference }) => reference.names.slice(-1)),
    ...file.data.externals.map(({ address }) => address.replace(/#.*/, '')),
  ])
  others.delete('')
  return [
    ...(errors > 0
      ? [`The text has ${counted(errors, 'error')}. A name in a record that cannot be read may be left.`]
      : []),
    ...(others.size > 0
      ? [`It refers to ${listed([...others].map(lastStepOf), 'and')}. Each of those needs an anonymous copy too.`]
      : []),
  ]
}

class Rewriter {
  readonly names: Names
  private readonly values: Map<number, PersonalValue>
  /** The offsets of the header's strings that name the file, and that describe it. */
  private readonly ownName?: number
  private readonly description?: { start: number; end: number }
  /** By entity and new text, the old text. */
  private readonly shortened = new Map<string, string>()

  constructor(
    private readonly file: ExchangeFile,
    private readonly folder: string | undefined,
    onProgress: OnProgress,
  ) {
    const { values, fullNames } = personalValuesOf(file)
    const accounts = new Set<string>()
    for (const { text } of passagesOf(file, onProgress)) for (const account of accountsIn(text)) accounts.add(account)
    const users = Array.from(accounts, (text): PersonalValue => ({ kind: 'person', text, alias: '' }))
    const { originatingSystem, preprocessorVersion } = file.header
    this.values = values
    this.names = new Names([...fullNames, ...values.values(), ...users], `${originatingSystem} ${preprocessorVersion}`)
    const firstOf = (entity: string): Rewriter['description'] =>
      file.data.header.find(({ name }) => name === entity)?.parameters.value.at(0)
    this.ownName = firstOf('file_name')?.start
    this.description = firstOf('file_description')
  }

  /** Undefined for what stays as it is. */
  rewrite(passage: Passage, instance?: Instance): Rewritten | undefined {
    const { form, start, text } = passage
    if (form === 'signature') return { kind: 'signature', after: '' }
    if (form === 'comment') return this.ofComment(passage)
    if (form === 'stray') return undefined
    const value = this.values.get(start)
    if (value) return { kind: value.kind, after: value.alias }
    if (text.length < 2) return undefined
    if (form === 'resource' || instance?.is(REFERRING)) {
      const after = (this.folder === undefined ? undefined : relativeTo(this.folder, text)) ?? withoutFolders(text)
      return after === text ? undefined : { kind: 'path', after }
    }
    if (start === this.ownName && text !== lastStepOf(text) && !/^https?:/.test(text)) {
      const name = lastStepOf(withoutFolders(text, true))
      return { kind: 'path', after: this.cleaned(name, true)?.after ?? name }
    }
    const { description } = this
    const isInHeader =
      start === this.ownName || (!!description && start >= description.start && start < description.end)
    // Telling a description takes reading the record, which few strings are worth.
    const isFree = isInHeader || (!!instance && !!this.names.firstIn(text) && isDescription(instance, start))
    const cleaned = this.cleaned(text, isFree, instance?.is('product'))
    return cleaned && instance ? { ...cleaned, after: this.keptApart(instance, text, cleaned.after) } : cleaned
  }

  private cleaned(text: string, isFree: boolean, isName = false): Rewritten | undefined {
    const short = withoutFolders(text, isName)
    let kind: PersonalKind | undefined = short === text ? undefined : 'path'
    const after = this.names.removedFrom(short, isFree, (found) => (kind ??= found))
    return kind && { kind, after }
  }

  /** Two parts of one name in different folders must not come to have one number. */
  private keptApart({ typeName }: Instance, before: string, after: string): string {
    for (let copy = 1; ; copy++) {
      const text = copy === 1 ? after : `${after} (${copy})`
      const key = `${typeName} ${text}`
      if (!this.shortened.has(key)) this.shortened.set(key, before)
      if (this.shortened.get(key) === before || after === '') return text
    }
  }

  private ofComment({ start, end, text }: Passage): Rewritten | undefined {
    if (COMMENTED_RECORD.test(text)) {
      const after = text.replace(/'(?:[^']|'')*('|$)/g, "''")
      if (after !== text) return { kind: 'person', after }
    }
    for (const [pattern, kind] of text.length < MAX_LABELLED_LENGTH ? LABELLED : []) {
      const after = text.replace(pattern, '$1$3')
      if (after !== text) return { kind, after }
    }
    const { bytes, strings } = this.file.data
    const escaped = /\\(X[24]?|S)\\/.test(text) && this.cleaned(decodeString(bytes.subarray(start, end), strings), true)
    return escaped || this.cleaned(text, true)
  }
}
