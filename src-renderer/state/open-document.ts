import type { Cause, FindingKind, PlacedFinding, TextRange } from '@shared/common/finding'
import { findingTitle } from '@shared/common/wording'
import type { Api } from '@shared/protocol/api'
import type { Inspection } from '@shared/protocol/browsing'
import type { Changed, DocumentState } from '@shared/protocol/workspace'
import { effectScope, inject, shallowReactive, shallowRef, type InjectionKey } from 'vue'
import { useAnswer, type Answer } from './answer'
import { Selection } from './selection'
import { TextFrame } from './text-frame'
import { TextSync } from './text-sync'

/** The inspection of the selection, and what it was asked for: `found` is null when there is no such instance. */
interface Inspected {
  instance: number
  version: number
  found: Inspection | null
}

/** The kinds of finding that are best seen in 3D, so that choosing one flies there. */
export const IN_THE_MODEL: FindingKind[] = ['geometry', 'assembly', 'property', 'pmi']

/** A finding for the 3D view to mark. */
export interface MarkedFinding {
  finding: PlacedFinding
  /** The selection that it goes with. Any later one ends it. */
  selection: Selection['current']
}

/** A form outside any dialog, which Save applies first. */
export interface OpenForm {
  /** True when it holds a value that has not been applied. */
  readonly isEdited: boolean
  /** Joins the queue at once, and resolves with whether it was applied. */
  submit(): Promise<boolean>
}

/** What the views of one document share. */
export class OpenDocument {
  readonly id: number
  readonly selection = new Selection()
  readonly text: TextSync
  readonly frame = new TextFrame()
  readonly inspected: Readonly<Answer<Inspected>>
  /** A place that the editor is asked to show. The editor clears it. */
  readonly placeToShow = shallowRef<{ range: TextRange; focus: boolean } | null>(null)
  readonly cursor = shallowRef({ line: 1, column: 1 })
  readonly forms = shallowReactive(new Set<OpenForm>())
  /** How many versions were made by setting a value in a form of this window. */
  readonly valueEdits = shallowRef(0)
  private readonly marked = shallowRef<MarkedFinding | null>(null)
  private readonly latest
  private readonly ruleSpellings: Readonly<Answer<Map<string, string>>>
  private readonly scope = effectScope(true)

  constructor(
    readonly api: Api,
    state: DocumentState,
    onFailure: (error: unknown) => void,
  ) {
    this.id = state.id
    this.latest = shallowRef(state)
    this.text = new TextSync(api, state.id, onFailure)
    this.inspected = this.scope.run(() => this.followSelection()) as Answer<Inspected>
    this.ruleSpellings = this.scope.run(() => this.followSchema()) as Answer<Map<string, string>>
  }

  get state(): DocumentState {
    return this.latest.value
  }

  set state(state: DocumentState) {
    this.latest.value = state
  }

  get unsaved(): boolean {
    return this.state.unsaved || this.hasUnsentEdits
  }

  /** Whether the journal holds every edit, so that it would outlast the host. */
  get isRecoverable(): boolean {
    return this.state.recoverable && !this.hasUnsentEdits
  }

  /** Whether the views are shown. An edited document always keeps them, or a bad edit could not be undone. */
  get browsable(): boolean {
    return this.state.status === 'ready' || this.state.version > 0
  }

  isBusyWith(...kinds: DocumentState['tasks'][number]['kind'][]): boolean {
    return this.state.tasks.some((task) => kinds.includes(task.kind))
  }

  /** A rule's name as its schema spells it. Findings and requests have it in lower case. */
  spellRule(name: string): string {
    return this.ruleSpellings.value?.get(name) ?? name
  }

  /** A finding's rule, or else its code in words. */
  ruleTitle(finding: Pick<Cause, 'rule' | 'code'>): string {
    return this.spellRule(findingTitle(finding))
  }

  /** Makes one undo step, by a request that is given the version to change. Rejects if the engine refuses. */
  async change(request: (version: number) => Promise<Changed>): Promise<Changed> {
    const changed = await this.text.change(request, () => this.state.version)
    if (changed.select !== undefined) this.selection.select(changed.select, 'link')
    return changed
  }

  async travel(direction: 'undo' | 'redo'): Promise<void> {
    const { cursor } = await this.change((version) => this.api[direction]({ documentId: this.id, version }))
    if (cursor) this.showInText({ ...cursor, endLine: cursor.line, endColumn: cursor.column }, false)
  }

  /** Does `work` after all the typing, changes and saves that came before it. */
  inTurn<Result>(work: (version: number) => Result | Promise<Result>): Promise<Result> {
    return this.text.inTurn(work, () => this.state.version)
  }

  async settled(): Promise<void> {
    await this.inTurn(() => undefined)
  }

  /** Rises with every version except those that the user saw being made, by typing or a form in this window. */
  generationAt(version: number): number {
    return version - this.text.typedVersions - this.valueEdits.value
  }

  /** Applies what is typed in open forms first. Resolves with false if the file was saved without some of that. */
  async save(path?: string): Promise<boolean> {
    const applied = [...this.forms].filter(({ isEdited }) => isEdited).map((form) => form.submit())
    await this.inTurn(() => this.api.save({ documentId: this.id, ...(path !== undefined && { path }) }))
    return (await Promise.all(applied)).every(Boolean)
  }

  async reload(): Promise<void> {
    await this.inTurn(() => this.api.reload({ documentId: this.id }))
  }

  showInText(range: TextRange, focus: boolean): void {
    this.placeToShow.value = { range, focus }
  }

  /** A new object each time that one is chosen, so that the view can fly there again. */
  get markedFinding(): MarkedFinding | null {
    const marked = this.marked.value
    return marked?.selection === this.selection.current ? marked : null
  }

  markFinding(finding: PlacedFinding): void {
    this.marked.value = { finding, selection: this.selection.current }
  }

  dispose(): void {
    this.scope.stop()
  }

  private get hasUnsentEdits(): boolean {
    return this.text.pending || [...this.forms].some(({ isEdited }) => isEdited)
  }

  private followSchema(): Readonly<Answer<Map<string, string>>> {
    return useAnswer(
      () => (this.state.language === 'part21' && this.state.schema?.chosen ? this.state.revisions.schema : null),
      async () => new Map(await this.api.getRuleSpellings({ documentId: this.id })),
    )
  }

  private followSelection(): Readonly<Answer<Inspected>> {
    return useAnswer(
      () => {
        const { instance } = this.selection
        return instance === null ? null : { instance, version: this.state.version, model: this.state.revisions.model }
      },
      async ({ instance, version }) => ({
        instance,
        version,
        found: await this.api.inspect({ documentId: this.id, instance }),
      }),
    )
  }
}

export const documentKey: InjectionKey<OpenDocument> = Symbol('document')

/** The document whose workbench the calling component is part of. */
export function useDocument(): OpenDocument {
  const doc = inject(documentKey)
  if (!doc) throw new Error('This view must be inside the workbench of a document.')
  return doc
}
