import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'
import { BaseSequencer } from 'vitest/node'
import { alias } from './aliases.config.ts'
import { ifcData } from './ifc-data.config.ts'
import { plainExports } from './tests/support/plain-exports.ts'

/** These replace modules, so each needs a process of its own. */
const MOCKING = [
  'tests/main/desktop/*.test.ts',
  'tests/main/workers/memory.test.ts',
  'tests/main/disk/failed-writes.test.ts',
  'tests/shared/common/finding-list.test.ts',
]
/** Too slow to run after each change. */
const STRESS = ['tests/fuzz/chains.test.ts']
const UNIT = { globalSetup: 'tests/support/run-folder.ts', testTimeout: 60_000, hookTimeout: 60_000 }

/** Until it has timed them, Vitest starts the longest texts first. The fuzz test is short and slow, and would end alone. */
class FuzzFirst extends BaseSequencer {
  override async sort(files) {
    const isFuzz = ({ moduleId }) => Number(moduleId.includes('/tests/fuzz/'))
    return (await super.sort(files)).sort((a, b) => isFuzz(b) - isFuzz(a))
  }
}

export default defineConfig({
  plugins: [vue(), ifcData, plainExports],
  // Generated code imports the package by its name.
  resolve: { alias: { ...alias, stepbench: `${alias['@main']}/library/index.ts` } },
  test: {
    // Loading the sources again for each file would take a third of the time.
    isolate: false,
    // Vitest would keep one core for itself, which is half of a small machine.
    maxWorkers: availableParallelism(),
    execArgv: ['--require', fileURLToPath(new URL('tests/support/compile-less.cjs', import.meta.url))],
    sequence: { sequencer: FuzzFirst },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['tests/**/*.test.ts'],
          exclude: ['tests/corpus/**', 'tests/e2e/**', ...MOCKING, ...STRESS],
          ...UNIT,
        },
      },
      { extends: true, test: { name: 'mocking', include: MOCKING, ...UNIT, isolate: true } },
      { extends: true, test: { name: 'stress', include: STRESS, ...UNIT } },
      {
        extends: true,
        test: {
          name: 'corpus',
          include: ['tests/corpus/**/*.test.ts'],
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
      {
        extends: true,
        test: {
          name: 'e2e',
          include: ['tests/e2e/**/*.test.ts'],
          globalSetup: 'tests/support/shared-browser.ts',
          // The files share one Chromium, whose one graphics process draws for all of them.
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
          testTimeout: 180_000,
          hookTimeout: 180_000,
          expect: { poll: { timeout: Number(process.env.STEPBENCH_PATIENCE ?? 60_000), interval: 100 } },
        },
      },
    ],
  },
})
