import type { Finding } from '../../common/finding'
import { FindingList } from '../../common/finding-list'
import { isIfc } from '../../model/file-kind'
import { withSpan } from '../../part21/finding-span'
import { packChecksOf } from '../agreements/pack-checks'
import type { Check } from '../check'

const ROWS_PER_REPORT = 2048

/** The agreements that are evaluated against the schema, nearly all as EXPRESS rules. */
export const agreementRules: Check<'schema'> = {
  name: 'agreement-rules',
  title: 'Agreements on structure',
  needs: 'schema',
  shownIn: ['window', 'audit'],
  whyNotFor: (file) => (isIfc(file) ? undefined : 'It is not an IFC file.'),
  whyIdle: ({ file }, validator) => (packChecksOf(validator.engineFor(file)) ? undefined : 'Its schema is not IFC.'),
  run({ file, onProgress, onUnlisted }, validator) {
    const list = new FindingList<Finding>()
    let rows = 0
    // It follows the schema's own checks, which have brought the progress to its end.
    const onRow = (): void => void (++rows % ROWS_PER_REPORT === 0 && onProgress?.(1))
    for (const facts of packChecksOf(validator.engineFor(file))?.findings(onRow) ?? []) {
      const finding = withSpan(facts, file)
      const { length } = list.listed
      list.add(finding)
      if (list.listed.length === length) onUnlisted?.(finding)
    }
    return list.listed.concat(list.summary((finding) => finding))
  },
}
