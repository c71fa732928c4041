import type { RevisionOverlay, Unmatched } from '@shared/protocol/drawing'
import type { Scene } from '@shared/protocol/scene'
import { computed, watch, type Ref } from 'vue'
import { comparedPaths } from '../../compare/compare-commands'
import { useFileStamp } from '../../compare/file-stamp'
import { fileNameOf } from '../../components/paths'
import { useAnswer, type Answer } from '../../state/answer'
import type { OpenDocument } from '../../state/open-document'
import type { ColourClass, Colouring } from '../looks/colourings'
import { plainLook, type Look } from '../looks/look'
import type { Palette } from '../looks/palette'
import { overlayShown } from '../overlay-state'

const OPACITIES = { same: 0.16, removed: 0.5, added: 1 }

/** The earlier revision of a document, laid over it. */
export class RevisionView {
  private readonly answer: Readonly<Answer<{ scene: Scene; path: string; overlay: RevisionOverlay | null }>>
  private readonly current = computed(() => {
    const { scene, path, overlay = null } = this.answer.value ?? {}
    return scene === this.scene.value && path === this.path ? overlay : null
  })

  constructor(
    private readonly doc: OpenDocument,
    private readonly scene: Readonly<Ref<Scene | null>>,
    edition: Readonly<Ref<number>>,
    visible: () => boolean,
  ) {
    const stamped = useFileStamp(doc.api, () => (visible() ? this.path : undefined))
    // Drawing a large file holds up the document's own shapes. It fails only once the document or the host is gone.
    watch(
      () => this.path,
      (_, before) => before && void doc.api.cancelRevisionOverlay({ documentId: doc.id }).catch(() => undefined),
    )
    this.answer = useAnswer(
      () => {
        const { path } = this
        const isReady = path !== undefined && stamped.value?.path === path && scene.value && !scene.value.partial
        return isReady ? { path, stamp: stamped.value.stamp, edition: edition.value } : null
      },
      async ({ path }) => {
        const asked = scene.value
        return asked && { scene: asked, path, overlay: await doc.api.getRevisionOverlay({ documentId: doc.id, path }) }
      },
    )
  }

  /** Of the earlier revision. Undefined while the overlay is off. */
  get path(): string | undefined {
    return overlayShown.has(this.doc) ? comparedPaths.get(this.doc) : undefined
  }

  get earlierName(): string {
    const { path = '', doc } = this
    return path === doc.state.path ? `${doc.state.name} as saved` : fileNameOf(path)
  }

  get overlay(): RevisionOverlay | null {
    return this.current.value
  }

  get error(): string | null {
    return this.answer.error
  }

  close(): void {
    overlayShown.delete(this.doc)
  }

  legend(palette: Palette): Colouring['legend'] {
    return { label: 'Revisions shown', classes: Object.values(this.classes(palette)) }
  }

  /** For the document's occurrences, of which `looks` says what is hidden, and for those of the earlier revision. */
  paint(looks: readonly Look[], palette: Palette, hidden: ReadonlySet<string>): { own: Look[]; earlier: Look[] } {
    const classes = this.classes(palette)
    const [same, removed, added] = (['same', 'removed', 'added'] as const).map((kind) => ({
      colour: classes[kind].colour,
      opacity: OPACITIES[kind],
      hidden: hidden.has(classes[kind].name),
    }))
    const lookOf = ({ faces }: Unmatched, paint: typeof same, rest: typeof same): Look =>
      faces ? { ...plainLook(0), ...rest, parts: [{ faces: faces, paint }] } : { ...plainLook(0), ...paint }
    const changes = new Map(this.overlay?.added.map((each) => [each.occurrence, each]))
    const kept: Look = { ...plainLook(0), ...same }
    return {
      own: looks.map((look, at) => {
        const change = changes.get(at)
        // Annotations are not compared, so they must not pass for the same.
        if (look.hidden || this.scene.value?.occurrences[at].aid) return { ...kept, hidden: true }
        return change ? lookOf(change, added, same) : kept
      }),
      earlier: this.overlay?.removed.map((each) => lookOf(each, removed, { ...same, hidden: true })) ?? [],
    }
  }

  private classes({ surface, severities, mended }: Palette): Record<keyof typeof OPACITIES, ColourClass> {
    return {
      same: { name: 'The same in both', colour: surface },
      removed: { name: `Only in ${this.earlierName} (earlier)`, colour: severities.error },
      added: { name: `Only in ${this.doc.state.name} (this one)`, colour: mended },
    }
  }
}
