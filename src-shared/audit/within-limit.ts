import type { Finding } from '../common/finding'
import { FindingList } from '../common/finding-list'
import { withSpan } from '../part21/finding-span'
import type { CheckContext } from './check'

/** Those up to the limit, and one that stands for the rest. */
export function withinLimit(
  findings: Iterable<Parameters<typeof withSpan>[0]>,
  { file, onUnlisted }: CheckContext,
): Finding[] {
  const list = new FindingList()
  for (const facts of findings) {
    const finding = withSpan(facts, file)
    const { length } = list.listed
    list.add(finding)
    if (list.listed.length === length) onUnlisted?.(finding)
  }
  return list.listed.concat(list.summary((finding) => finding))
}
