import { basename } from 'node:path'
import { formatCount } from '@shared/common/wording'
import { ProgressLine, type ProgressSteps } from './progress'

/** The start of the label of the step that the bar follows. */
export const VALIDATING = 'Validating'

const BAR_WIDTH = 24
/** In bytes. Even an empty file takes a while, for its schema. */
const LEAST_WEIGHT = 200_000

/** One bar for files that are worked on side by side. Each counts by its size. */
export class FilesProgress {
  private readonly running = new Map<string, number>()
  private readonly total: number
  private isHidden = false
  private readonly finished = { files: 0, weight: 0 }

  constructor(
    private readonly sizes: ReadonlyMap<string, number>,
    private readonly line = new ProgressLine(),
  ) {
    this.total = [...sizes.keys()].reduce((sum, path) => sum + this.weightOf(path), 0)
  }

  start(path: string): ProgressSteps {
    this.running.set(path, 0)
    this.draw()
    return {
      // Reading is quick beside validating, and the bar must not run back between the two.
      step: (label) => (fraction) => {
        if (label.startsWith(VALIDATING)) this.running.set(path, fraction)
        if (this.line.isDue) this.draw()
      },
    }
  }

  finish(path: string): void {
    this.running.delete(path)
    this.finished.files++
    this.finished.weight += this.weightOf(path)
    this.draw()
  }

  /** Takes the bar away while something else is printed. */
  async around(print: () => Promise<void>): Promise<void> {
    this.isHidden = true
    this.line.clear()
    await print()
    this.isHidden = false
    this.draw()
  }

  private draw(): void {
    if (this.isHidden || this.finished.files === this.sizes.size) {
      this.line.clear()
      return
    }
    const begun = [...this.running].reduce((sum, [path, fraction]) => sum + fraction * this.weightOf(path), 0)
    const fraction = (this.finished.weight + begun) / this.total
    const bar = '█'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')
    const count = `${formatCount(this.finished.files)} of ${formatCount(this.sizes.size)} files`
    const names = [...this.running.keys()].map((path) => basename(path)).join(', ')
    this.line.show(`${bar} ${Math.floor(fraction * 100)}%  ${count}  ${names}`)
  }

  private weightOf(path: string): number {
    return LEAST_WEIGHT + (this.sizes.get(path) ?? 0)
  }
}
