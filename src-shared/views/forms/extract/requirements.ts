import type { Finding } from '../../../common/finding'
import { getOrAdd } from '../../../common/get-or-add'
import { findEntity, reachedSchemas } from '../../../express/reach'
import type { Algorithm, Entity, Schema } from '../../../express/schema'
import { NO_ROW } from '../../../part21/links'
import type { Excerpt } from './excerpt'

/** What a source file holds that an excerpt of it needs, going by the rules that only the excerpt breaks. */
export class Requirements {
  private readonly wordsByRule = new Map<string, Set<string>>()

  constructor(
    private readonly excerpt: Excerpt,
    private readonly schema: Schema,
    /** A rule is left broken rather than met by such a row, or by one that refers to it. */
    private readonly isBarred: (row: number) => boolean = () => false,
  ) {}

  /** Takes one step for each finding. False when there is nothing left to try. */
  meet(findings: readonly Finding[]): boolean {
    const { reasons, shortened } = this.excerpt
    const [size, shortenedSize] = [reasons.size, shortened.size]
    const byRule = new Map<string, Finding[]>()
    for (const finding of findings) getOrAdd(byRule, finding.rule ?? '', () => []).push(finding)
    for (const [rule, group] of byRule) {
      const ids = group.flatMap(({ kind, instance, related }) => (kind === 'global' ? related : instance) ?? [])
      const rows = ids.map((id) => this.excerpt.instances.file.rowOf(id)).filter((row) => row !== NO_ROW)
      this.meetRule(rule, new Set(rows), group[0].kind === 'global')
    }
    return reasons.size !== size || shortened.size !== shortenedSize
  }

  private meetRule(rule: string, offenders: Set<number>, isGlobal: boolean): void {
    const { excerpt } = this
    const { file } = excerpt.instances
    const words = getOrAdd(this.wordsByRule, rule, () => this.wordsOf(rule, isGlobal))
    if (isGlobal && offenders.size === 0) return this.addPopulations(rule, words)
    // What mends a user may mend what it uses too, so the topmost go first.
    const topmost = [...offenders].filter((row) => !file.usersOf(row).some((user) => offenders.has(user)))
    for (const row of topmost.length > 0 ? topmost : offenders) {
      const mayBeWhole = excerpt.shortened.has(row) && !file.referencesOf(row).some(this.isBarred)
      if (mayBeWhole && !this.bestUser(row, words)?.isNamed) excerpt.add(row, 'required')
      else this.addNearestUser(row, words)
    }
  }

  private addNearestUser(offender: number, words: Set<string>): void {
    const { excerpt } = this
    const reached = new Set([offender])
    for (const row of reached) {
      const best = this.bestUser(row, words)
      if (best) return excerpt.attach(best.user, row, 'required')
      for (const user of excerpt.instances.file.usersOf(row)) if (excerpt.has(user)) reached.add(user)
    }
  }

  /** Of the users that are not in yet, the first of an entity that the rule names, or else the first. */
  private bestUser(row: number, words: Set<string>): { user: number; isNamed: boolean } | null {
    const { excerpt } = this
    const isOpen = (user: number): boolean => !excerpt.has(user) && !excerpt.broughtBy(user, row).some(this.isBarred)
    const users = excerpt.instances.file.usersOf(row)
    const named = users.find((user) => this.entityNamesOf(user).some((name) => words.has(name)) && isOpen(user))
    const user = named ?? users.find(isOpen)
    return user === undefined ? null : { user, isNamed: named !== undefined }
  }

  /** A rule that blames nobody lacks an instance of an entity that it is for, or one that uses such an instance. */
  private addPopulations(rule: string, words: Set<string>): void {
    const { excerpt } = this
    for (const { target } of this.globalRule(rule)?.syntax.populations ?? []) {
      const rows = target ? excerpt.instances.rowsOf(new RegExp(`^${target.name}$`)) : []
      const present = rows.filter((row) => excerpt.has(row))
      const first = present.length === 0 ? rows.find((row) => !this.isBarred(row)) : undefined
      if (first !== undefined) excerpt.add(first, 'required')
      for (const row of present) {
        const best = this.bestUser(row, words)
        if (best?.isNamed) excerpt.attach(best.user, row, 'required')
      }
    }
  }

  private entityNamesOf(row: number): string[] {
    const { vocabulary, file } = this.excerpt.instances
    return vocabulary.entityNamesOf(file.typeIndexOf(row))
  }

  private globalRule(rule: string): Algorithm | undefined {
    return [...reachedSchemas(this.schema)].flatMap(({ rules }) => rules.get(rule.split('.')[0]) ?? []).at(0)
  }

  /** The names in a rule's text, and in that of the functions which it calls. An INVERSE has its declaration's. */
  private wordsOf(rule: string, isGlobal: boolean): Set<string> {
    const [name, label] = rule.split('.')
    const declared = isGlobal ? this.globalRule(rule) : findEntity(this.schema, name)
    if (!declared) return new Set()
    const inverse = declared.kind === 'entity' ? declared.attributes.find((each) => each.name === label) : undefined
    const wordsIn = ({ schema, syntax }: Entity | Algorithm, span = inverse?.syntax.type ?? syntax): string[] =>
      schema.source.textOf(span).toLowerCase().match(/\w+/g) ?? []
    const words = wordsIn(declared)
    const called = words.flatMap((word) => declared.schema.functions.get(word) ?? [])
    return new Set([...words, ...[...new Set(called)].flatMap((called) => wordsIn(called, called.syntax))])
  }
}
