import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { contentTasks } from '@main/workers/tasks/content-tasks'
import { Session } from '@main/workers/session'
import { writeAtomically } from '@main/disk/atomic-write'
import { unpack } from '@shared/part21/archives/container'
import { LineIndex } from '@shared/part21/lines'
import { expect, test } from 'vitest'
import { corpusPath, describeCorpus, hasCorpus } from '../support/corpus'
import { scratchFolder } from '../support/workspace'

const names = hasCorpus ? readdirSync(corpusPath(), { recursive: true, encoding: 'utf8' }) : ['corpus.stp']
const files = names.filter((name) => /\.(stp|step|stpz|p21|ifc|exp)$/i.test(name))
const job = { onProgress: () => {} } as never

describeCorpus('saving', () => {
  test.each(files)('%s is saved as it was, and one edit changes only its place', async (name) => {
    const session = new Session()
    const { content, container } = contentTasks.read(session, { path: corpusPath(name) }, job)
    const plain = (stored) => Buffer.from(container.archive ? unpack(stored).bytes : stored)
    const target = join(scratchFolder().folder, 'saved')
    const saved = async (version) => {
      session.update({ content: version })
      await writeAtomically(target, contentTasks.pack(session, container))
      return plain(readFileSync(target))
    }
    const original = plain(readFileSync(corpusPath(name)))
    expect((await saved(content)).equals(original)).toBe(true)

    // At the start of the middle record, or of the middle line where there are no records.
    const lines = new LineIndex(content.bytes, content.encoding)
    const starts = content.data?.records.starts ?? []
    const offset = starts[starts.length >> 1] ?? lines.offsetOf({ line: (lines.lineCount >> 1) + 1, column: 1 })
    const edit = { ...lines.rangeOf({ start: offset, end: offset }), text: ' ' }
    const edited = await saved(contentTasks.edit(session, [edit]).content)
    const isWide = container.utf16 !== null && !container.archive
    const at = isWide ? Buffer.from(content.bytes.subarray(0, offset)).toString().length * 2 : offset
    const space = !isWide ? [32] : container.utf16 === 'utf-16le' ? [32, 0] : [0, 32]
    expect(edited.equals(Buffer.concat([original.subarray(0, at), Buffer.from(space), original.subarray(at)]))).toBe(
      true,
    )
  })
})
