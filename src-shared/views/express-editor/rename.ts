import type { Span } from '../../common/finding'
import { UserError } from '../../common/user-error'
import { findAttribute, withSubtypes } from '../../express/entities'
import { isReserved } from '../../express/parse/tokenizer'
import type { Source } from '../../express/source'
import type { Analysis } from './analysis'
import type { Meaning, NameUse } from './meanings'
import { replacement, spliced, type Splice } from './splices'

interface RenamePlan {
  /** Only the texts that change. */
  changes: { source: Source; splices: Splice[] }[]
  places: number
  /** Left alone, since the name there may also mean something else. */
  unsure: { source: Source; span: Span }[]
}

/** Throws a `UserError` where there is nothing that can be renamed. */
export function renamableAt(analysis: Analysis, offset: number): { nameUse: NameUse; meaning: Meaning } {
  const nameUse = analysis.nameUseAt(offset)
  if (!nameUse) throw refusal('Only a name that a schema declares can be renamed.')
  if (nameUse.meanings.length > 1) {
    throw refusal('This name can mean several things here. Rename it where it is declared.')
  }
  return { nameUse: nameUse, meaning: nameUse.meanings[0] }
}

/**
 * Works out the edits that rename something in every text of the analysis, and tries them on a copy. Throws a
 * `UserError` if the name is not allowed, or if any name would then mean something else.
 */
export function planRename(analysis: Analysis, meaning: Meaning, newName: string): RenamePlan {
  checkName(newName)
  checkInheritedAttributes(meaning, newName.toLowerCase())
  const plan: RenamePlan = { changes: [], places: 0, unsure: [] }
  for (const source of analysis.sources) {
    const possible = analysis.nameUsesIn(source).filter((nameUse) => mayMean(nameUse, meaning))
    const sure = possible.filter(({ meanings }) => meanings.length === 1)
    plan.places += sure.length
    for (const span of possible) if (span.meanings.length > 1) plan.unsure.push({ source, span })
    if (sure.length > 0) plan.changes.push({ source, splices: sure.flatMap((each) => respelt(each, newName)) })
  }
  const after = analysis.again(
    analysis.sources.map((source) => ({
      file: source.file,
      text: spliced(source.text, plan.changes.find((change) => change.source === source)?.splices ?? []),
    })),
  )
  checkClashes(analysis, after, newName)
  checkHiding(analysis, after, meaning, newName)
  return plan
}

export function checkName(name: string): void {
  if (!/^[a-z]\w*$/i.test(name)) throw refusal('A name is a letter from A to Z, then letters, digits or _.')
  if (isReserved(name)) throw refusal(`${name.toUpperCase()} is a reserved word of EXPRESS, so it cannot be a name.`)
}

export function mayMean({ meanings }: NameUse, { origin }: Meaning): boolean {
  return meanings.some((meaning) => meaning.origin === origin)
}

/** TYPEOF and ROLESOF give names in capitals. */
export function respelt(nameUse: NameUse, name: string): Splice[] {
  const { pieces } = nameUse
  if (!pieces) return [replacement(nameUse, name)]
  return pieces.map((piece, index) => replacement(piece, index === 0 ? name.toUpperCase() : ''))
}

function checkInheritedAttributes({ subject, origin }: Meaning, name: string): void {
  if (subject.kind !== 'attribute' || subject.name === name) return
  const declaring = subject.owner.lineage.find(({ attributes }) =>
    attributes.some((each) => each.syntax.name === origin),
  )
  for (const entity of withSubtypes(declaring ?? subject.owner)) {
    const other = findAttribute(entity, name)
    if (other) throw refusal(`${other.owner.name} already has an attribute ${name}.`)
  }
}

const CLASHES = new Set(['duplicate-name', 'duplicate-schema', 'duplicate-rule', 'name-clash'])

function checkClashes(before: Analysis, after: Analysis, name: string): void {
  const clashesIn = ({ findings }: Source): number => findings.filter(({ code }) => CLASHES.has(code)).length
  const worse = after.sources.find((source, index) => clashesIn(source) > clashesIn(before.sources[index]))
  if (worse) throw refusal(`The name ${name} is already taken in ${fileName(worse)}.`)
}

/** Refuses a name that would hide or be hidden. Uses are compared by position, as renaming adds and removes none. */
function checkHiding(before: Analysis, after: Analysis, meaning: Meaning, name: string): void {
  const names = [meaning.origin.name, name.toLowerCase()]
  const concerned = (analysis: Analysis): { source: Source; nameUse: NameUse }[] =>
    analysis.sources.flatMap((source) =>
      analysis
        .nameUsesIn(source)
        .filter(({ meanings }) => names.includes(meanings[0].origin.name))
        .map((nameUse) => ({ source, nameUse })),
    )
  const surelyMeans = (nameUse: NameUse, meant: Meaning): boolean =>
    nameUse.meanings.length === 1 && mayMean(nameUse, meant)
  const [old, now] = [concerned(before), concerned(after)]
  const declaration = old.findIndex(({ nameUse }) => nameUse.declares && surelyMeans(nameUse, meaning))
  const renamed = now.at(declaration)?.nameUse.meanings[0]
  if (!renamed || old.length !== now.length) throw refusal(`The name ${name} is already used for something else.`)
  const changed = old.find(({ nameUse }, index) =>
    surelyMeans(nameUse, meaning) ? !mayMean(now[index].nameUse, renamed) : surelyMeans(now[index].nameUse, renamed),
  )
  if (changed) {
    throw refusal(`At ${describePlace(changed.source, changed.nameUse)}, ${name} would then mean something else.`)
  }
}

export function describePlace(source: Source, { start }: Span): string {
  return `${fileName(source)}:${source.positionOf(start).line}`
}

export function fileName({ file }: Source): string {
  return file.replace(/^.*[\\/]/, '')
}

function refusal(message: string): UserError {
  return new UserError('cannot-rename', message)
}
