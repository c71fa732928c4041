import { expect, it } from 'vitest'
import { unpack } from '@shared/part21/archives/container'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { sniffLanguage } from '@shared/part21/sniff'
import { corpusBytes, describeCorpus, expectations } from '../support/corpus'

describeCorpus('real exports', () => {
  it.each(expectations('step').filter((entry) => entry.instances !== undefined))(
    '$file has its instances',
    ({ file, instances }) => {
      const { bytes } = unpack(corpusBytes('step', file))
      expect(sniffLanguage(bytes)).toBe('part21')
      expect(readExchangeFile(bytes).instanceCount).toBe(instances)
    },
  )
})
