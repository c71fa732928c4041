import { spawnSync } from 'node:child_process'
import { truncateSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { FREE_EXPANSION, MAX_EXPRESS_BYTES, MAX_RECORD_BYTES, MAX_RECORD_TYPES } from '@shared/common/limits'
import { withDeclaredSize } from '../support/archives'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { Drawing } from '../support/geometry'
import { builtCli } from '../support/serve'

/** Buffers lie outside the heap, so the process also says how much memory it took in all, in kilobytes. */
const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`

function run(heapMegabytes, ...words) {
  const flags = [`--max-old-space-size=${heapMegabytes}`, '--import', REPORT_PEAK]
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, builtCli, ...words], { encoding: 'utf8' })
  return { status, stdout, stderr, peakMegabytes: Number(/peak (\d+)\n$/.exec(stderr)?.[1]) / 1024 }
}

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1)).join('\n')
const longRecord = (opening) => exchangeText(`#1=${opening}(${'1,'.repeat(MAX_RECORD_BYTES / 2)}1);`)

test.each([
  [
    'gzip members of 10 GB',
    () => Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(10e6)))),
    'expands more than 250 to 1',
  ],
  [
    'a zip that lies',
    () => withDeclaredSize(zipSync({ a: Buffer.alloc(FREE_EXPANSION * 2) }, { level: 1 }), 9),
    '250 to 1',
  ],
  ['a long record', () => longRecord('A'), 'starts #1=A(1,1,'],
  ['a long record with a fault', () => longRecord('a'), 'longer than 128 MB'],
  ['a long string', () => exchangeText(`#1=A('${';'.repeat(MAX_RECORD_BYTES)}');`), 'longer than 128 MB'],
  ['many names', () => exchangeText(lines(MAX_RECORD_TYPES + 1, (id) => `#${id}=A${id}();`)), '100,000 entity names'],
  ['a large schema', () => `SCHEMA s;${' '.repeat(MAX_EXPRESS_BYTES)}`, 'more than 32 MB'],
])('refuses %s, in little memory', (_, content, limit) => {
  const path = scratchFolder({ input: content() })('input')
  const { status, stderr, peakMegabytes } = run(128, 'info', path)
  expect(stderr).toContain(`${path}: `)
  expect(stderr).toContain(limit)
  expect(status).toBe(2)
  expect(peakMegabytes).toBeLessThan(400)
})

test('refuses a file of over 2 GiB without reading it', () => {
  const path = scratchFolder({ 'huge.stp': exchangeText('') })('huge.stp')
  truncateSync(path, 2 ** 31)
  expect(run(128, 'info', path)).toMatchObject({ status: 2, stderr: expect.stringContaining('more than 2 GiB') })
})

test('counts the findings that it has no room to list', () => {
  const path = scratchFolder({ 'faulty.stp': exchangeText(';'.repeat(3e6)) })('faulty.stp')
  const { status, stdout } = run(512, 'info', path)
  expect(stdout).toContain('Not listed: 2,000,000 more findings (2,000,000 stray-semicolon)')
  expect(status).toBe(0)
})

test('mesh reads outside the folder of a file only where it is allowed to', () => {
  const pathOf = scratchFolder({ 'model/top.stp': '', 'library/bolt.stp': '' })
  const [top, bolt] = [new Drawing(), new Drawing()]
  bolt.product([bolt.block([1, 2, 3])])
  const document = top.add('document_file', "'../library/bolt.stp'", "''", '$', '$', "''", '$')
  top.add('applied_document_reference', document, "''", [top.product([]).definition])
  writeFileSync(pathOf('model/top.stp'), exchangeText(top.records.join('\n')))
  writeFileSync(pathOf('library/bolt.stp'), exchangeText(bolt.records.join('\n')))
  const mesh = (...words) => run(512, 'mesh', pathOf('model/top.stp'), '-o', pathOf('top.stl'), ...words)

  expect(mesh().stdout).toMatch(/--allow-folder[^]*Wrote 0 triangles/)
  expect(mesh('--allow-folder', pathOf('library')).stdout).toContain('Wrote 12 triangles')
  expect(mesh('--allow-folder', pathOf('gone'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such folder'),
  })
})
