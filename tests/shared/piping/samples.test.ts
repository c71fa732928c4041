import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { readPiping } from '@shared/piping/read-piping'
import { samplePath } from '../../support/samples'
import { pipingFindings } from '../../support/piping-findings'

const file = readExchangeFile(readFileSync(samplePath('skid.stp')))
const network = readPiping(file)

test('each component of the skid has its size, its material and its end types', () => {
  const { components, connectors } = network.model
  expect(components.filter(({ size, material }) => !size || !material)).toEqual([])
  expect(connectors.filter(({ endType }) => !endType)).toEqual([])
  expect(network.components.get(503)).toMatchObject({
    size: { value: 'DN80' },
    schedule: { value: '40 / STD / 40S', inferred: expect.any(String) },
    length: { value: 430 },
    subkind: { value: 'straight' },
  })
})

test('its only piping finding is the end where it is tied in', () => {
  expect(pipingFindings(file).map(({ message }) => message)).toEqual(['FL-114 end 2 is connected to nothing.'])
})
