const LABEL_WIDTH = 58

export function heading(text) {
  console.log(`\n${text}`)
}

export function row(label, ...figures) {
  console.log(`  ${label.padEnd(LABEL_WIDTH)}${figures.join(', ')}`)
}

export const time = (seconds) => (seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(2)} s`)
export const size = (bytes) => `${bytes < 1e7 ? (bytes / 1e6).toFixed(1) : count(Math.round(bytes / 1e6))} MB`
export const count = (number) => number.toLocaleString('en')

/** A row for a whole process. */
export function processRow(label, { seconds, cpuSeconds, peakBytes }, ...more) {
  row(label, time(seconds), `${time(cpuSeconds)} of CPU`, `${size(peakBytes)} at most`, ...more)
}

/** A missed target is shown, and fails nothing: times depend on what else the machine is doing. */
export function target(label, ratio, limit) {
  row(
    label,
    `${ratio.toPrecision(3)} (target ${Number(limit.toPrecision(3))} or less: ${ratio <= limit ? 'met' : 'MISSED'})`,
  )
}
