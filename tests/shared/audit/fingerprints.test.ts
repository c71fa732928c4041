import { Fingerprints } from '@shared/audit/report/fingerprints'
import { placeFinding } from '@shared/common/finding'
import { Instances } from '@shared/model/instances'
import { expect, test } from 'vitest'
import { readRecords } from '../../support/exchange'

test('a fingerprint is the one that baselines of version 1 hold', () => {
  const file = readRecords("#1=POINT('a',(1.5,2,-0.),.T.,$,LABEL('b'));\n#2=(LINE(#1,(#1,#9))NAMED(*));")
  const [dangling] = file.findings
  expect(new Fingerprints(new Instances(file, null)).of(placeFinding(dangling, file.lines))).toEqual(['057a2898536a81'])
})
