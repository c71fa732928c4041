import { basename } from 'node:path'
import type { OnProgress } from '@shared/common/progress'
import { formatCount } from '@shared/common/wording'
import { printable } from './style'

export interface ProgressSteps {
  step(label: string): OnProgress
}

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown }

const MILLISECONDS_BETWEEN_DRAWS = 100
const ERASE_LINE = '\r\x1b[2K'

/** One line on standard error that says what is going on. Anywhere but on a terminal it says nothing. */
export class ProgressLine implements ProgressSteps {
  private drawnAt: number | null = null

  constructor(private readonly terminal: Terminal = process.stderr) {}

  step(label: string): OnProgress {
    this.show(label, '…')
    return (fraction) => {
      if (this.isDue) this.show(label, `… ${Math.floor(fraction * 100)}%`)
    }
  }

  get isDue(): boolean {
    return this.drawnAt === null || performance.now() - this.drawnAt >= MILLISECONDS_BETWEEN_DRAWS
  }

  clear(): void {
    if (this.drawnAt !== null) this.terminal.write(ERASE_LINE)
    this.drawnAt = null
  }

  /** `text` is cut to fit, and a short `ending` is not. */
  show(text: string, ending = ''): void {
    if (!this.terminal.isTTY || process.env.TERM === 'dumb') return
    // A line that wrapped could not be erased.
    const room = (this.terminal.columns || 80) - 8
    this.terminal.write(`${ERASE_LINE}${printable(text).slice(0, room)}${ending}`)
    this.drawnAt = performance.now()
  }
}

/** Runs `work` with a progress line, which is gone before anything else is printed. */
export async function withProgress<Result>(work: (progress: ProgressLine) => Result): Promise<Awaited<Result>> {
  const progress = new ProgressLine()
  try {
    return await work(progress)
  } finally {
    progress.clear()
  }
}

/** The start of the label of the step that the bar follows. */
export const VALIDATING = 'Validating'

const BAR_WIDTH = 24
/** In bytes. Even an empty file takes a while, for its schema. */
const MIN_WEIGHT = 200_000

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

  /** The file counts as running from its first step. */
  stepsOf(path: string): ProgressSteps {
    return {
      step: (label) => {
        if (!this.running.has(path)) this.running.set(path, 0)
        this.draw()
        return (fraction) => {
          // Reading is quick beside validating, and the bar must not run back between the two.
          if (label.startsWith(VALIDATING)) this.running.set(path, fraction)
          if (this.line.isDue) this.draw()
        }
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
    return MIN_WEIGHT + (this.sizes.get(path) ?? 0)
  }
}
