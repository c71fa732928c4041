import { isIfc } from '../../model/file-kind'
import { packChecksOf } from '../agreements/pack-checks'
import { withinLimit } from '../within-limit'
import type { Check } from '../check'

const ROWS_PER_REPORT = 2048

/** The agreements that are evaluated against the schema, nearly all as EXPRESS rules. */
export const agreementRules: Check<'schema'> = {
  name: 'agreement-rules',
  title: 'Schema-based agreements',
  needs: 'schema',
  shownIn: ['window', 'audit'],
  whyNotFor: (file) => (isIfc(file) ? undefined : 'It is not an IFC file.'),
  whyIdle: ({ file }, validator) => (packChecksOf(validator.engineFor(file)) ? undefined : 'Its schema is not IFC.'),
  run(context, validator) {
    const { file, onProgress } = context
    let rows = 0
    // It follows the schema's own checks, which have brought the progress to its end.
    const onRow = (): void => {
      if (++rows % ROWS_PER_REPORT === 0) onProgress?.(1)
    }
    return withinLimit(packChecksOf(validator.engineFor(file))?.findings(onRow) ?? [], context)
  },
}
