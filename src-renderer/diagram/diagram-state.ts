import { getOrAdd } from '@shared/common/get-or-add'
import type { Diagram, DiagramScope } from '@shared/protocol/diagram'
import { shallowRef } from 'vue'
import type { OpenDocument } from '../state/open-document'
import { subjectInData, subjectInSchema, type Choice, type Subject } from './subject'
import { targetsOf, type Target } from './targets'

export interface Picture {
  diagram: Diagram
  targets: Target[]
  hasSyntaxErrors: boolean
  /** The same for all pictures of one subject, however it was edited or expanded. */
  subjectKey: string
}

/** What the Diagram view of one document shows. The commands that edit and export it read this too. */
export class DiagramState {
  readonly choice = shallowRef<Choice>({ kind: 'automatic' })
  readonly subject = shallowRef<Subject | null>(null)
  /** The last that could be drawn. */
  readonly picture = shallowRef<Picture | null>(null)
  /** Whether the text has since lost its schema. */
  readonly isStale = shallowRef(false)
  readonly expanded = shallowRef<string[]>([])
  readonly selectedKey = shallowRef<string | null>(null)
  private mustFollow = true
  private drawnFor = ''
  private turns: Promise<unknown> = Promise.resolve()

  constructor(readonly doc: OpenDocument) {}

  get selected(): Target | undefined {
    return this.picture.value?.targets.find(({ key }) => key === this.selectedKey.value)
  }

  choose(choice: Choice): void {
    this.choice.value = choice
    this.collapse()
    this.follow()
  }

  /** Keeps to the schema that is drawn, unless another is named. */
  drawAround(entities: string[], schema = this.picture.value?.diagram.schema.toLowerCase()): void {
    this.choose({ kind: 'around', entities, schema })
  }

  expand(id: string): void {
    this.expanded.value = [...this.expanded.value, id]
  }

  collapse(): void {
    this.expanded.value = []
  }

  /** Makes the next `update` take its subject from where the cursor is. */
  follow(): void {
    this.mustFollow = true
  }

  /** Makes the next `update` draw again, for a change that the document's version does not tell of. */
  invalidate(): void {
    this.drawnFor = ''
  }

  /** Keeps a renamed entity or type in the picture. Both names are `schema.name`. */
  renamed(before: string, after: string): void {
    const isIt = (name: string): boolean => name === before || before.endsWith(`.${name}`)
    const respelt = (names: string[]): string[] => names.map((name) => (isIt(name) ? after : name))
    const [choice, subject] = [this.choice.value, this.subject.value]
    if (choice.kind === 'around') this.choice.value = { ...choice, entities: respelt(choice.entities) }
    if (subject?.scope?.kind === 'around') {
      this.subject.value = { ...subject, scope: { kind: 'around', entities: respelt(subject.scope.entities) } }
    }
  }

  /** Brings the picture up to date, after the updates that were asked for before. */
  update(): Promise<void> {
    const updated = this.turns.then(() => this.draw())
    this.turns = updated.catch(() => undefined)
    return updated
  }

  private async draw(): Promise<void> {
    const { doc } = this
    const subject = (this.subject.value = await this.findSubject())
    if (!subject.scope) {
      this.picture.value = null
      this.invalidate()
      return
    }
    const subjectKey = JSON.stringify([subject.schema, subject.scope])
    const scope = this.withExpanded(subject.scope, subjectKey)
    const drawnFor = JSON.stringify([subjectKey, scope, doc.state.version, doc.state.revisions.model])
    if (drawnFor === this.drawnFor) return
    const answer = await doc.api.getDiagram({ documentId: doc.id, schema: subject.schema, scope })
    this.drawnFor = drawnFor
    const isLost = !answer || (answer.hasSyntaxErrors && answer.diagram.boxes.length === 0)
    this.isStale.value = isLost && this.picture.value !== null
    if (answer && !this.isStale.value)
      this.picture.value = { ...answer, targets: targetsOf(answer.diagram), subjectKey }
  }

  private async findSubject(): Promise<Subject> {
    const { doc, mustFollow } = this
    const [choice, previous] = [this.choice.value, this.subject.value]
    if (doc.state.language === 'part21') return subjectInData(doc, choice)
    this.mustFollow = false
    const keepsPlace = !mustFollow && choice.kind !== 'around' && !!this.picture.value?.diagram.boxes.length
    return keepsPlace && previous ? previous : subjectInSchema(doc, choice, previous)
  }

  private withExpanded(scope: DiagramScope, subjectKey: string): DiagramScope {
    const [picture, expanded] = [this.picture.value, this.expanded.value]
    if (expanded.length === 0) return scope
    if (picture?.subjectKey === subjectKey) return { ...picture.diagram.scope, expanded }
    this.collapse()
    return scope
  }
}

const states = new WeakMap<OpenDocument, DiagramState>()

export function diagramStateOf(doc: OpenDocument): DiagramState {
  return getOrAdd(states, doc, () => new DiagramState(doc))
}
