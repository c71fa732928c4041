import type { PlacedFinding } from '@shared/common/finding'
import { impactOf, toneOf } from '@shared/common/impact'
import { add } from '@shared/common/vector'
import { computed, shallowRef, watch } from 'vue'
import { keyOf } from '../../fixes/offers'
import { useAnswer, type Answer } from '../../state/answer'
import type { MarkedFinding, OpenDocument } from '../../state/open-document'
import type { Mark } from '../drawing/marks'
import type { Explosion } from '../explode/explosion'
import type { Look } from '../looks/look'
import type { Palette } from '../looks/palette'
import { diagonalOf } from '../scene/bounds'
import { paintPair, paintSite, siteOf, type Site } from './site'

/** A gap, or a mark smaller than this share of its part, gets a ring, by which it can be found at any zoom. */
const TINY_SHARE = 0.1

interface Found {
  /** Null for the one that nobody chose. */
  chosen: MarkedFinding | null
  finding: PlacedFinding | null
}

/** The finding that the 3D view marks: the chosen one or, until anything is selected, the gravest that has a place. */
export class FindingView {
  private readonly answer: Readonly<Answer<Found>>
  private readonly placed = computed(() => {
    const { finding, explosion } = this
    const scene = explosion.scene.value
    if (!finding || !scene || scene.partial) return null
    const first = finding.marks?.occurrences.at(0)
    if (!explosion.isApart) return siteOf(finding, scene)
    // A bare point does not say which part it goes with.
    if (first === undefined || !finding.marks) return null
    const offset = explosion.offsetOf(first).toArray()
    const lines = finding.marks.lines.map((value, at) => value + offset[at % 3])
    return siteOf(
      { ...finding, marks: { ...finding.marks, lines }, point: finding.point && add(finding.point, offset) },
      scene,
    )
  })

  constructor(
    private readonly doc: OpenDocument,
    private readonly explosion: Explosion,
  ) {
    const untouched = doc.selection.instance === null ? doc.selection.current : null
    const gravest = shallowRef<PlacedFinding>()
    watch(
      () => doc.state.audit,
      (audit) => {
        if (audit) gravest.value = audit.causes.find(({ example }) => example.point)?.example
      },
      { immediate: true },
    )
    const wanted = (): PlacedFinding | undefined =>
      doc.markedFinding?.finding ?? (doc.selection.current === untouched ? gravest.value : undefined)
    const choices = shallowRef(0)
    watch(
      () => doc.markedFinding,
      () => choices.value++,
    )
    // It is asked for again after every check, so the marks follow an edit, and go when the finding does.
    this.answer = useAnswer(
      () => {
        const finding = wanted()
        const asked = finding && { finding: keyOf(finding), message: finding.message, other: finding.other }
        return asked ? { asked, choice: choices.value, revision: doc.state.revisions.problems } : null
      },
      async ({ asked }) => {
        const chosen = doc.markedFinding
        return { chosen, finding: await doc.api.findProblem({ documentId: doc.id, ...asked }) }
      },
    )
  }

  /** The user's choice, once its finding is here. */
  get chosen(): MarkedFinding | null {
    return this.finding && this.doc.markedFinding
  }

  get site(): Site | null {
    return this.placed.value
  }

  paint(looks: readonly Look[], palette: Palette): readonly Look[] {
    const { site } = this
    if (site?.second) return paintPair(looks, site, this.colourIn(palette), palette)
    return site ? paintSite(looks, site, this.colourIn(palette), palette) : looks
  }

  marks(palette: Palette): Mark[] {
    const { site, finding } = this
    if (!site || !finding) return []
    const colour = this.colourIn(palette)
    const { lines, point, box, around } = site
    const { causes = [], folded = [] } = this.doc.state.audit ?? {}
    const cause = [...causes, ...folded].find(
      ({ example }) => example.code === finding.code && example.impactClass === finding.impactClass,
    )
    const title = cause?.title ?? this.doc.ruleTitle(finding)
    const measured = finding.gap ?? finding.distance
    const label = measured === undefined ? title : `${title}: ${Number(measured.toPrecision(3))} mm`
    const hasRing = measured !== undefined || diagonalOf(box) < TINY_SHARE * diagonalOf(around)
    return [
      { colour, lines, weight: 'heavy' },
      ...(hasRing ? [{ colour, ring: point }] : []),
      { colour, label, at: point, isSolid: true },
    ]
  }

  private get finding(): PlacedFinding | null {
    const { value } = this.answer
    return value?.chosen === this.doc.markedFinding ? value.finding : null
  }

  private colourIn({ severities }: Palette): number {
    return severities[this.finding ? toneOf(impactOf(this.finding)) : 'info']
  }
}
