import { readdirSync, readFileSync, statSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { Auditor } from '@shared/audit/auditor'
import { offersFor } from '@shared/audit/fixes/offers'
import { tryChoice, Version } from '@shared/audit/fixes/trials'
import { Pipeline } from '@shared/audit/pipeline'
import { groupedBy } from '@shared/common/grouped'
import { isAsGrave } from '@shared/common/impact'
import { Validator } from '@shared/rules/validator'
import { openWithSchema } from '@main/cli/engine/open-with-schema'
import { prepareScene } from '@main/disk/stored-scene'
import { corpusPath, describeCorpus, hasCorpus } from '../support/corpus'
import { scratchFolder } from '../support/folders'

/** For each rule in the pinned results, the smallest file that trips it. */
function trippedRules() {
  const pinned = new URL('pinned/', import.meta.url)
  const uses = readdirSync(pinned).flatMap((list) =>
    readFileSync(new URL(list, pinned), 'utf8')
      .split(/\n(?=\S)/)
      .flatMap((entry) => {
        const file = `${list.replace('.txt', '')}/${entry.split('\n')[0]}`
        const rules = /^ {2}validate .*/m.exec(entry)?.[0].match(/(?<= )\w+\.\w+(?==)/g) ?? []
        return rules.map((rule) => ({ rule, file, size: statSync(corpusPath(file)).size }))
      }),
  )
  return [...new Map(uses.sort((a, b) => b.size - a.size).map((use) => [use.rule, use])).values()]
}

async function versionOf(name) {
  scratchFolder()
  vi.stubEnv('STEPBENCH_SCHEMA_PATH', corpusPath('schemas'))
  const path = corpusPath(name)
  const { file, engine } = openWithSchema({ path, options: {} })
  const validator = new Validator(engine.schema)
  const { inspect } = await prepareScene(file, path, {})
  return new Version(file, new Auditor(new Pipeline('audit', validator), inspect), validator)
}

function firstFix(version, rule) {
  const finding = version.ofRecords.find((each) => each.rule === rule)
  const { fixes, whyNone } = offersFor(version, finding)
  const [first] = fixes
  return {
    finding,
    first,
    whyNone,
    trial: first && tryChoice(version, finding, { fix: first.key, answer: first.example }),
  }
}

describeCorpus('the first fix', () => {
  const tripped = hasCorpus ? trippedRules() : []
  const fixed = []

  test.each([...groupedBy(tripped, ({ file }) => file)])(
    'clears its finding and adds nothing as grave in %s',
    async (name, rules) => {
      const version = await versionOf(name)
      for (const { rule } of rules) {
        const { finding, first, whyNone, trial } = firstFix(version, rule)
        if (!first) {
          expect(whyNone, rule).toMatch(/^\S.*\.$/s)
          continue
        }
        const isSame = (other) =>
          other.rule === rule && (finding.kind === 'global' || other.instance === finding.instance)
        const [before, after] = [version, trial.after].map(({ ofRecords }) => ofRecords.filter(isSame).length)
        const harm = trial.outcome.added.filter(({ impact }) => isAsGrave(impact, finding.impact))
        expect.soft({ cleared: after < before, harm }, `${rule}: ${first.title}`).toEqual({ cleared: true, harm: [] })
        fixed.push(rule)
      }
    },
  )

  test('exists for more than half of the rules', () => {
    expect(tripped.length).toBeGreaterThan(300)
    expect(fixed.length).toBeGreaterThan(tripped.length / 2)
  })

  test("keeps the width of a line, in the file's unit", async () => {
    const { first, trial } = firstFix(await versionOf('step/io1-cm-214.stp'), 'draughting_annotation_occurrence.wr16')
    expect(first.title).toBe("Keep 0.1, in a length_measure_with_unit with the file's unit, mm")
    expect(trial.describe()).toMatchObject({ adds: [], losses: [], placeholders: 0 })
  })

  test.each(['annotation_occurrence.wr2', 'draughting_annotation_occurrence.wr7'])(
    'is none for the faulty rule %s',
    async (rule) => {
      expect(firstFix(await versionOf('step/io1-cm-214.stp'), rule).whyNone).toContain('The rule is at fault')
    },
  )
})
