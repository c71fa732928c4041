import { Instances } from '@shared/model/instances'
import { compareFiles } from '@shared/views/changes/changes'
import { readText } from '../../../support/exchange'

/** Each is a file or its text. */
export function changesBetween(before, after, options = {}) {
  const [first, second] = [before, after].map(
    (each) => new Instances(typeof each === 'string' ? readText(each) : each, null),
  )
  return compareFiles(first, second, options)
}

export const sentencesBetween = async (before, after) =>
  (await changesBetween(before, after)).changes.map(({ text }) => text)

/** Fails where the text to replace is not there. */
export function edited(text: string, ...edits: [string | RegExp, string][]) {
  return edits.reduce((soFar, [from, to]) => {
    const next = soFar.replace(from, to)
    if (next === soFar) throw new Error(`${from} is not in the text`)
    return next
  }, text)
}
