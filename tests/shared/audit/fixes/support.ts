import { expect } from 'vitest'
import { withEdits } from '@shared/part21/edit/change'
import { Fixer } from '@shared/audit/fixes/fixer'
import { offersFor } from '@shared/audit/fixes/offers'
import { findingsOf } from '@shared/audit/fixes/trial'
import { Trial, Version } from '@shared/audit/fixes/trials'
import { Auditor } from '@shared/audit/auditor'
import { Pipeline } from '@shared/audit/pipeline'
import { Validator } from '@shared/rules/validator'
import { readRecords } from '../../../support/exchange'
import { schemaOf } from '../../rules/support'

export const textOf = (file) => new TextDecoder().decode(file.bytes)
const recordsOf = (file) => /DATA;\n([^]*?)\n?ENDSEC/.exec(textOf(file))[1].replaceAll('\n', ' ')

/** Gives a function that offers the fixes for the first finding of some records. */
export function fixing(declarations) {
  const schema = schemaOf(declarations)
  return (records) => {
    const file = readRecords(records.replaceAll('; ', ';\n'))
    const validator = new Validator(schema)
    const findings = findingsOf(file, validator)
    const fixer = () => new Fixer(file, validator.engineFor(file))
    const fixes = fixer().fixesFor(findings[0])
    const titles = fixes.map(({ title }) => title)
    const mend = (title, { answer = undefined, all = false } = {}) => {
      expect(titles).toContain(title)
      const { key } = fixes[titles.indexOf(title)]
      return all ? fixer().applyAll(findings[0], findings, key, answer) : fixer().applyOne(findings[0], key, answer)
    }
    const version = new Version(file, new Auditor(new Pipeline('validate', validator)), validator, findings)
    return {
      /** Those that are proposed. */
      titles,
      offer: () => offersFor(version, findings[0]),
      trial: (title, options?) => new Trial(version, mend(title, options), findings[0]).describe(),
      /** The records afterwards, and what is still wrong with them. */
      after(title, options?) {
        const fixed = withEdits(file, mend(title, options).draft.edits())
        return { records: recordsOf(fixed), left: findingsOf(fixed, validator).map(({ rule, code }) => rule ?? code) }
      },
    }
  }
}

/** Lines of `records | title | answer | records afterwards`, of which the answer may be left out. */
export const cases = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(' | ').map((field) => field.trim()))
    .map(([records, title, ...rest]) => ({ records, title, answer: rest.at(-2), expected: rest.at(-1) }))
