import { idOf } from './geometry'
import { Ap214Drawing } from './growth-step'

/** Two rows of three blocks of 10 mm, 20 mm apart along x and 50 mm along y. */
export function rack(secondRowAt = 50) {
  const d = new Ap214Drawing()
  const block = d.block('Block')
  const row = d.assembly('Row', [block, block, block], (at) => [20 * at, 0, 0])
  const whole = d.assembly('Rack', [row, row], (at) => [0, secondRowAt * at, 0])
  return { text: d.text(), block: idOf(block.definition), row: idOf(row.definition), whole: idOf(whole.definition) }
}
