import { readExchangeFile } from '@shared/part21/exchange-file'
import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { corpusBytes, corpusPath, describeCorpus, expectations } from '../support/corpus'
import { valuesOf } from '../support/exchange'

const read = (folder, file) => readExchangeFile(corpusBytes(folder, file))

describeCorpus('raw bytes in real exports', () => {
  it('reads an author in GBK', () => expect(read('step', 'rj45-gbk.step').header.author).toEqual(['Windows 用户']))

  it.each([
    ['capacitor-shift-jis.stp', 513, 'ﾌｨﾚｯﾄ1'],
    ['solidworks-tube-flange.step', 709, '未知'],
  ])('reads %s at #%i', (file, id, name) => expect(valuesOf(read('step', file), id)).toContain(name))

  it.each([
    ['step', 'solidworks-shredder-assembly.step', 'gbk'],
    ['suites/syntax/xbim', 'FormallyIllegalFile.ifc', 'windows-1252'],
  ])('takes %s/%s for %s', (folder, file, encoding) => expect(read(folder, file).encoding).toBe(encoding))

  it('has an expected result for every file in reader/', () => {
    const files = readdirSync(corpusPath('reader')).filter((name) => name.endsWith('.stp'))
    expect(
      expectations('reader')
        .map(({ file }) => file)
        .sort(),
    ).toEqual(files.sort())
  })
})
