/** Changes the last coordinate of one point in `every`. */
function withPoints(text: string, every: number, change: (coordinate: number) => string): string {
  let count = 0
  return text.replaceAll(/(CARTESIAN_?POINT\([^;]*,)([-+.\dE]+)(?=\)\);)/g, (whole, start: string, last: string) =>
    ++count % every === 0 ? start + change(Number(last)) : whole,
  )
}

/** For `fix` to mend: one point in 100 has an integer where a real is needed. */
export function flawed(text: string): string {
  return withPoints(text, 100, (coordinate) => String(Math.round(coordinate)))
}

/** For `diff` to compare: the next export, in which one point in 100 has moved and every id is another. */
export function revised(text: string): string {
  return withPoints(text, 100, (coordinate) => (coordinate + 0.5).toFixed(6)).replaceAll(
    /#(\d+)/g,
    (_, id: string) => `#${Number(id) + 1}`,
  )
}
