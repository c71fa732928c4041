import { stat } from 'node:fs/promises'
import { UserError } from '@shared/common/user-error'

/** Also under another name, as through a link. */
export async function isSameFile(first: string, second: string): Promise<boolean> {
  const [a, b] = await Promise.all([first, second].map((path) => stat(path, { bigint: true }).catch(() => null)))
  return a !== null && a.dev === b?.dev && a.ino === b.ino
}

export async function refuseInputAsOutput(output: string, inputs: readonly string[]): Promise<void> {
  for (const input of inputs) {
    if (await isSameFile(input, output))
      throw new UserError('usage', `${output}: This is an input, and would be lost. Name another file.`)
  }
}
