import type { Scene, SceneLayer } from '@shared/protocol/scene'
import { shallowReactive, shallowRef } from 'vue'
import { occurrenceKeys } from './occurrence-keys'

/** What the user has hidden. It is kept by name, so that it stays hidden through edits. */
export class Visibility {
  /** The names of classes that are switched off in the legend. */
  readonly hiddenClasses = shallowReactive(new Set<string>())
  private readonly hidden = shallowRef<ReadonlySet<string>>(new Set())
  private readonly isolated = shallowRef<ReadonlySet<string> | null>(null)
  private readonly layerSwitches = shallowReactive(new Map<string, boolean>())

  get hidesAnything(): boolean {
    return this.hidden.value.size > 0 || this.isolated.value !== null || this.hiddenClasses.size > 0
  }

  /** For each occurrence, whether it was hidden, or left out by isolating others. */
  hiddenIn(scene: Scene): readonly boolean[] {
    const [hidden, isolated] = [this.hidden.value, this.isolated.value]
    if (hidden.size === 0 && !isolated) return []
    return occurrenceKeys(scene).map((key) => hidden.has(key) || isolated?.has(key) === false)
  }

  hide(scene: Scene, occurrences: readonly number[]): void {
    this.hidden.value = new Set([...this.hidden.value, ...keysOf(scene, occurrences)])
  }

  show(scene: Scene, occurrences: readonly number[]): void {
    const keys = new Set(keysOf(scene, occurrences))
    this.hidden.value = new Set([...this.hidden.value].filter((key) => !keys.has(key)))
    this.isolated.value &&= new Set([...this.isolated.value, ...keys])
    if (!this.hiddenIn(scene).includes(true)) this.isolated.value = null
  }

  isolate(scene: Scene, occurrences: readonly number[]): void {
    this.showAll()
    this.isolated.value = new Set(keysOf(scene, occurrences))
  }

  /** Layers stay as they are. */
  showAll(): void {
    this.hidden.value = new Set()
    this.isolated.value = null
    this.hiddenClasses.clear()
  }

  toggleClass(name: string): void {
    if (!this.hiddenClasses.delete(name)) this.hiddenClasses.add(name)
  }

  isOn(layer: SceneLayer): boolean {
    return this.layerSwitches.get(layerKey(layer)) ?? layer.visible
  }

  toggleLayer(layer: SceneLayer): void {
    this.layerSwitches.set(layerKey(layer), !this.isOn(layer))
  }
}

function keysOf(scene: Scene, occurrences: readonly number[]): string[] {
  const keys = occurrenceKeys(scene)
  return occurrences.map((at) => keys[at])
}

function layerKey({ kind, name, instance }: SceneLayer): string {
  return `${kind} ${instance ?? ''} ${name}`
}
