import type { OnProgress } from '@shared/common/progress'
import { harmless } from './style'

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
    this.terminal.write(`${ERASE_LINE}${harmless(text).slice(0, room)}${ending}`)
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
