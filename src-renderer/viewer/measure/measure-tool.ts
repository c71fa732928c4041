import { shallowRef } from 'vue'
import type { Mark } from '../drawing/marks'
import { datumOf } from './bases'
import type { Feature } from './features'
import { measure, type Measure, type Measurement } from './measurements'

const PROMPTS: Record<Measure, string[]> = {
  distance: ['Click a vertex, an edge or a face.', 'Click what to measure to.'],
  radius: ['Click a circular edge or a round face.'],
  angle: [
    'Click an edge, a face or a point.',
    'Click another; for three points, the corner.',
    'Click the third point.',
  ],
}

/** The measurements of one view, and the picks towards the next. */
export class MeasureTool {
  /** Null while the tool is closed. */
  readonly kind = shallowRef<Measure | null>(null)
  readonly results = shallowRef<readonly Measurement[]>([])
  readonly picked = shallowRef<readonly Feature[]>([])
  private readonly refusal = shallowRef<string | null>(null)

  get prompt(): string {
    return this.refusal.value ?? (this.kind.value ? PROMPTS[this.kind.value][this.picked.value.length] : '')
  }

  start(kind: Measure): void {
    this.kind.value = kind
    this.dropPicks()
  }

  add(feature: Feature): void {
    if (!this.kind.value) return
    const picked = [...this.picked.value, feature]
    const outcome = measure(this.kind.value, picked)
    this.dropPicks()
    if (outcome === null) this.picked.value = picked
    else if (typeof outcome === 'string') this.refusal.value = outcome
    else this.results.value = [...this.results.value, outcome]
  }

  remove(measurement: Measurement): void {
    this.results.value = this.results.value.filter((other) => other !== measurement)
  }

  dropPicks(): void {
    this.picked.value = []
    this.refusal.value = null
  }

  clear(): void {
    this.results.value = []
    this.dropPicks()
  }

  close(): void {
    this.kind.value = null
    this.clear()
  }

  marks(colour: number): Mark[] {
    const results = this.results.value.flatMap(({ lines, guides, dots, label, labelAt }): Mark[] => [
      { colour, lines: guides, weight: 'dashed' },
      { colour, lines, weight: 'fine' },
      ...dots.map((dot) => ({ colour, dot })),
      { colour, label, at: labelAt },
    ])
    return [...results, ...this.picked.value.flatMap((feature) => featureMarks(feature, colour))]
  }
}

/** Shows what a feature would be measured from. */
export function featureMarks(feature: Feature, colour: number): Mark[] {
  const { at } = datumOf(feature)
  return [
    { colour, lines: feature.lines, weight: 'bold' },
    { colour, lines: [feature.point, at], weight: 'dashed' },
    { colour, dot: at },
  ]
}
