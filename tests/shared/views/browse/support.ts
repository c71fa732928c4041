import { FileBrowser } from '@shared/views/browse/browser'
import { load } from '../../express/support'
import { readRecords } from '../../../support/exchange'

export const PAGE = { offset: 0, limit: 100 }

export const browse = (records, declarations?) =>
  new FileBrowser(readRecords(records), declarations ? load(declarations).schemas[0] : null)

/** The products and groups of the structure tree, as indented lines. */
export function structureLines(browser, parent = null, depth = 0) {
  const { items } = browser.getTreeRows({ tree: 'structure', parent, ...PAGE })
  return items
    .filter(({ role }) => role === 'product' || role === 'group')
    .flatMap(({ key, label, detail }) => [
      `${'  '.repeat(depth)}${label}${detail && ` (${detail})`}`,
      ...(depth < 4 ? structureLines(browser, key, depth + 1) : []),
    ])
}

/** The instances of the rows that revealing one passes through, found as a view would find them. */
export function revealed(browser, tree, instance) {
  const steps = browser.revealInTree({ tree, instance })
  return steps.map(({ index }, at) => {
    const [row] = browser.getTreeRows({ tree, parent: steps[at - 1]?.key ?? null, offset: index, limit: 1 }).items
    return row.instance ?? row.label
  })
}
